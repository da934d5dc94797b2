import { fastest, type Bench, type Trial } from '../bench.js';
import { Fleet } from '../fleet.js';
import type { Block } from '../report/page.js';
import { factorText, memoryText, table, timeText } from '../report/text.js';
import { dense } from '../shapes.js';

const CAP_SECONDS = 60;
const PATIENCE_SECONDS = 10;

/** One core against two, on threads and through the queue. */
export async function* parallel(bench: Bench): AsyncGenerator<Block> {
  const subject = bench.caseOf(dense(40));
  const local: Trial[] = [];
  const queued: Trial[] = [];
  await Fleet.with(bench, async (fleet) => {
    for (const cores of [1, 2]) {
      local.push(await fastest(() => bench.ssrSolve(subject, '0', cores, CAP_SECONDS), PATIENCE_SECONDS));
      await fleet.addWorker();
      queued.push(await fastest(() => fleet.prove(subject, CAP_SECONDS), PATIENCE_SECONDS));
    }
  });
  const row = (name: string, trials: Trial[], index: number): string[] => [
    name,
    timeText(trials[index]),
    factorText(trials[0], trials[index]),
    factorText(trials[index], local[index]),
    memoryText(trials[index]),
  ];
  yield {
    id: 'parallel',
    title: 'The optimum of 40 dense items',
    table: table(
      ['Run', 'Time', 'Speed-up', 'Time ÷ ssr solve', 'Peak memory of a process'],
      [
        row('ssr solve, one thread', local, 0),
        row('ssr solve, two threads', local, 1),
        row('API, one worker', queued, 0),
        row('API, two workers', queued, 1),
      ],
    ),
  };
}
