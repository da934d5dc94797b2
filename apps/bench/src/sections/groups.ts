import { fastest, type Bench, type Trial } from '../bench.js';
import { isWorse } from '../case.js';
import { GroupedCase, trySplitter } from '../groups/grouped-case.js';
import { schedule, type Schedule } from '../groups/scheduling-family.js';
import type { SplitterName } from '../groups/splitters.js';
import type { Block } from '../report/page.js';
import { countText, excessText, NOTHING, table, timeText } from '../report/text.js';
import { uniform } from '../shapes.js';

const CAP_SECONDS = 5;
const PATIENCE_SECONDS = 0.5;
const ENTRANTS: SplitterName[] = ['proof', 'quick', 'CP-SAT', 'differencing', 'greedy'];
/** No more, so that every total is exact in the doubles that CP-SAT's package and greedy's take. */
const WIDE_BITS = 44;
const SCHEDULES = [22, 66];

/** The least largest sum: time and quality, beside a general solver and the usual heuristics. */
export async function* groups(bench: Bench): AsyncGenerator<Block> {
  const random = (count: number, bits: number, groupCount: number): Schedule => ({
    kind: `${bits} bits`,
    values: uniform(count, bits),
    groups: groupCount,
  });
  const instances = [
    random(15, WIDE_BITS, 3),
    random(30, WIDE_BITS, 10),
    random(40, WIDE_BITS, 3),
    random(45, WIDE_BITS, 6),
    random(200, 20, 16),
    random(1000, 32, 16),
    ...SCHEDULES.map((number) => schedule(number)),
  ];
  const subjects = instances.map(({ values, groups: count }) => new GroupedCase(bench.scratch, values, count));
  const columns: Trial[][] = [];
  for (const name of ENTRANTS) columns.push(await trialsOf(bench, name, subjects));
  const rows = instances.map(({ kind, values, groups: count }, at) => ({
    name: `${countText(values.length)} of ${kind}, in ${count}`,
    trials: columns.map((trials) => trials[at]),
  }));
  const tableOf = (cell: (trial: Trial, rivals: readonly Trial[]) => string): string =>
    table(
      ['Items and groups', ...ENTRANTS],
      rows.map(({ name, trials }) => [name, ...trials.map((trial) => cell(trial, trials))]),
    );
  yield {
    id: 'groups-time',
    title: `Least largest sum: time, with a cap of ${CAP_SECONDS} s`,
    table: tableOf(timeText),
  };
  yield {
    id: 'groups-quality',
    title: 'Least largest sum: the share by which it is above the best of the row, in bold where proved optimal',
    table: tableOf(shortfallText),
  };
}

async function trialsOf(bench: Bench, name: SplitterName, subjects: readonly GroupedCase[]): Promise<Trial[]> {
  // It takes many seconds to load, so it alone gets one warm process for all.
  if (name === 'CP-SAT') return trySplitter(bench, name, subjects, CAP_SECONDS);
  const trials: Trial[] = [];
  for (const subject of subjects) {
    trials.push(
      await fastest(async () => (await trySplitter(bench, name, [subject], CAP_SECONDS))[0], PATIENCE_SECONDS),
    );
  }
  return trials;
}

function shortfallText(trial: Trial, rivals: readonly Trial[]): string {
  if (typeof trial === 'string') return NOTHING;
  const best = rivals.reduce(
    (known, rival) => (typeof rival !== 'string' && isWorse(known, rival.verdict) ? rival.verdict : known),
    trial.verdict,
  );
  const text = excessText({ heavy: trial.verdict.heavy, light: best.heavy });
  return trial.verdict.guarantee === 'optimal' ? `**${text}**` : text;
}
