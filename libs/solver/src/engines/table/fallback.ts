import {
  fraction,
  isLess,
  loadFraction,
  storeFraction,
  type Fraction,
  type StoredFraction,
} from '../../model/fraction.js';
import type { Search } from '../../search/search.js';
import { kellerer, marginFor } from '../../partition-routines/kellerer.js';
import { MEMORY_BUDGET } from '../../partition-routines/partition-routine.js';
import type { SignProblem } from '../signs/sign-problem.js';
import { solveByTable, tableSeconds } from './table.js';

export type FallbackWork = { readonly kind: 'table' } | { readonly kind: 'kellerer'; readonly margin: StoredFraction };

export interface Fallback {
  readonly work: FallbackWork;
  /** Infinite if neither method fits in memory. */
  readonly seconds: number;
}

/** The cheaper of the two methods for a partition whose time is not exponential in n. */
export function cheapestFallback(search: Search, problem: SignProblem): Fallback {
  const table: Fallback = { work: { kind: 'table' }, seconds: tableSeconds(problem) };
  const margin = marginOf(search);
  const { seconds, bytes } = kellerer(margin).cost(problem.terms, totalOf(problem) / 2n);
  if (bytes > MEMORY_BUDGET || seconds >= table.seconds) return table;
  return { work: { kind: 'kellerer', margin: storeFraction(margin) }, seconds };
}

export function runFallback(search: Search, problem: SignProblem, work: FallbackWork): void {
  if (work.kind === 'table') solveByTable(search, problem);
  else narrowByKellerer(search, problem, loadFraction(work.margin));
}

/**
 * Kellerer et al. find the best light sum, or one within their margin of half the total. So a sum outside the margin is
 * the optimum; and one inside it is within 1 + ε, or has a quarter of the gap, for another round. That also proves, at
 * ε = 0, the partitions that a sweep is worst at: those whose sums cluster on both sides of a wide gap.
 */
function narrowByKellerer(search: Search, problem: SignProblem, margin: Fraction): void {
  const total = totalOf(problem);
  const half = total / 2n;
  const signs = new Int8Array(problem.terms.length).fill(1);
  let light = 0n;
  for (const index of kellerer(margin).solve(problem.terms, half, () => search.checkpoint())) {
    signs[index] = -1;
    light += problem.terms[index];
  }
  const greatestLight = isLess(margin, fraction(half - light, half)) ? light : half;
  search.prove(fraction(total - greatestLight, greatestLight), () => problem.offer(search, signs));
}

export function marginOf({ bestRatio: { numerator, denominator }, instance }: Search): Fraction {
  const quarterGap = fraction(numerator - denominator, 4n * (numerator + denominator));
  const forEpsilon = marginFor(instance.goal.epsilon);
  return isLess(quarterGap, forEpsilon) ? forEpsilon : quarterGap;
}

function totalOf({ terms, prefixSums }: SignProblem): bigint {
  return prefixSums[terms.length];
}
