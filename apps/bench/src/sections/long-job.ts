import { setTimeout as sleep } from 'node:timers/promises';
import type { Bench } from '../bench.js';
import { Fleet } from '../fleet.js';
import type { Block } from '../report/page.js';
import { bytesText, countText, excessText, NOTHING, numberText, secondsText, table } from '../report/text.js';
import { dense } from '../shapes.js';

const LIMIT_SECONDS = 42;
const SAMPLE_SECONDS = [1, 5, 10, 20, 30, 40];

/** The start of a job that would take hours, as a user who polls it sees it. */
export async function* longJob(bench: Bench): AsyncGenerator<Block> {
  const subject = bench.caseOf(dense(60));
  const rows: string[][] = [];
  await Fleet.with(bench, async (fleet) => {
    await fleet.addWorker();
    await fleet.addWorker();
    const start = performance.now();
    const { id } = await fleet.client.submit({ items: subject.values, epsilon: 0, timeLimitSeconds: LIMIT_SECONDS });
    const sample = async (): Promise<void> => {
      const { status, progress, result, error } = await fleet.client.get(id);
      if (error !== null) throw new Error(`The long job failed: ${error}`);
      rows.push([
        secondsText((performance.now() - start) / 1000),
        status,
        `${numberText(100 * progress.fraction)}%`,
        `${countText(progress.subjobsDone)} of ${countText(progress.subjobsTotal)}`,
        progress.etaSeconds ? secondsText(progress.etaSeconds) : NOTHING,
        result ? excessText(subject.judgeResult('the fleet', await fleet.client.result(id), '0')) : NOTHING,
        bytesText(fleet.peakBytes),
        bytesText(await fleet.redisBytes()),
      ]);
    };
    for (const seconds of SAMPLE_SECONDS) {
      await sleep(Math.max(0, start + 1000 * seconds - performance.now()), undefined, { signal: bench.signal });
      await sample();
    }
    await fleet.client.wait(id);
    await sample();
  });
  yield {
    id: 'long-job',
    title: `60 dense items at ε = 0 on two workers, with a time limit of ${LIMIT_SECONDS} s`,
    table: table(['After', 'Status', 'Done', 'Subjobs', 'ETA', 'Ratio − 1', 'Peak of a worker', 'Redis'], rows),
  };
}
