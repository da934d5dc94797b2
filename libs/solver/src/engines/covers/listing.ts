import { bitLength, max, sum } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import type { Window } from '../groups/frame.js';
import { likeGroups, totalOf, type Puzzle } from '../groups/puzzle.js';
import { pilesOf, type Pile } from './piles.js';
import { Subsets, type Subset } from './subsets.js';

/** With more, the subsets are too many in any case. */
export const MOST_BLOCKS = 512;
/** Excesses are cut to this many bits, so that a thousand of them add up exactly. */
const EXCESS_BITS = 40;
const STEPS_PER_ENTRY = 300;

/** What it takes to list the subsets that can fill each set of like groups. Each such set is a *type*. */
export interface Order {
  readonly puzzle: Puzzle;
  readonly piles: readonly Pile[];
  readonly types: readonly (readonly number[])[];
  /** For each group. */
  readonly windows: readonly Window[];
  /** For each type. */
  readonly subsets: readonly Subsets[];
  readonly steps: number;
}

export function orderFor(search: Search, puzzle: Puzzle, windows: readonly Window[]): Order {
  const [piles, types] = [pilesOf(puzzle), likeGroups(puzzle.groups)];
  const subsets = types.map(([group]) => new Subsets(search, puzzle, piles, puzzle.groups[group], windows[group]));
  return { puzzle, piles, types, windows, subsets, steps: subsets.reduce((all, { steps }) => all + steps, 0) };
}

class TooMany extends Error {}

/**
 * Every subset that can fill a group, as numbered *entries*. An entry's mask has a bit for each block: of a pile it sets
 * the first j if it takes j blocks. Piles are used up from their ends, so an entry fits exactly if its bits are free.
 */
export class Listing {
  readonly words: number;
  readonly firstBits: readonly number[];
  readonly masks: Int32Array;
  readonly typeOf: Int32Array;
  /** How far each entry's sum is above the low end of its window, shifted down by `shift`. */
  readonly excesses: Float64Array;
  readonly shift: bigint;
  /** What the excesses of a cover add up to, before they are shifted. */
  readonly surplus: bigint;
  /** Room to count the entries that have each bit. */
  readonly bitCounts: Int32Array;
  /** The entries by their number of blocks. */
  readonly bySize: Int32Array[];

  private constructor(
    readonly order: Order,
    readonly entries: readonly { type: number; subset: Subset; sum: bigint }[],
  ) {
    const { puzzle, piles, types, windows } = order;
    let bits = 0;
    this.firstBits = piles.map((pile) => (bits += pile.length) - pile.length);
    this.words = Math.max(2, Math.ceil(bits / 32));
    this.bitCounts = new Int32Array(32 * this.words);
    this.surplus = totalOf(puzzle) - sum(windows.map(([low]) => low));
    this.shift = BigInt(Math.max(0, bitLength(max(0n, this.surplus)) - EXCESS_BITS));
    this.masks = new Int32Array(entries.length * this.words);
    this.typeOf = new Int32Array(entries.length);
    this.excesses = new Float64Array(entries.length);
    const bySize: number[][] = [];
    entries.forEach(({ type, subset, sum }, entry) => {
      this.typeOf[entry] = type;
      this.excesses[entry] = Number((sum - windows[types[type][0]][0]) >> this.shift);
      for (let at = 0, copy = 0; at < subset.length; at++) {
        copy = subset[at] === subset[at - 1] ? copy + 1 : 0;
        const bit = this.firstBits[subset[at]] + copy;
        this.masks[entry * this.words + (bit >> 5)] |= 1 << bit;
      }
      while (bySize.length <= subset.length) bySize.push([]);
      bySize[subset.length].push(entry);
    });
    this.bySize = bySize.map((each) => Int32Array.from(each));
  }

  /** Null if there are more than `mostEntries`. */
  static of(search: Search, order: Order, mostEntries: number): Listing | null {
    const entries: { type: number; subset: Subset; sum: bigint }[] = [];
    try {
      for (const [type, subsets] of order.subsets.entries()) {
        if (!subsets.prepare()) return null;
        subsets.forEach((subset, sum) => {
          search.spend(STEPS_PER_ENTRY);
          if (entries.push({ type, subset, sum }) > mostEntries) throw new TooMany();
        });
        subsets.release();
      }
    } catch (error) {
      if (error instanceof TooMany) return null;
      throw error;
    }
    return new Listing(order, entries);
  }
}
