import { bitLength, max, sum } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import type { Window } from '../groups/frame.js';
import { likeGroups, totalOf, type Block, type Placement, type Puzzle } from '../groups/puzzle.js';
import { pilesOf, type Pile } from './piles.js';
import { blocksOf, Subsets, type Subset } from './subsets.js';

/** With more, the subsets are too many in any case. */
export const MOST_BLOCKS = 512;
/** Excesses are cut to this many bits, so that a thousand of them add up exactly. */
const EXCESS_BITS = 40;
const FIRST_CAPACITY = 256;
const STEPS_PER_ENTRY = 150;

/** What it takes to list the subsets that can fill each set of like groups. Each such set is a *type*. */
export interface Order {
  readonly puzzle: Puzzle;
  readonly piles: readonly Pile[];
  readonly types: readonly (readonly number[])[];
  /** For each type. */
  readonly windows: readonly Window[];
  readonly subsets: readonly Subsets[];
  readonly steps: number;
}

/** @param groupWindows For each group. */
export function orderFor(search: Search, puzzle: Puzzle, groupWindows: readonly Window[]): Order {
  const [piles, types] = [pilesOf(puzzle), likeGroups(puzzle.groups)];
  const windows = types.map(([group]) => groupWindows[group]);
  const subsets = types.map(([group], type) => new Subsets(search, puzzle, piles, puzzle.groups[group], windows[type]));
  return { puzzle, piles, types, windows, subsets, steps: subsets.reduce((all, { steps }) => all + steps, 0) };
}

class TooMany extends Error {}

/**
 * Every subset that can fill a group, as numbered *entries*. An entry's mask has a bit for each block: of a pile it sets
 * the first j if it takes j blocks. Piles are used up from their ends, so an entry fits exactly if its bits are free.
 */
export class Listing {
  count = 0;
  readonly words: number;
  masks: Int32Array;
  typeOf = new Int32Array(FIRST_CAPACITY);
  /** How far each entry's sum is above the low end of its window, shifted down by `shift`. */
  excesses = new Float64Array(FIRST_CAPACITY);
  readonly shift: bigint;
  /** What the excesses of a cover add up to, before they are shifted. */
  readonly surplus: bigint;
  /** The entries by their number of blocks. */
  bySize: Int32Array[] = [];
  readonly firstBits: Int32Array;
  readonly pileOfBit: Int32Array;

  private constructor(readonly order: Order) {
    const { puzzle, piles, types, windows } = order;
    let bits = 0;
    this.firstBits = Int32Array.from(piles, (pile) => (bits += pile.length) - pile.length);
    this.pileOfBit = Int32Array.from(piles.flatMap((pile, index) => pile.map(() => index)));
    this.words = Math.max(2, Math.ceil(bits / 32));
    this.masks = new Int32Array(FIRST_CAPACITY * this.words);
    this.surplus = totalOf(puzzle) - sum(windows.map(([low], type) => low * BigInt(types[type].length)));
    this.shift = BigInt(Math.max(0, bitLength(max(0n, this.surplus)) - EXCESS_BITS));
  }

  /** Null if there are more than `mostEntries`. */
  static of(search: Search, order: Order, mostEntries: number): Listing | null {
    const listing = new Listing(order);
    const bySize: number[][] = [];
    try {
      for (const [type, subsets] of order.subsets.entries()) {
        if (!subsets.prepare(search)) return null;
        subsets.forEach(search, (subset, excess) => {
          search.spend(STEPS_PER_ENTRY);
          if (listing.count === mostEntries) throw new TooMany();
          while (bySize.length <= subset.length) bySize.push([]);
          bySize[subset.length].push(listing.count);
          listing.add(type, subset, excess);
        });
      }
    } catch (error) {
      if (error instanceof TooMany) return null;
      throw error;
    } finally {
      for (const subsets of order.subsets) subsets.release();
    }
    listing.bySize = bySize.map((entries) => new Int32Array(entries));
    return listing;
  }

  subsetOf(entry: number): Subset {
    const subset: number[] = [];
    for (let word = 0; word < this.words; word++) {
      for (let bits = this.masks[entry * this.words + word]; bits !== 0; bits &= bits - 1) {
        subset.push(this.pileOfBit[32 * word + lowestBit(bits)]);
      }
    }
    return subset;
  }

  /** Exactly, with what the group holds. */
  sumOf(entry: number): bigint {
    const { puzzle, piles, types, windows } = this.order;
    const type = this.typeOf[entry];
    if (this.shift === 0n && this.excesses[entry] < 2 ** 53) return windows[type][0] + BigInt(this.excesses[entry]);
    return this.subsetOf(entry).reduce((all, pile) => all + piles[pile][0].weight, puzzle.groups[types[type][0]].sum);
  }

  /** Gives disjoint entries, one for each group, their blocks and their groups. */
  placementOf(entries: readonly number[]): Placement {
    const { piles, types } = this.order;
    const taken = new Int32Array(piles.length);
    const unfilled = types.map((groups) => [...groups]);
    const placement: Block[][] = [];
    for (const entry of entries) {
      const [group] = unfilled[this.typeOf[entry]].splice(0, 1);
      placement[group] = blocksOf(piles, this.subsetOf(entry), taken);
    }
    return placement;
  }

  private add(type: number, subset: Subset, excess: bigint): void {
    if (this.count === this.typeOf.length) {
      this.masks = doubled(this.masks, new Int32Array(2 * this.masks.length));
      this.typeOf = doubled(this.typeOf, new Int32Array(2 * this.count));
      this.excesses = doubled(this.excesses, new Float64Array(2 * this.count));
    }
    const entry = this.count++;
    this.typeOf[entry] = type;
    this.excesses[entry] = Number(this.shift === 0n ? excess : excess >> this.shift);
    for (let at = 0, before = -1, bit = 0; at < subset.length; before = subset[at++]) {
      bit = subset[at] === before ? bit + 1 : this.firstBits[subset[at]];
      this.masks[entry * this.words + (bit >> 5)] |= 1 << bit;
    }
  }
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

function doubled<Numbers extends Int32Array | Float64Array>(old: Int32Array | Float64Array, room: Numbers): Numbers {
  room.set(old);
  return room;
}
