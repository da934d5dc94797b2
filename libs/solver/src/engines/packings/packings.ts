import { compare, gcd, max, min, sum } from '../../model/integers.js';
import { Listing, orderFor, type Order } from '../covers/listing.js';
import type { Subset } from '../covers/subsets.js';
import type { Window } from '../groups/frame.js';
import { headsOf, totalOf } from '../groups/puzzle.js';
import type { GroupSituation, Hunt } from '../groups/situation.js';

export const BAND_ENTRIES = 20_000;
const MOST_ENTRIES = 10 * BAND_ENTRIES;
export const STEPS_PER_ENTRY = 1000;
const STEPS_PER_TRY = 40;

interface Entry {
  readonly entry: number;
  readonly level: bigint;
  subset?: Subset;
}

/**
 * Where items may be left out, the groups of a good answer are neighbours in the order of all subsets by load. So list
 * the subsets band by band, take each as the lightest group, and look among the next few for the others.
 * A *level* is a load times the least common multiple of the shares, which makes it whole.
 */
export class Packings {
  /** The lightest group's level is below this. */
  readonly end: bigint;
  private readonly levelsPerUnit: readonly bigint[];

  constructor(
    private readonly situation: GroupSituation,
    private readonly hunt: Hunt,
  ) {
    const { puzzle } = situation;
    const multiple = puzzle.shares.reduce((known, share) => (known * share) / gcd(known, share));
    this.levelsPerUnit = puzzle.shares.map((share) => multiple / share);
    this.end = (totalOf(puzzle) * multiple) / sum(puzzle.shares) + 1n;
  }

  /** The subsets that can be in an answer whose least level is in [from, to). */
  orderFor(from: bigint, to: bigint): Order {
    const { numerator, denominator } = this.hunt.ceiling();
    const top = ((to - 1n) * numerator) / denominator;
    const windows = this.levelsPerUnit.map((each): Window => [max(1n, (from + each - 1n) / each), top / each]);
    return orderFor(this.situation.search, this.situation.puzzle, windows);
  }

  /** Covers the answers whose least level is in [from, to). False if their subsets do not fit in memory. */
  search(from: bigint, to: bigint): boolean {
    const { numerator, denominator } = this.hunt.ceiling();
    for (let width = to - from; from < to;) {
      const end = min(to, from + width);
      const listing = Listing.of(this.situation.search, this.orderFor(from, end), MOST_ENTRIES);
      if (listing) {
        this.join(listing, end);
        from = end;
        if (2 * listing.count < BAND_ENTRIES) width *= 2n;
      } else {
        // The band is then mostly the room that the ceiling needs.
        if (width === 1n || 8n * width * denominator < from * (numerator - denominator)) return false;
        width = max(1n, width / 8n);
      }
    }
    return true;
  }

  private join(listing: Listing, end: bigint): void {
    const { search, puzzle } = this.situation;
    const { piles, types } = listing.order;
    const { typeOf, count } = listing;
    search.spend(STEPS_PER_ENTRY * count);
    const entries = Array.from({ length: count }, (_, entry): Entry => {
      return { entry, level: listing.sumOf(entry) * this.levelsPerUnit[types[typeOf[entry]][0]], subset: undefined };
    }).sort((a, b) => compare(a.level, b.level));
    const left = Int32Array.from(piles, (pile) => pile.length);
    const unfilled = types.map((groups) => groups.length);
    const chosen: Entry[] = [];
    const roomOf = ({ entry, subset = [] }: Entry): number =>
      puzzle.groups[types[typeOf[entry]][0]].heads[1] - headsOf(subset.map((pile) => piles[pile][0]));

    const extend = (index: number): void => {
      const own = entries[index];
      const subset = (own.subset ??= listing.subsetOf(own.entry));
      search.spend(STEPS_PER_TRY);
      let fits = unfilled[typeOf[own.entry]]-- > 0;
      for (const pile of subset) if (left[pile]-- <= 0) fits = false;
      chosen.push(own);
      if (fits && (!puzzle.hasOpenSize || chosen.length === 1 || roomOf(own) === roomOf(chosen[0]))) {
        if (chosen.length === puzzle.groups.length) this.report(listing, chosen);
        // An entry may be used again, where its piles have the blocks.
        else for (let next = index; next < count && this.isNear(chosen[0], entries[next]); next++) extend(next);
      }
      chosen.pop();
      for (const pile of subset) left[pile]++;
      unfilled[typeOf[own.entry]]++;
    };
    for (let index = 0; index < count && entries[index].level < end; index++) extend(index);
  }

  private isNear(lightest: Entry, other: Entry): boolean {
    const { numerator, denominator } = this.hunt.ceiling();
    return other.level * denominator < lightest.level * numerator;
  }

  private report(listing: Listing, chosen: readonly Entry[]): void {
    const placement = listing.placementOf(chosen.map(({ entry }) => entry));
    this.situation.search.spend(STEPS_PER_ENTRY * chosen.length);
    if (this.situation.puzzle.allows(placement)) this.hunt.found(placement);
  }
}
