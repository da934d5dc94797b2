import type { Instance } from '../model/instance.js';
import { firstPassing, sum } from '../model/integers.js';
import type { Search } from '../search/search.js';
import type { PartitionRoutine } from '../partition-routines/partition-routine.js';
import { fillBins } from './bins.js';
import { membersOf, shuffledMask } from './subsets.js';

/** A part of one iteration: the fractions `from` … `to` of its subsets. The parts 0 … x and x … 1 make up the whole. */
export interface Slice {
  /** The index of the iteration's largest item, the paper's aₙ. */
  readonly top: number;
  readonly from: number;
  readonly to: number;
}

/** Algorithm 1, line 1: the items before this index are the small ones, M, and the rest up to `top` are L. */
export function firstLarge({ items, goal: { epsilon } }: Instance, top: number): number {
  const least = (epsilon.numerator * items[top] + epsilon.denominator - 1n) / epsilon.denominator;
  return firstPassing(0, top, (index) => items[index] >= least);
}

/** Algorithm 1, ConstrainedSSR: looks for answers whose largest item is `top`. */
export function constrainedSsr(search: Search, routine: PartitionRoutine, { top, from, to }: Slice): void {
  const { items } = search.instance;
  const checkpoint = (): void => search.checkpoint();
  const first = firstLarge(search.instance, top); // Line 1
  if (from === 0) fillBins(search, first, top); // Lines 2 to 7

  // Line 9. The subset {aₙ} alone counts too: its light side is made of small items.
  const subsetCount = 2 ** (top - first);
  for (let place = Math.ceil(from * subsetCount); place < Math.ceil(to * subsetCount); place++) {
    checkpoint();
    const subset = [...membersOf(shuffledMask(place, top - first), first), top];
    const values = subset.map((index) => items[index]);
    // Line 10. Lemma 2: if the optimum uses exactly these items, their Partition is within 1+ε of it.
    const total = sum(values);
    const light = routine.solve(values, total / 2n, checkpoint).map((rank) => subset[rank]);
    addSmallItems(search, subset, total, light, first); // Line 11
  }
}

/**
 * Lemma 3, by the binary search of section 3.4. Case 1: the first small items that close the difference overshoot by
 * less than ε·aₙ, for a ratio of at most 1+ε. Case 2: all of them fall short, and no other use of them does better.
 */
function addSmallItems(search: Search, subset: number[], total: bigint, light: number[], smallCount: number): void {
  const { prefixSums } = search.instance;
  const lightSum = search.instance.sumOf(light);
  const heavySum = total - lightSum;
  const difference = heavySum - lightSum;
  const added = firstPassing(0, smallCount, (count) => prefixSums[count] >= difference);
  if (!search.isImprovedBy(heavySum, lightSum + prefixSums[added])) return;
  const heavy = subset.filter((index) => !light.includes(index));
  search.offer(heavy, light.concat(Array.from({ length: added }, (_, index) => index)));
}
