import { setTimeout as sleep } from 'node:timers/promises';
import { hasEnded } from '@ssr/contract';
import type { Bench } from '../bench.js';
import { Fleet } from '../fleet.js';
import type { Block } from '../report/page.js';
import { bytesText, memoryText, secondsText, table, timeText } from '../report/text.js';
import { dense } from '../shapes.js';

const PROVED = 52;
const PROOF_CAP_SECONDS = 600;
const FORECAST = [56, 60];
/** A proof's pace is read after this many of its subjobs. */
const PACE_SUBJOBS = 20;

/** The largest proofs on two workers: one to its end, and others until their ETA rests on a measured pace. */
export async function* reach(bench: Bench): AsyncGenerator<Block> {
  const rows = await Fleet.with(bench, async (fleet) => {
    await fleet.addWorker();
    await fleet.addWorker();
    const trial = await fleet.prove(bench.caseOf(dense(PROVED)), PROOF_CAP_SECONDS);
    const made = [[String(PROVED), timeText(trial), 'run to the end', memoryText(trial)]];
    for (const n of FORECAST) {
      made.push([String(n), secondsText(await forecastSeconds(bench, fleet, n)), 'ETA', bytesText(fleet.peakBytes)]);
    }
    return made;
  });
  yield {
    id: 'reach',
    title: 'The optimum of n dense items on two one-thread workers',
    table: table(['n', 'Time', 'Known from', 'Peak of a worker'], rows),
  };
}

async function forecastSeconds(bench: Bench, { client }: Fleet, n: number): Promise<number> {
  const start = performance.now();
  const { id } = await client.submit({ items: dense(n), epsilon: 0, timeLimitSeconds: 3600 });
  for (;;) {
    await sleep(1000, undefined, { signal: bench.signal });
    const [job, { stages }] = await Promise.all([client.get(id), client.activity(id)]);
    if (hasEnded(job)) throw new Error(`The job of ${n} items ended as ${job.status} before it had a pace.`);
    const stage = stages.at(-1);
    if (stage?.kind !== 'lattice' || stage.iterations[1] < n || stage.subjobsDone < PACE_SUBJOBS) continue;
    await client.cancel(id);
    return (performance.now() - start) / 1000 + (job.progress.etaSeconds ?? NaN);
  }
}
