import { min } from '../../model/integers.js';
import { sortedOrder } from '../../model/sorted-order.js';

/** Lists this short are compared each with each. */
const MOST_UNSORTED_PAIRS = 64;

/**
 * Visits the pairs of a left and a right value that are at most `window()` apart. Visits may shrink the window, so each
 * left value meets its nearest right values first; sums that cluster then cost a sort, not a visit to every pair.
 */
export function visitClosePairs(
  lefts: readonly bigint[],
  rights: readonly bigint[],
  window: () => bigint,
  visit: (left: number, right: number) => void,
): void {
  const tryPair = (left: number, right: number): boolean => {
    const difference = lefts[left] - rights[right];
    const isClose = difference <= window() && -difference <= window();
    if (isClose) visit(left, right);
    return isClose;
  };
  if (lefts.length * rights.length <= MOST_UNSORTED_PAIRS) {
    lefts.forEach((_, left) => rights.forEach((_, right) => tryPair(left, right)));
    return;
  }

  const rightOrder = orderOf(rights);
  let above = 0;
  for (const left of orderOf(lefts)) {
    while (above < rights.length && rights[rightOrder[above]] < lefts[left]) above++;
    for (let rank = above; rank < rights.length && tryPair(left, rightOrder[rank]);) rank++;
    for (let rank = above - 1; rank >= 0 && tryPair(left, rightOrder[rank]);) rank--;
  }
}

function orderOf(values: readonly bigint[]): Uint32Array {
  const least = values.reduce(min);
  return sortedOrder(values.map((value) => value - least));
}
