import type { Search } from '../../search/search.js';
import type { Random } from '../groups/random.js';
import type { Listing } from './listing.js';

const STEPS_PER_FILTERED = 3;
const STEPS_PER_COUNTED = 4;
const STEPS_PER_LIST = 25;
/** Counting the entries of each pile takes all the lists. It pays while they are no longer than this, for each branch. */
const COUNTED_PER_BRANCH = 64;

/**
 * The entries that are still possible at one depth of the tree, by size. Each list is filtered from the level above only
 * when it is needed. Most subsets near a share of the total have far more blocks than a group's share of them, and most
 * nodes die on their few small subsets, so the long lists are seldom touched.
 */
export class Level {
  /** The bits of the blocks that are gone. */
  readonly used: Int32Array;
  /** The excesses that each type may have. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  private readonly depth: number;
  private readonly lists: Int32Array[];
  /** −1 for a list that is not filtered yet. */
  private readonly lengths: Int32Array;
  private readonly branches: number[] = [];
  private bannedCount = 0;
  /** No smaller entry is left. */
  private leastSize = 0;
  private leastSizeBelow = 0;
  private isBySize = true;

  /** @param bans For each entry, the depth at which it was banned from the levels below. */
  constructor(
    private readonly search: Search,
    private readonly listing: Listing,
    private readonly bans: Int32Array,
    private readonly above: Level | null,
    private readonly random?: Random,
  ) {
    this.depth = above ? above.depth + 1 : 0;
    this.used = new Int32Array(listing.words);
    this.lows = new Float64Array(listing.order.types.length);
    this.highs = new Float64Array(listing.order.types.length);
    this.lists = listing.bySize.map(() => new Int32Array());
    this.lengths = new Int32Array(listing.bySize.length);
  }

  reset(): void {
    this.banUpTo(0);
    this.lengths.fill(-1);
    this.leastSize = this.above?.leastSizeBelow ?? 0;
  }

  /**
   * Some group has no more than its share of the blocks, and some group holds each block. Either gives a set of entries
   * to branch on. Returns the size of the smaller.
   */
  chooseBranches(blockCount: number, groupCount: number, pileCounts: Int32Array): number {
    const lastSize = this.lists.length - 1;
    const share = Math.min(lastSize, Math.floor(blockCount / groupCount));
    if (groupCount === 1) this.leastSize = Math.max(this.leastSize, blockCount);
    while (this.leastSize <= share && this.lengthOf(this.leastSize) === 0) this.leastSize++;
    this.gather(share, -1);
    const mostSize = Math.min(lastSize, blockCount - (groupCount - 1) * this.leastSize);
    if (this.branches.length > 1 && this.mostEntries(mostSize) <= COUNTED_PER_BRANCH * this.branches.length) {
      const [bit, count] = this.rarestBit(mostSize, pileCounts);
      if (count < this.branches.length) this.gather(mostSize, bit);
    }
    return this.branches.length;
  }

  /** Gives a branch's entry, and bans those before it. It may itself be used again, where a pile has the blocks. */
  take(branch: number): number {
    const entry = this.branches[branch];
    this.banUpTo(branch);
    this.leastSizeBelow = this.isBySize ? this.listing.entries[entry].subset.length : this.leastSize;
    return entry;
  }

  private banUpTo(count: number): void {
    const { bans, branches } = this;
    while (this.bannedCount < count) bans[branches[this.bannedCount++]] = this.depth;
    while (this.bannedCount > count) bans[branches[--this.bannedCount]] = 0x7fffffff;
  }

  /** Makes branches of the entries up to a size that have a bit; of all of them, for −1. */
  private gather(mostSize: number, bit: number): void {
    const { masks, words } = this.listing;
    this.branches.length = 0;
    this.isBySize = bit < 0;
    for (let size = this.leastSize; size <= mostSize; size++) {
      const length = this.lengthOf(size);
      const list = this.lists[size];
      const first = this.random?.below(length) ?? 0;
      for (let step = 0; step < length; step++) {
        const at = first + step < length ? first + step : first + step - length;
        if (bit < 0 || (masks[list[at] * words + (bit >> 5)] >>> bit) & 1) this.branches.push(list[at]);
      }
    }
  }

  /** How many entries it would take to filter the lists up to a size. */
  private mostEntries(mostSize: number): number {
    let count = 0;
    for (let size = this.leastSize; size <= mostSize; size++) count += this.knownLength(size);
    return count;
  }

  private knownLength(size: number): number {
    if (this.lengths[size] >= 0) return this.lengths[size];
    return this.above ? this.above.knownLength(size) : this.listing.bySize[size].length;
  }

  /** The first bit of the pile that is in the fewest entries, and their number. */
  private rarestBit(mostSize: number, pileCounts: Int32Array): [bit: number, count: number] {
    const { masks, words, firstBits } = this.listing;
    const counts = this.listing.bitCounts.fill(0);
    let steps = 2 * counts.length;
    for (let size = this.leastSize; size <= mostSize; size++) {
      const length = this.lengthOf(size);
      const list = this.lists[size];
      for (let at = 0; at < length; at++) {
        for (let word = 0; word < words; word++) {
          for (let bits = masks[list[at] * words + word]; bits !== 0; bits &= bits - 1) {
            counts[32 * word + 31 - Math.clz32(bits & -bits)]++;
          }
        }
      }
      steps += STEPS_PER_COUNTED * length * size;
    }
    this.search.spend(steps);
    let rarest = -1;
    for (let pile = pileCounts.length - 1; pile >= 0; pile--) {
      if (pileCounts[pile] > 0 && (rarest < 0 || counts[firstBits[pile]] < counts[rarest])) rarest = firstBits[pile];
    }
    return [rarest, rarest < 0 ? Infinity : counts[rarest]];
  }

  private lengthOf(size: number): number {
    if (this.lengths[size] >= 0) return this.lengths[size];
    const { above, listing } = this;
    const length = above ? above.lengthOf(size) : listing.bySize[size].length;
    if (this.lists[size].length < length)
      this.lists[size] = new Int32Array(Math.min(2 * length, listing.bySize[size].length));
    this.search.spend(STEPS_PER_LIST + STEPS_PER_FILTERED * length);
    return (this.lengths[size] = this.filter(
      above ? above.lists[size] : listing.bySize[size],
      length,
      this.lists[size],
    ));
  }

  private filter(source: Int32Array, length: number, kept: Int32Array): number {
    const { used, lows, highs, bans, depth } = this;
    const { masks, words, excesses, typeOf } = this.listing;
    // Whether blocks clash is a coin toss, so that pass has no branch.
    let disjoint = 0;
    for (let at = 0; at < length; at++) {
      const entry = source[at];
      const first = entry * words;
      let clash = (masks[first] & used[0]) | (masks[first + 1] & used[1]);
      for (let word = 2; word < words; word++) clash |= masks[first + word] & used[word];
      kept[disjoint] = entry;
      disjoint += 1 - ((clash | -clash) >>> 31);
    }
    let count = 0;
    for (let at = 0; at < disjoint; at++) {
      const entry = kept[at];
      const type = typeOf[entry];
      const excess = excesses[entry];
      if (excess >= lows[type] && excess <= highs[type] && bans[entry] >= depth) kept[count++] = entry;
    }
    return count;
  }
}
