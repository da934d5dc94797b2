import { sortedOrder } from '../../model/sorted-order.js';

export interface Bundles {
  /** The bundles' sums, ascending. */
  readonly terms: readonly bigint[];
  /** Gives each item the sign of its bundle. */
  readonly itemSigns: (termSigns: Int8Array) => Int8Array;
}

/**
 * Ties each run of equal items into bundles of 1, 2, 4, … and a remainder. Those can make any count, so the subset
 * sums stay the same, while a thousand copies take ten terms.
 */
export function bundle(items: readonly bigint[]): Bundles {
  const starts: number[] = [];
  for (let runStart = 0, runEnd = 1; runStart < items.length; runStart = runEnd++) {
    while (runEnd < items.length && items[runEnd] === items[runStart]) runEnd++;
    for (let start = runStart, size = 1; start < runEnd; start += size, size *= 2) starts.push(start);
  }
  if (starts.length === items.length) return { terms: items, itemSigns: (signs) => signs };

  const endOf = (index: number): number => starts.at(index + 1) ?? items.length;
  const sums = starts.map((start, index) => {
    const size = endOf(index) - start;
    // A product would be a copy, and a million copies may not fit.
    return size === 1 ? items[start] : items[start] * BigInt(size);
  });
  const order = sortedOrder(sums);
  return {
    terms: Array.from(order, (index) => sums[index]),
    itemSigns(termSigns) {
      const signs = new Int8Array(items.length);
      order.forEach((index, rank) => signs.fill(termSigns[rank], starts[index], endOf(index)));
      return signs;
    },
  };
}
