import type { Bench, Trial } from '../bench.js';
import { Fleet } from '../fleet.js';
import { GroupedCase } from '../groups/grouped-case.js';
import type { Block } from '../report/page.js';
import { factorText, memoryText, table, timeText } from '../report/text.js';
import { uniform } from '../shapes.js';

const CAP_SECONDS = 120;
/** Long enough that start-up and planning hardly count. */
const [ITEM_COUNT, BITS, GROUP_COUNT] = [68, 48, 5];

/** One worker against two, on a grouped proof. */
export async function* groupedFleet(bench: Bench): AsyncGenerator<Block> {
  const subject = new GroupedCase(bench.scratch, uniform(ITEM_COUNT, BITS), GROUP_COUNT);
  const trials: Trial[] = [];
  await Fleet.with(bench, async (fleet) => {
    while (trials.length < 2) {
      await fleet.addWorker();
      trials.push(await fleet.prove(subject, CAP_SECONDS));
    }
  });
  yield {
    id: 'grouped-fleet',
    title: `The least largest sum of ${ITEM_COUNT} items of ${BITS} bits in ${GROUP_COUNT} groups, through the API`,
    table: table(
      ['Workers', 'Time', 'Speed-up', 'Peak memory of a worker'],
      trials.map((trial, at) => [String(at + 1), timeText(trial), factorText(trials[0], trial), memoryText(trial)]),
    ),
  };
}
