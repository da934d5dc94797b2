import type { Bench } from '../bench.js';
import { isWorse } from '../case.js';
import { GroupedCase, trySplitter } from '../groups/grouped-case.js';
import { schedule } from '../groups/scheduling-family.js';
import type { Splitter } from '../groups/split.js';
import { SPLITTERS } from '../groups/splitters.js';
import type { Block } from '../report/page.js';
import { secondsText, table } from '../report/text.js';

const CAP_SECONDS = 2;
const INSTANCE_COUNT = 140;
const HEURISTICS = ['differencing', 'greedy'] as const;

interface Outcome {
  readonly kind: string;
  readonly seconds: number;
  readonly isProved: boolean;
  /** For each heuristic, whether its answer is as good as ours. */
  readonly matches: readonly boolean[];
}

/** The usual test family of scheduling on identical machines: how much of it is proved optimal at once. */
export async function* scheduling(bench: Bench): AsyncGenerator<Block> {
  const outcomes: Outcome[] = [];
  for (let number = 0; number < INSTANCE_COUNT; number++) outcomes.push(await outcomeOf(bench, number));
  const row = (name: string, some: readonly Outcome[]): string[] => {
    const shareOf = (holds: (outcome: Outcome) => boolean): string =>
      `${Math.floor((100 * some.filter(holds).length) / some.length)}%`;
    const times = some.map(({ seconds }) => seconds).sort((a, b) => a - b);
    return [
      name,
      String(some.length),
      shareOf(({ isProved }) => isProved),
      secondsText(times[times.length >> 1]),
      ...HEURISTICS.map((_, at) => shareOf(({ matches }) => matches[at])),
    ];
  };
  const kinds = [...new Set(outcomes.map(({ kind }) => kind))];
  yield {
    id: 'scheduling',
    title: `20 to 220 small values, 2 to 3 a group: the least largest sum on one thread, with a cap of ${CAP_SECONDS} s`,
    table: table(
      ['Values', 'Instances', 'Proved optimal', 'Median time', ...HEURISTICS.map((name) => `${name} is as good`)],
      [
        ...kinds.map((kind) =>
          row(
            kind,
            outcomes.filter((outcome) => outcome.kind === kind),
          ),
        ),
        row('All', outcomes),
      ],
    ),
  };
}

async function outcomeOf(bench: Bench, number: number): Promise<Outcome> {
  const { kind, values, groups } = schedule(number);
  const subject = new GroupedCase(bench.scratch, values, groups);
  const [trial] = await trySplitter(bench, 'proof', [subject], CAP_SECONDS);
  if (typeof trial === 'string') throw new Error(`Schedule ${number} got no answer.`);
  const matches: boolean[] = [];
  for (const name of HEURISTICS) {
    const solve: Splitter = SPLITTERS[name]();
    const split = await solve(values, groups, CAP_SECONDS);
    matches.push(split !== null && !isWorse(subject.judgeSplit(name, split, '0'), trial.verdict));
  }
  const isProved = trial.verdict.guarantee === 'optimal' && trial.seconds <= CAP_SECONDS;
  return { kind, seconds: trial.seconds, isProved, matches };
}
