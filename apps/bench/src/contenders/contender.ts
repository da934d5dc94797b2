import type { Fraction, Guarantee, Problem } from '@ssr/solver';

/** Two disjoint subsets, as positions in the input. */
export interface Sides {
  readonly heavy: readonly number[];
  readonly light: readonly number[];
}

/** Two sides, as positions in the input, and what is claimed of them. */
export interface Claim extends Sides {
  readonly guarantee: Guarantee;
}

export type Contender = (values: readonly bigint[], epsilon: Fraction, problem: Problem) => Claim;

/** Two sides with their exact sums, the heavier first. */
export interface Weighed extends Sides {
  readonly heavySum: bigint;
  readonly lightSum: bigint;
}

export function weigh(values: readonly bigint[], one: readonly number[], other: readonly number[]): Weighed {
  const [heavySum, lightSum] = [one, other].map((side) => side.reduce((sum, index) => sum + values[index], 0n));
  return heavySum < lightSum ? weigh(values, other, one) : { heavy: one, light: other, heavySum, lightSum };
}

export function isBetter(one: Weighed, other: Weighed): boolean {
  return one.heavySum * other.lightSum < other.heavySum * one.lightSum;
}

export function claim({ heavy, light }: Sides, guarantee: Guarantee): Claim {
  return { heavy, light, guarantee };
}

/** The positions of the values, from the least to the greatest. */
export function ascending(values: readonly bigint[]): number[] {
  return [...values.keys()].sort((a, b) => Number(values[a] - values[b]));
}
