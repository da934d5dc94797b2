import type { Search } from '../../search/search.js';

/** Quotients of doubles this far apart are in the right order, whatever the rounding. */
const ROUNDING = 1 + 2 ** -48;
const ITEMS_PER_CHECKPOINT = 1024;

/** Offers the two items that are closest in ratio. They are neighbours in sorted order. */
export function offerNeighbours(search: Search): void {
  const { items } = search.instance;
  let best = 1;
  let bestEstimate = Infinity;
  let below = Number(items[0]);
  for (let index = 1; index < items.length; index++) {
    if (index % ITEMS_PER_CHECKPOINT === 0 && below === Infinity) {
      // Doubles are no filter any more, so this takes long.
      search.offer([best], [best - 1]);
      search.checkpoint();
    }
    const value = Number(items[index]);
    const estimate = value / below;
    below = value;
    if (estimate > bestEstimate * ROUNDING && value !== Infinity) continue;
    if (items[index] * items[best - 1] <= items[best] * items[index - 1]) [best, bestEstimate] = [index, estimate];
  }
  search.offer([best], [best - 1]);
}

/** Whether an item outweighs all below it. Its iteration then has a closed form: it alone against them all. */
export function hasClosedForm(items: readonly bigint[], prefixSums: readonly bigint[], index: number): boolean {
  return items[index] >= prefixSums[index];
}

/** Offers the best answer of all the iterations that have a closed form, so that no sweep need visit them. */
export function offerClosedForms(search: Search): void {
  const { items, prefixSums } = search.instance;
  let best = 1;
  for (let index = 2; index < items.length; index++) {
    if (!hasClosedForm(items, prefixSums, index)) continue;
    if (items[index] * prefixSums[best] < items[best] * prefixSums[index]) best = index;
  }
  search.offerSigns(new Int8Array(best + 1).fill(-1).fill(1, best));
}
