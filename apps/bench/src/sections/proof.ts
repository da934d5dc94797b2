import type { Bench, Trial } from '../bench.js';
import { isWorse } from '../case.js';
import { race, type Heat, type Runner, type Series } from '../race.js';
import type { Block } from '../report/page.js';
import { factorText, memoryText, table, timeText } from '../report/text.js';
import { dense } from '../shapes.js';

const SIZES = [8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48];
const RUNNERS: Runner[] = [
  { name: 'auto', capSeconds: 60 },
  { name: 'C++ lattice', capSeconds: 90 },
  { name: 'C++ sweep', capSeconds: 20 },
  // The paper needs ε > 0. This one is far below the optimal gap, so the whole search is done.
  { name: 'paper-exact', capSeconds: 10, epsilon: '1e-30' },
  { name: 'paper-approx', capSeconds: 10, epsilon: '1e-30' },
  { name: 'HiGHS', capSeconds: 15 },
];

/** The optimum of dense instances: time against n, and peak memory. */
export async function* proof(bench: Bench): AsyncGenerator<Block> {
  const heats = SIZES.map((n): Heat => ({ label: String(n), x: n, subject: bench.caseOf(dense(n)), epsilon: '0' }));
  const series = await race(bench, RUNNERS, heats);
  const [auto, yardstick] = series;
  yield {
    id: 'proof',
    title: 'Time to the optimum of n random 100-bit items',
    table: table(
      ['n', ...series.map(({ name }) => name), 'auto ÷ C++ lattice'],
      heats.map(({ label }, heat) => [
        label,
        ...series.map(({ trials }) => timeText(trials.at(heat)) + missText(trials.at(heat), auto.trials.at(heat))),
        factorText(auto.trials.at(heat), yardstick.trials.at(heat)),
      ]),
    ),
    plot: { xTitle: 'items', ticks: heats, series },
  };
  yield {
    id: 'memory',
    title: 'Peak memory of the process, at the largest n that it solved',
    table: table(
      ['Contender', 'n', 'Peak memory'],
      series.flatMap((each) => {
        const last = lastSolved(each);
        return last < 0 ? [] : [[each.name, heats[last].label, memoryText(each.trials[last])]];
      }),
    ),
  };
}

function missText(trial: Trial | undefined, optimal: Trial | undefined): string {
  const isMiss = typeof trial === 'object' && typeof optimal === 'object' && isWorse(trial.verdict, optimal.verdict);
  return isMiss ? ', not optimal' : '';
}

function lastSolved({ trials }: Series): number {
  return trials.findLastIndex((trial) => typeof trial === 'object');
}
