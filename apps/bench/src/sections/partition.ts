import type { Bench, Entrant, Trial } from '../bench.js';
import type { Epsilon } from '../epsilon.js';
import type { Block } from '../report/page.js';
import { excessText, NOTHING, table, timeText } from '../report/text.js';
import { dense, nearEqual, uniform } from '../shapes.js';

const CAP_SECONDS = 5;
const ENTRANTS: [name: Entrant, epsilon: Epsilon][] = [
  ['auto', '0'],
  ['paper-exact', '1e-30'],
  ['paper-approx', '1e-3'],
  ['Karmarkar–Karp', '0'],
  ['greedy-number-partitioning', '0'],
];

/** Partition: the time and the quality of exact methods, beside the usual heuristics. */
export async function* partition(bench: Bench): AsyncGenerator<Block> {
  const instances: [name: string, values: bigint[]][] = [
    ['20 of 48 bits', uniform(20, 48)],
    ['40 of 48 bits', uniform(40, 48)],
    ['48 of 48 bits', uniform(48, 48)],
    ['60 of 48 bits', uniform(60, 48)],
    ['52 of 100 bits', dense(52)],
    ['41 nearly equal', nearEqual(41)],
    ['1,000 of 48 bits', uniform(1000, 48)],
    ['10,000 up to 1,024', uniform(10_000, 10)],
  ];
  const rows: { name: string; trials: Trial[] }[] = [];
  for (const [name, values] of instances) {
    const subject = bench.caseOf(values, 'partition');
    const trials: Trial[] = [];
    for (const [entrant, epsilon] of ENTRANTS) trials.push(await bench.measure(entrant, subject, epsilon, CAP_SECONDS));
    rows.push({ name, trials });
  }
  const tableOf = (cell: (trial: Trial) => string): string =>
    table(
      ['Items', ...ENTRANTS.map(([name]) => name)],
      rows.map(({ name, trials }) => [name, ...trials.map(cell)]),
    );
  yield { id: 'partition-time', title: 'Partition: time', table: tableOf(timeText) };
  yield {
    id: 'partition-quality',
    title: 'Partition: ratio − 1, in bold where proved optimal',
    table: tableOf(qualityText),
  };
}

function qualityText(trial: Trial): string {
  if (typeof trial === 'string') return NOTHING;
  return trial.verdict.guarantee === 'optimal' ? `**${excessText(trial.verdict)}**` : excessText(trial.verdict);
}
