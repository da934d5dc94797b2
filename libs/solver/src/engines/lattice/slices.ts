import { MOST_TASKS } from '../../search/algorithm.js';

/**
 * Deals out the subtrees on one level by a hash of their coefficients. A slice takes one share of each cut, so each
 * leaf is in exactly one slice, whatever the tests above it let through. Slices are random samples of the tree, so
 * they are much alike, and the pace of the first ones tells the time of all.
 */
export interface Cut {
  readonly row: number;
  readonly ways: number;
}

const MOST_WAYS = 64;
/** Every slice visits all the nodes at a cut that its earlier cuts leave. They may be this share of its work. */
const SHARED_WORK = 1 / 300;

/** @param counts The estimated nodes on each level. */
export function cutsFor(counts: readonly number[], wantedSlices: number): Cut[] {
  const cuts: Cut[] = [];
  const nodesEach = counts.reduce((total, count) => total + count, 0) / wantedSlices;
  let left = Math.min(wantedSlices, MOST_TASKS / 4);
  for (let end = counts.length; left > 1 && end > 0; end = cuts[cuts.length - 1].row) {
    const ways = Math.ceil(left ** (1 / Math.ceil(Math.log(left) / Math.log(MOST_WAYS))));
    const below = counts.slice(0, end);
    // The lower the cut, the more subtrees there are to a share, and the more even the shares.
    const enough = Math.min(Math.max(...below), sliceCountOf(cuts) * Math.max(ways, SHARED_WORK * nodesEach));
    cuts.push({ row: below.findLastIndex((count) => count >= enough), ways });
    left /= ways;
  }
  return cuts;
}

export function sliceCountOf(cuts: readonly Cut[]): number {
  return cuts.reduce((count, { ways }) => count * ways, 1);
}

/** The shares of a slice are the digits of its number. */
export function sharesOf(cuts: readonly Cut[], slice: number): (Cut & { share: number })[] {
  return cuts.map((cut) => {
    const share = slice % cut.ways;
    slice = (slice - share) / cut.ways;
    return { ...cut, share };
  });
}
