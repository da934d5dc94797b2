import { fraction, isLess, type Fraction } from '../../core/fraction.js';
import type { Search } from '../../core/search.js';
import { kellerer, marginFor } from '../../partition-routines/kellerer.js';
import { MEMORY_BUDGET } from '../../partition-routines/partition-routine.js';
import type { SignProblem } from '../sign-problem.js';
import { solveByTable, tableSeconds } from './table.js';

export type FallbackKind = 'table' | 'kellerer';

export interface Fallback {
  readonly kind: FallbackKind;
  /** Infinite if neither method fits in memory. */
  readonly seconds: number;
}

/** The cheaper of the two methods for a partition whose time is not exponential in n. */
export function cheapestFallback(search: Search, problem: SignProblem): Fallback {
  const table: Fallback = { kind: 'table', seconds: tableSeconds(problem) };
  const { seconds, bytes } = kellerer(marginOf(search)).cost(problem.terms, totalOf(problem) / 2n);
  return bytes <= MEMORY_BUDGET && seconds < table.seconds ? { kind: 'kellerer', seconds } : table;
}

export function runFallback(search: Search, problem: SignProblem, kind: FallbackKind): void {
  if (kind === 'table') solveByTable(search, problem);
  else narrowByKellerer(search, problem);
}

/**
 * Kellerer et al. find the best light sum, or one within their margin of half the total. So a sum outside the margin is
 * the optimum; and one inside it is within 1 + ε, or has a quarter of the gap, for another round. That also proves, at
 * ε = 0, the partitions that a sweep is worst at: those whose sums cluster on both sides of a wide gap.
 */
function narrowByKellerer(search: Search, problem: SignProblem): void {
  const margin = marginOf(search);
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

function marginOf({ bestRatio: { numerator, denominator }, instance }: Search): Fraction {
  const quarterGap = fraction(numerator - denominator, 4n * (numerator + denominator));
  const forEpsilon = marginFor(instance.goal.epsilon);
  return isLess(quarterGap, forEpsilon) ? forEpsilon : quarterGap;
}

function totalOf({ terms, prefixSums }: SignProblem): bigint {
  return prefixSums[terms.length];
}
