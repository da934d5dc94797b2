import { fraction, isLess, ONE, type Fraction } from '../../model/fraction.js';
import { firstPassing } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import { hasClosedForm } from './neighbours.js';
import type { SignProblem } from './sign-problem.js';
import type { Tuning } from './tuning.js';

/**
 * What one sweep covers: the answers whose greatest term has an index from `first` to `last`. These are neighbouring
 * iterations of the paper's Algorithm 2. Terms below index `smallCount` are *small*, and the rest *large*.
 */
export interface Scope {
  readonly first: number;
  readonly last: number;
  readonly smallCount: number;
}

/** Iterations share the window of the greatest, which would be too wide for much smaller ones. */
const MOST_SPREAD = 64n;
/** The best ratio may come this much closer to 1 before small terms can matter. */
const SMALL_MARGIN = 8n;
const SCALE_STEP = 4n;
const LEAST_SCALE_TERMS = 8;

/**
 * The scopes of all iterations from index `from` on that have no closed form, least first. In that order a scope has
 * few more large terms than one without an answer below 1 + ε, so the paper's pigeonhole bound (Lemma 1) holds.
 */
export function* scopesFrom(search: Search, problem: SignProblem, from: number, tuning: Tuning): Generator<Scope> {
  const { terms, prefixSums, usesAll } = problem;
  const groups: [first: number, last: number][] = [];
  for (let last = terms.length - 1; last >= from; last--) {
    if (!usesAll && hasClosedForm(terms, prefixSums, last)) continue;
    const lowest = usesAll ? last : Math.max(from, last - tuning.groupSize + 1);
    const first = firstPassing(lowest, last, (index) => terms[index] * MOST_SPREAD >= terms[last]);
    groups.push([first, last]);
    if (usesAll) break;
    last = first;
  }
  for (const [first, last] of groups.reverse())
    yield { first, last, smallCount: smallCountFor(search, problem, first) };
}

/** As in the paper, small terms are those below ε times the iteration's scale; and so are those far below the best gap. */
function smallCountFor(search: Search, problem: SignProblem, first: number): number {
  const { numerator, denominator } = search.bestRatio;
  const { epsilon } = search.instance.goal;
  const belowBest = fraction(numerator - denominator, SMALL_MARGIN * denominator);
  const share = isLess(belowBest, epsilon) ? epsilon : isLess(ONE, belowBest) ? ONE : belowBest;
  const limit = (leastLightSum(problem, first) * share.numerator) / share.denominator;
  return firstPassing(0, first, (index) => problem.terms[index] > limit);
}

/** Where small terms up to this size can make up a difference, the light side ends with at least this sum. */
function leastLightSum({ terms, prefixSums, usesAll }: SignProblem, first: number): bigint {
  return usesAll ? prefixSums[terms.length] / 3n : terms[first] / 2n;
}

/**
 * A sweep finds the best answer of its scope unless the small terms can make up some difference of large ones, since
 * it then places them greedily (Lemma 3, case 1). That gives a ratio of at most 1 + greatest small term / light sum.
 * So a sweep is a proof only while the best ratio is above that. Below it the scope is *outgrown*: either the answer is
 * within 1 + ε, or the scope is planned again with fewer small terms.
 */
export function isOutgrown(problem: SignProblem, { first, smallCount }: Scope, ratio: Fraction): boolean {
  if (smallCount === 0) return false;
  const excess = ratio.numerator - ratio.denominator;
  return excess * leastLightSum(problem, first) <= problem.terms[smallCount - 1] * ratio.denominator;
}

/** The greatest |difference| of the large terms that can still lead to an answer better than `ratio`, which is above 1. */
export function windowOf({ prefixSums }: SignProblem, { last, smallCount }: Scope, ratio: Fraction): bigint {
  const { numerator, denominator } = ratio;
  return prefixSums[smallCount] + ((numerator - denominator) * prefixSums[last + 1] - 1n) / (numerator + denominator);
}

/** The greatest index of a large term that far outweighs many large terms below it, if there is one. */
export function changeOfScaleIn({ terms, prefixSums }: SignProblem, { last, smallCount }: Scope): number | null {
  for (let index = last; index >= smallCount + LEAST_SCALE_TERMS; index--) {
    if (terms[index] > SCALE_STEP * prefixSums[index]) return index;
  }
  return null;
}

/** The paper's iterations that consecutive scopes serve, counted from 1. A partition has none. */
export function iterationsOf({ usesAll }: SignProblem, scopes: readonly Scope[]): [number, number] | undefined {
  return usesAll ? undefined : [scopes[0].first + 1, scopes[scopes.length - 1].last + 1];
}
