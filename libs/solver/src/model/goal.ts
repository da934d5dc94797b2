import type { Fraction } from './fraction.js';

export const PROBLEMS = ['ratio', 'partition'] as const;
export type Problem = (typeof PROBLEMS)[number];

export const ALGORITHMS = ['auto', 'paper-exact', 'paper-approx'] as const;
export type AlgorithmName = (typeof ALGORITHMS)[number];

export type Objective = 'ratio' | 'largest' | 'smallest';
export type Effort = 'quick' | 'proof';

/** What is asked of the values. */
export interface Goal {
  readonly problem: Problem;
  readonly algorithm: AlgorithmName;
  readonly epsilon: Fraction;
  /** `proof` if absent. */
  readonly effort?: Effort;
  /** Absent for two groups with no rules. */
  readonly grouping?: Grouping;
}

/** The groups of a grouped request. Survives JSON. */
export interface Grouping {
  readonly count: number;
  /** Head counts: one for each group, or as equal as can be, or any. */
  readonly sizes: 'equal' | readonly number[] | null;
  /** Positive integers in decimal, one for each group. Null when they are all 1. */
  readonly shares: readonly string[] | null;
  /** The shares are in units of 10^−`shareScale`. Only a result needs to know. */
  readonly shareScale?: number;
  readonly objective: Objective;
}

/** The items' rules, by position in the input. 0 is no rule, and a column without any may be null. */
export interface ItemRules {
  /** The group that an item is pinned to, from 1. */
  readonly group: Int32Array | null;
  /** Items with the same number, a *party*, share a group. */
  readonly together: Int32Array | null;
  /** The groups' counts of items with the same number differ by at most one. */
  readonly spread: Int32Array | null;
}

export const NO_RULES: ItemRules = { group: null, together: null, spread: null };

export function sharesOf({ count, shares }: Grouping): bigint[] {
  return shares?.map(BigInt) ?? new Array<bigint>(count).fill(1n);
}

/** The fewest and the most items that a group may have, out of `itemCount`. */
export function headRange({ count, sizes }: Grouping, problem: Problem, itemCount: number, group: number): Range {
  if (sizes === null) return [1, itemCount];
  if (sizes !== 'equal') return [sizes[group], sizes[group]];
  return problem === 'partition' ? evenRange(itemCount, count) : [1, Math.floor(itemCount / count)];
}

export type Range = readonly [least: number, most: number];

/** What each group gets when `itemCount` items are dealt out in turn. */
export function evenRange(itemCount: number, groupCount: number): Range {
  return [Math.floor(itemCount / groupCount), Math.ceil(itemCount / groupCount)];
}
