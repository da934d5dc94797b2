import type { Bench, Trial } from '../bench.js';
import { Fleet } from '../fleet.js';
import { GroupedCase } from '../groups/grouped-case.js';
import type { Block } from '../report/page.js';
import { factorText, memoryText, table, timeText } from '../report/text.js';
import { uniform } from '../shapes.js';

const CAP_SECONDS = 150;
/** Proofs whose time goes into different parts of the search for covers. The first one's seed makes it take half a minute. */
const CASES = [
  { itemCount: 64, groupCount: 16, objective: 'ratio', bulk: 'covering', seed: 'd' },
  { itemCount: 68, groupCount: 5, objective: 'largest', bulk: 'listing', seed: 'uniform' },
] as const;

/** One worker against two, on grouped proofs. */
export async function* groupedFleet(bench: Bench): AsyncGenerator<Block> {
  const runs = CASES.map((each) => {
    const subject = new GroupedCase(
      bench.scratch,
      uniform(each.itemCount, 48, each.seed),
      each.groupCount,
      each.objective,
    );
    return { ...each, subject, trials: [] as Trial[] };
  });
  await Fleet.with(bench, async (fleet) => {
    for (let workers = 1; workers <= 2; workers++) {
      await fleet.addWorker();
      for (const { subject, trials } of runs) trials.push(await fleet.prove(subject, CAP_SECONDS));
    }
  });
  yield {
    id: 'grouped-fleet',
    title: 'Grouped proofs of 48-bit items through the API',
    table: table(
      ['Request', 'Mostly', 'One worker', 'Two workers', 'Speed-up', 'Peak of a worker'],
      runs.map(({ itemCount, groupCount, objective, bulk, trials: [one, two] }) => [
        `${itemCount} in ${groupCount}, ${objective}`,
        bulk,
        timeText(one),
        timeText(two),
        factorText(one, two),
        memoryText(two),
      ]),
    ),
  };
}
