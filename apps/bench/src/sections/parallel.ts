import { fastest, type Bench, type Trial } from '../bench.js';
import { Fleet } from '../fleet.js';
import type { Block } from '../report/page.js';
import { factorText, memoryText, table, timeText } from '../report/text.js';
import { dense } from '../shapes.js';

const CAP_SECONDS = 60;
const PATIENCE_SECONDS = 10;
/** The first takes about a second, much of which is start-up. */
const SIZES = [44, 48];

/** One core against two, on threads and through the queue. */
export async function* parallel(bench: Bench): AsyncGenerator<Block> {
  const runs = SIZES.map((n) => ({ n, subject: bench.caseOf(dense(n)), local: [] as Trial[], queued: [] as Trial[] }));
  await Fleet.with(bench, async (fleet) => {
    for (const cores of [1, 2]) {
      await fleet.addWorker();
      for (const { subject, local, queued } of runs) {
        local.push(await fastest(() => bench.ssrSolve(subject, '0', cores, CAP_SECONDS), PATIENCE_SECONDS));
        queued.push(await fastest(() => fleet.prove(subject, CAP_SECONDS), PATIENCE_SECONDS));
      }
    }
  });
  const rows = runs.flatMap(({ n, local, queued }) => {
    const row = (name: string, trials: Trial[], index: number): string[] => [
      name,
      String(n),
      timeText(trials[index]),
      factorText(trials[0], trials[index]),
      factorText(trials[index], local[index]),
      memoryText(trials[index]),
    ];
    return [
      row('ssr solve, one thread', local, 0),
      row('ssr solve, two threads', local, 1),
      row('API, one worker', queued, 0),
      row('API, two workers', queued, 1),
    ];
  });
  yield {
    id: 'parallel',
    title: 'The optimum of n dense items',
    table: table(['Run', 'n', 'Time', 'Speed-up', 'Time ÷ ssr solve', 'Peak memory of a process'], rows),
  };
}
