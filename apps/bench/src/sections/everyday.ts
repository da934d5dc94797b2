import { setImmediate } from 'node:timers/promises';
import { log2 } from '@ssr/solver';
import type { Bench } from '../bench.js';
import { attempt, DEFAULT_EPSILON, type Attempt } from '../everyday/attempt.js';
import { everydayList, type EverydayList } from '../everyday/lists.js';
import type { Block } from '../report/page.js';
import { countText, excessText, numberText, secondsText, table } from '../report/text.js';
import { dense } from '../shapes.js';

const LIST_COUNT = 2000;
const WORST_COUNT = 10;
const GROUPED_GAP = '1e-4';
const UNIT_CAP_SECONDS = 60;

interface Outcome extends Attempt, Omit<EverydayList, 'values'> {
  readonly number: number;
  readonly itemCount: number;
}

const REQUESTS: [name: string, target: string, isOne: (outcome: Outcome) => boolean][] = [
  ['partition', 'proved within a unit', ({ problem, groups }) => problem === 'partition' && !groups],
  ['ratio', 'proved within a unit', ({ problem }) => problem === 'ratio'],
  ['2 to 16 groups', `within ${GROUPED_GAP} of the bound`, ({ groups }) => groups !== null],
];

/** Lists as people have them, at the default settings: how many stall, and which. */
export async function* everyday(bench: Bench): AsyncGenerator<Block> {
  const unit = await unitSeconds(bench);
  const outcomes: Outcome[] = [];
  for (let number = 0; number < LIST_COUNT; number++) {
    await setImmediate(undefined, { signal: bench.signal });
    outcomes.push(outcomeOf(number, unit));
  }
  const rows = REQUESTS.map(([name, target, isOne]) => summaryOf(name, target, outcomes.filter(isOne)));
  yield {
    id: 'everyday',
    title: `${countText(LIST_COUNT)} everyday lists on one thread, by processor time; a unit is ${secondsText(unit)}`,
    table: table(['Request', 'Lists', 'Target', 'Met', 'Median time', '99th percentile'], rows),
  };
  const badness = ({ isMet, heavy, light }: Outcome): number => (isMet ? -Infinity : log2(heavy - light) - log2(light));
  const worst = outcomes.sort(
    (a, b) => Number(a.isMet) - Number(b.isMet) || badness(b) - badness(a) || b.seconds - a.seconds,
  );
  yield {
    id: 'everyday-worst',
    title: 'The worst of them',
    table: table(
      ['List', 'Number', 'Items', 'Request', 'Time', 'Ratio ÷ bound − 1'],
      worst.slice(0, WORST_COUNT).map(rowOf),
    ),
  };
}

/** The yardstick's time on 36 dense items or, with no compiler, that of our own sweep of as many sums. */
async function unitSeconds(bench: Bench): Promise<number> {
  for (const [entrant, subject] of [
    ['C++ sweep', bench.caseOf(dense(36))],
    ['auto', bench.caseOf(dense(57), 'partition')],
  ] as const) {
    const trial = await bench.measure(entrant, subject, '0', UNIT_CAP_SECONDS);
    if (typeof trial === 'object') return trial.seconds;
  }
  throw new Error('The unit of time could not be measured.');
}

function outcomeOf(number: number, unit: number): Outcome {
  const { values, ...list } = everydayList(number);
  const made = list.groups
    ? attempt({ ...list, values }, GROUPED_GAP, Infinity)
    : attempt({ ...list, values }, DEFAULT_EPSILON, unit);
  return { ...list, ...made, number, itemCount: values.length };
}

function summaryOf(name: string, target: string, outcomes: readonly Outcome[]): string[] {
  const times = outcomes.map(({ seconds }) => seconds).sort((a, b) => a - b);
  const met = outcomes.filter(({ isMet }) => isMet).length;
  const share = `${numberText(Math.floor((1000 * met) / outcomes.length) / 10, 4)}%`;
  const percentiles = [0.5, 0.99].map((part) => secondsText(times[Math.floor(part * times.length)]));
  return [name, countText(outcomes.length), target, share, ...percentiles];
}

function rowOf(outcome: Outcome): string[] {
  const { quantity, habit, number, itemCount, problem, groups, seconds } = outcome;
  const request = groups ? `${groups.count} groups${groups.hasEqualSizes ? ', equal sizes' : ''}` : problem;
  return [
    `${quantity}, ${habit}`,
    String(number),
    countText(itemCount),
    request,
    secondsText(seconds),
    excessText(outcome),
  ];
}
