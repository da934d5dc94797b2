import type { Result } from '@ssr/contract';
import { guaranteed, type Bench } from '../bench.js';
import { Fleet } from '../fleet.js';
import type { Block } from '../report/page.js';
import { secondsText, table } from '../report/text.js';

const [WARM_UP_JOBS, JOBS] = [30, 200];
const QUANTILES = { Median: 0.5, '90th percentile': 0.9, '99th percentile': 0.99 };

/** A trivial job through the API, from the submit to its result. */
export async function* latency(bench: Bench): AsyncGenerator<Block> {
  const subject = bench.caseOf([20n, 25n, 46n]);
  const body = JSON.stringify({ items: subject.values.map(String), epsilon: 0 });
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
  const times: number[] = [];
  await Fleet.with(bench, async (fleet) => {
    await fleet.addWorker();
    for (let job = -WARM_UP_JOBS; job < JOBS; job++) {
      const start = performance.now();
      const response = await fetch(`${fleet.url}/v1/jobs?wait=30`, request);
      const text = await response.text();
      if (job >= 0) times.push((performance.now() - start) / 1000);
      const { result } = JSON.parse(text) as { result?: Result | null };
      if (!result) throw new Error(`A trivial job has no result: ${text}`);
      guaranteed(subject.judgeResult('the fleet', result, '0'));
    }
  });
  times.sort((a, b) => a - b);
  const row = Object.values(QUANTILES).map((quantile) => secondsText(times[Math.ceil(quantile * JOBS) - 1]));
  yield {
    id: 'latency',
    title: 'Three items through POST /v1/jobs?wait, one job at a time, on one worker',
    table: table(['Jobs', ...Object.keys(QUANTILES)], [[String(JOBS), ...row]]),
  };
}
