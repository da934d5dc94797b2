import type { Instance } from '../../model/instance.js';
import { prefixSumsOf } from '../../model/integers.js';
import { memoize } from '../../model/memoize.js';
import type { Search } from '../../search/search.js';
import { bundle } from './bundles.js';

/**
 * Both problems as one: give each term a sign, so that the signed sum (the *difference*) is least in relation to the
 * unsigned sum (the *total*). Their quotient is the *gap* g, and the ratio is (1 + g)/(1 − g).
 */
export interface SignProblem {
  /** Ascending. For `ratio` they are the items; for `partition`, bundles of equal items. */
  readonly terms: readonly bigint[];
  readonly prefixSums: readonly bigint[];
  /** +1 and −1, and 0 if terms may be left out. */
  readonly signs: readonly number[];
  readonly usesAll: boolean;
  /** Offers the answer that gives term i the sign `signs[i]`. Terms past the end are left out. */
  offer(search: Search, signs: Int8Array): void;
}

export const signProblemOf = memoize((instance: Instance): SignProblem => {
  if (instance.goal.problem === 'ratio') {
    const { items: terms, prefixSums } = instance;
    return {
      terms,
      prefixSums,
      signs: [1, -1, 0],
      usesAll: false,
      offer: (search, signs) => search.offerSigns(signs),
    };
  }
  const { terms, itemSigns } = bundle(instance.items);
  return {
    terms,
    prefixSums: prefixSumsOf(terms),
    signs: [1, -1],
    usesAll: true,
    offer: (search, signs) => search.offerSigns(itemSigns(signs)),
  };
});

/**
 * Puts each of the `count` least terms on the side that is lighter at the time. If they cannot make up `difference`
 * that is the best place for all of them; if they can, the sides end at most the greatest of them apart.
 */
export function fillLighterSide(terms: readonly bigint[], count: number, difference: bigint, signs: Int8Array): void {
  for (let index = count - 1; index >= 0; index--) {
    signs[index] = difference > 0n ? -1 : 1;
    difference = difference > 0n ? difference - terms[index] : difference + terms[index];
  }
}
