import type { Fraction } from '../../model/fraction.js';
import type { Range } from '../../model/goal.js';
import type { Instance } from '../../model/instance.js';
import { sum } from '../../model/integers.js';
import { memoize } from '../../model/memoize.js';
import type { Search } from '../../search/search.js';
import { likeGroups } from '../groups/puzzle.js';
import { FIRST_GROUP_COURSE, offer } from '../groups/situation.js';
import type { WholePuzzle } from '../groups/whole-puzzle.js';

/** A subset, as 1 for each member and 0 for each other item. */
export type Choice = Uint8Array;

/** A request to part all items between two sides that are alike. */
export interface Halving {
  /** Ascending. */
  readonly items: readonly bigint[];
  readonly total: bigint;
  /** How many items a side may have. If one side has such a count, so has the other. */
  readonly counts: Range;
  readonly epsilon: Fraction;
  /** Offers the answer that has these items on one side, if it is one. */
  offer(search: Search, choice: Choice): void;
}

export const plainHalvingOf = memoize(({ items, prefixSums, goal }: Instance): Halving => ({
  items,
  total: prefixSums[items.length],
  counts: [0, items.length],
  epsilon: goal.epsilon,
  offer: (search, choice) => search.offerSigns(new Int8Array(choice).map((isChosen) => (isChosen ? -1 : 1))),
}));

/** A grouped request as a halving of its blocks: two like groups with equal head counts, or with parties. Else null. */
export const groupedHalvingOf = memoize((puzzle: WholePuzzle, epsilon: Fraction): Halving | null => {
  const { blocks, groups } = puzzle;
  if (!puzzle.usesAll || groups.length !== 2 || likeGroups(groups).length !== 1 || groups[0].sum > 0n) return null;
  const isSized = blocks.some(({ makeup }) => makeup.heads > 0);
  if (blocks.some(({ makeup }) => makeup.heads !== Number(isSized) || makeup.tags.length > 0)) return null;

  const items = blocks.map(({ weight }) => weight);
  const [least, most] = isSized ? groups[0].heads : [0, blocks.length];
  return {
    items,
    total: sum(items),
    counts: [Math.max(least, blocks.length - most), Math.min(most, blocks.length - least)],
    epsilon,
    offer(search, choice) {
      const placement = [0, 1].map((side) => blocks.filter((_, index) => choice[index] === side));
      if (puzzle.allows(placement)) offer({ search, puzzle, course: FIRST_GROUP_COURSE }, placement);
    },
  };
});
