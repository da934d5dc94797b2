import { taskCountFor, type Sizing } from '../search/algorithm.js';
import { sum } from '../model/integers.js';
import type { Search } from '../search/search.js';
import type { Stage } from '../search/stage.js';
import type { PartitionRoutine } from '../partition-routines/partition-routine.js';
import { MOST_BINNED } from './bins.js';
import { firstLarge, type Slice } from './constrained-ssr.js';

/*
 * The iterations lie end to end on a line of estimated time, from the largest item down, and tasks cut that line into
 * equal parts. So heavy iterations are sliced and cheap ones batched by one rule:
 *
 *   iterations  |          n          |   n−1   | n−2 |··|·|||
 *   tasks       |   0    |   1    |   2    |   3    |   4    |
 */

/** The estimates travel with the stage, so that every worker, of any version, cuts the line at the same points. */
export interface Schedule {
  /** The time of an iteration, by its number of large items besides the largest. */
  readonly secondsBySize: readonly number[];
  readonly seconds: number;
}

const ITERATIONS_PER_CHECKPOINT = 1024;

/**
 * The stage for iteration `last` and those below it, down to the first with more large items than the bins can take.
 * That one ends the search, by a collision or by the budget, so it has a stage to itself and nothing is planned past it.
 */
export function planIterations(
  search: Search,
  routine: PartitionRoutine,
  last: number,
  sizing: Sizing,
): Stage<Schedule> {
  const sizes: number[] = [];
  let widest = 0;
  for (const size of sizesFrom(search, last, 1)) {
    if (size >= MOST_BINNED) break;
    if (sizes.push(size) === 1 || size > sizes[widest]) widest = sizes.length - 1;
  }
  if (sizes.length === 0) {
    const details = { secondsBySize: [], seconds: 0 };
    return {
      kind: 'bins',
      taskCount: 1,
      iterations: [last, last],
      progress: [last < search.instance.items.length ? 1 : 0, 1],
      details,
    };
  }
  const end = last - widest;
  const secondsBySize = estimate(routine, search.instance.items.slice(end - 1 - sizes[widest], end));
  const seconds = sizes.reduce((total, size) => total + secondsBySize[size], 0);
  return {
    kind: 'iterations',
    taskCount: taskCountFor(seconds, sizing),
    iterations: [last - sizes.length + 1, last],
    progress: [0, 1],
    details: { secondsBySize, seconds },
  };
}

/** What falls in one task's part of the line. Neighbouring tasks compute their common edge alike, so none is missed. */
export function* slicesOf(search: Search, stage: Stage<Schedule>, task: number): Generator<Slice> {
  const [first, last] = stage.iterations;
  let top = last - 1;
  if (stage.kind === 'bins') {
    yield { top, from: 0, to: 1 };
    return;
  }

  const { secondsBySize, seconds } = stage.details;
  const edge = (index: number): number => (index === stage.taskCount ? Infinity : (seconds * index) / stage.taskCount);
  let start = 0;
  for (const size of sizesFrom(search, last, first)) {
    const [from, to] = [task, task + 1].map((index) => clamp((edge(index) - start) / secondsBySize[size]));
    if (to === 0) return;
    if (from < to) yield { top, from, to };
    start += secondsBySize[size];
    top--;
  }
}

function clamp(fraction: number): number {
  return Math.min(1, Math.max(0, fraction));
}

/** The number of large items besides the largest, in the iterations from `last` down to `first`. */
function* sizesFrom(search: Search, last: number, first: number): Generator<number> {
  for (let iteration = last; iteration >= first; iteration--) {
    if (iteration % ITERATIONS_PER_CHECKPOINT === 0) search.checkpoint();
    yield iteration - 1 - firstLarge(search.instance, iteration - 1);
  }
}

/** The binomial sum of section 5.1, by Pascal's rule, from the routine's cost on ever more of the `large` items. */
function estimate(routine: PartitionRoutine, large: readonly bigint[]): number[] {
  let row = large.map((_, others) => {
    const values = large.slice(-1 - others);
    return routine.cost(values, sum(values) / 2n).seconds;
  });
  const secondsBySize: number[] = [];
  for (; row.length > 0; row = row.slice(1).map((seconds, index) => seconds + row[index])) secondsBySize.push(row[0]);
  return secondsBySize;
}
