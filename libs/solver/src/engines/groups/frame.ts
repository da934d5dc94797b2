import { dividedBy, fraction, greater, isLess, lesser, times, type Fraction } from '../../model/fraction.js';
import type { Objective } from '../../model/goal.js';
import { max, min, sum } from '../../model/integers.js';
import { costOfLoads } from '../../model/objective.js';
import { totalOf, type Group, type Puzzle } from './puzzle.js';

/** What is known of the loads of a partition before it is complete. */
export interface Frame {
  readonly objective: Objective;
  readonly mean: Fraction;
  /** Some load is at least this, */
  readonly greatest: Fraction;
  /** and some load at most this. */
  readonly least: Fraction;
}

/** The least and the greatest sum that a group can have. */
export type Window = readonly [low: bigint, high: bigint];

export function plainFrame(puzzle: Puzzle, objective: Objective): Frame {
  const mean = fraction(totalOf(puzzle), sum(puzzle.groups.map(({ share }) => share)));
  return { objective, mean, greatest: mean, least: mean };
}

/** No partition within the frame costs less. */
export function costOfFrame({ greatest, least, mean, objective }: Frame): Fraction {
  return costOfLoads(greatest, least, mean, objective);
}

/** The frame once a group has this load; the same object if that tells nothing new. */
export function frameWith(frame: Frame, load: Fraction): Frame {
  const [greatest, least] = [greater(frame.greatest, load), lesser(frame.least, load)];
  return greatest === frame.greatest && least === frame.least ? frame : { ...frame, greatest, least };
}

/** The sums that a group can have in a partition that costs less than `ceiling`, by its own load alone. */
export function windowOf({ share, sum: held }: Group, frame: Frame, ceiling: Fraction, total: bigint): Window {
  const { objective, mean, greatest, least } = frame;
  const above = times(objective === 'ratio' ? least : mean, ceiling);
  const below = dividedBy(objective === 'ratio' ? greatest : mean, ceiling);
  return [
    max(held, objective === 'largest' ? 1n : (below.numerator * share) / below.denominator + 1n),
    objective === 'smallest' ? total : (above.numerator * share - 1n) / above.denominator,
  ];
}

/** The same for every group, narrowed because the sums add up to the total. Null if no such partition is left. */
export function windowsOf(puzzle: Puzzle, frame: Frame, ceiling: Fraction): Window[] | null {
  if (!isLess(costOfFrame(frame), ceiling)) return null;
  const total = totalOf(puzzle);
  return narrowed(
    puzzle.groups.map((group) => windowOf(group, frame, ceiling, total)),
    total,
  );
}

/** The same for partitions whose sums are all from `low` to `high`. */
export function windowsBetween(puzzle: Puzzle, low: bigint, high: bigint): Window[] | null {
  return narrowed(
    puzzle.groups.map((group) => [max(low, group.sum), high]),
    totalOf(puzzle),
  );
}

function narrowed(own: readonly Window[], total: bigint): Window[] | null {
  const surplus = total - sum(own.map(([low]) => low));
  const slack = sum(own.map(([, high]) => high)) - total;
  if (surplus < 0n || slack < 0n || own.some(([low, high]) => low > high)) return null;
  return own.map(([low, high]) => [max(low, high - slack), min(high, low + surplus)]);
}

/** Sums are whole, so a bound on the greatest or the least load can be rounded on to one that a group can have. */
export function roundedCost({ groups }: Puzzle, { objective, mean }: Frame, cost: Fraction): Fraction {
  if (objective === 'ratio') return cost;
  const { numerator, denominator } = objective === 'largest' ? times(mean, cost) : dividedBy(mean, cost);
  const up = objective === 'largest' ? denominator - 1n : 0n;
  const loads = groups.map(({ share }) => fraction((numerator * share + up) / denominator, share));
  const load = loads.reduce(objective === 'largest' ? lesser : greater);
  return load.numerator === 0n ? cost : costOfLoads(load, load, mean, objective);
}
