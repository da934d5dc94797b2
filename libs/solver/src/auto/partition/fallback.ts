import { dividedBy, fraction, onePlus } from '../../core/fraction.js';
import type { Instance } from '../../core/instance.js';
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

/** The cheaper of the two ways to settle a partition in time that is not exponential in n. */
export function cheapestFallback({ goal: { epsilon } }: Instance, problem: SignProblem): Fallback {
  const table: Fallback = { kind: 'table', seconds: tableSeconds(problem) };
  if (epsilon.numerator === 0n) return table;
  const { seconds, bytes } = kellerer(marginFor(epsilon)).cost(problem.terms, totalOf(problem) / 2n);
  return bytes <= MEMORY_BUDGET && seconds < table.seconds ? { kind: 'kellerer', seconds } : table;
}

export function runFallback(search: Search, problem: SignProblem, kind: FallbackKind): void {
  if (kind === 'table') return solveByTable(search, problem);
  const { epsilon } = search.instance.goal;
  const total = totalOf(problem);
  const signs = new Int8Array(problem.terms.length).fill(1);
  let light = 0n;
  for (const index of kellerer(marginFor(epsilon)).solve(problem.terms, total / 2n, () => search.checkpoint())) {
    signs[index] = -1;
    light += problem.terms[index];
  }
  problem.offer(search, signs);
  search.prove(dividedBy(fraction(total - light, light), onePlus(epsilon)));
}

function totalOf({ terms, prefixSums }: SignProblem): bigint {
  return prefixSums[terms.length];
}
