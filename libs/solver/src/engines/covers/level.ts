import type { Random } from '../../model/random.js';
import type { Search } from '../../search/search.js';
import { lowestBit, type Listing } from './listing.js';

/** What is left to cover, and the groups that are left to do it. */
export interface Remainder {
  readonly piles: Int32Array;
  readonly types: Int32Array;
  groups: number;
  blocks: number;
  heads: number;
  excess: number;
}

interface Scratch {
  /** For each entry, the depth at which it was banned from the levels below. */
  readonly bans: Int32Array;
  readonly bitCounts: Int32Array;
}

interface Shared extends Scratch {
  readonly search: Search;
  readonly listing: Listing;
  readonly random: Random | undefined;
}

const NOT_BANNED = 2 ** 30;
const NONE = new Int32Array(0);
const STEPS_PER_FILTERED = 5;
const STEPS_PER_COUNTED = 3;
const STEPS_PER_LIST = 25;
/** Counting the entries of each pile takes all the lists. It pays while they are no longer than this, for each branch. */
const COUNTED_PER_BRANCH = 32;

/**
 * The entries that are still possible at one depth of the tree, by size. Each list is filtered from the level above only
 * when it is needed. Most subsets near a share of the total have far more blocks than a group's share of them, and most
 * nodes die on their few small subsets, so the long lists are seldom touched.
 */
export class Level {
  /** The bits of the blocks that are gone. */
  readonly used: Int32Array;
  private readonly depth: number;
  /** The excesses that each type may have. */
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  /** The same, before the other groups are taken into account; and how far all can be above the one and below the other. */
  private ownLows: Float64Array;
  private ownHighs: Float64Array;
  private surplus = 0;
  private slack = 0;
  private readonly lists: Int32Array[];
  /** −1 for a list that is not filtered yet. */
  private readonly lengths: Int32Array;
  private branches = new Int32Array(16);
  private branchCount = 0;
  private bannedCount = 0;
  /** No smaller entry is left, here and below the branch that is taken. */
  private leastSize = 0;
  private leastSizeBelow = 0;
  /** Where the branches of each size end, if they are all the smaller entries. */
  private readonly sizeEnds: Int32Array;
  private isBySize = true;

  constructor(
    private readonly shared: Shared,
    private readonly above: Level | null,
  ) {
    const { words, order, bySize } = shared.listing;
    this.depth = above ? above.depth + 1 : 0;
    this.used = new Int32Array(words);
    this.ownLows = this.lows = new Float64Array(order.types.length);
    this.ownHighs = this.highs = new Float64Array(order.types.length);
    this.lists = bySize.map(() => NONE);
    this.lengths = new Int32Array(bySize.length);
    this.sizeEnds = new Int32Array(bySize.length);
  }

  static scratchFor({ count, words }: Listing): Scratch {
    return { bans: new Int32Array(count).fill(NOT_BANNED), bitCounts: new Int32Array(32 * words) };
  }

  /** Sets the excesses that the next group can have if the others are to make up the rest. False if they cannot. */
  narrow({ types, excess }: Remainder, lows: Float64Array, highs: Float64Array, margin: number): boolean {
    let surplus = excess + margin;
    let slack = margin - excess;
    for (let type = 0; type < types.length; type++) {
      surplus -= types[type] * lows[type];
      slack += types[type] * highs[type];
    }
    for (let type = 0; type < types.length; type++) {
      this.lows[type] = Math.max(lows[type], highs[type] - slack);
      this.highs[type] = types[type] > 0 ? Math.min(highs[type], lows[type] + surplus) : -1;
    }
    this.ownLows = lows;
    this.ownHighs = highs;
    this.surplus = surplus;
    this.slack = slack;
    return surplus >= 0 && slack >= 0;
  }

  /**
   * Some group has no more than its share of the blocks, and some group holds each block. Either gives a set of entries
   * to branch on. Returns the size of the smaller.
   */
  chooseBranches(left: Remainder): number {
    const { lengths } = this;
    const lastSize = lengths.length - 1;
    for (let size = 0; size <= lastSize; size++) lengths[size] = -1;
    this.leastSize = left.groups === 1 ? left.blocks : (this.above?.leastSizeBelow ?? 0);
    const share = Math.floor(left.blocks / left.groups);
    while (this.leastSize <= Math.min(lastSize, share) && this.lengthOf(this.leastSize) === 0) this.leastSize++;

    this.branchCount = 0;
    this.isBySize = true;
    for (let size = this.leastSize; size <= Math.min(lastSize, share); size++) {
      // If none is smaller, so many groups have just this size, and one of them takes no more than its part of the slack.
      this.gather(size, -1, size === share ? left.groups - (left.blocks % left.groups) : 0);
      this.sizeEnds[size] = this.branchCount;
    }
    if (this.branchCount > 1)
      this.branchOnRarest(left, Math.min(lastSize, left.blocks - (left.groups - 1) * this.leastSize));
    return this.branchCount;
  }

  /** Gives a branch's entry, and bans those before it. It may itself be used again, where a pile has the blocks. */
  take(branch: number): number {
    if (branch < this.bannedCount) this.liftBans();
    while (this.bannedCount < branch) this.shared.bans[this.branches[this.bannedCount++]] = this.depth;
    let size = this.leastSize;
    if (this.isBySize) while (this.sizeEnds[size] <= branch) size++;
    this.leastSizeBelow = size;
    return this.branches[branch];
  }

  liftBans(): void {
    while (this.bannedCount > 0) this.shared.bans[this.branches[--this.bannedCount]] = NOT_BANNED;
  }

  /** Adds branches: the entries of a size that have a bit, unless that is −1, and that are close enough for so many peers. */
  private gather(size: number, bit: number, peers: number): void {
    const { masks, words, excesses, typeOf } = this.shared.listing;
    const length = this.lengthOf(size);
    const list = this.lists[size];
    if (this.branches.length < this.branchCount + length) {
      const before = this.branches;
      this.branches = new Int32Array(2 * (this.branchCount + length));
      this.branches.set(before);
    }
    const { branches, slack, surplus } = this;
    const edges = slack < surplus ? this.ownHighs : this.ownLows;
    const room = Math.min(slack, surplus);
    let at = this.shared.random ? this.shared.random.below(length) : 0;
    for (let step = 0; step < length; step++, at = at + 1 === length ? 0 : at + 1) {
      const entry = list[at];
      if (bit >= 0 && ((masks[entry * words + (bit >> 5)] >>> bit) & 1) === 0) continue;
      if (peers * Math.abs(excesses[entry] - edges[typeOf[entry]]) <= room) branches[this.branchCount++] = entry;
    }
  }

  /** Branches instead on the pile that is in the fewest entries, if those are fewer and cheap to count. */
  private branchOnRarest({ piles }: Remainder, mostSize: number): void {
    const { listing, bitCounts, search } = this.shared;
    // The guess must not rest on which lists the levels above happen to have made, or tasks would see different trees.
    let listed = 0;
    let listedSmall = 0;
    let keptSmall = 0;
    for (let size = this.leastSize; size <= mostSize; size++) {
      listed += listing.bySize[size].length;
      if (this.lengths[size] < 0) continue;
      listedSmall += listing.bySize[size].length;
      keptSmall += this.lengths[size];
    }
    if (listed * keptSmall > COUNTED_PER_BRANCH * this.branchCount * listedSmall) return;

    bitCounts.fill(0);
    search.spend(2 * bitCounts.length);
    for (let size = this.leastSize; size <= mostSize; size++) this.countBits(size);
    let rarest = -1;
    let fewest = this.branchCount;
    for (let pile = piles.length - 1; pile >= 0; pile--) {
      if (piles[pile] > 0 && bitCounts[listing.firstBits[pile]] < fewest)
        fewest = bitCounts[(rarest = listing.firstBits[pile])];
    }
    if (rarest < 0) return;
    this.branchCount = 0;
    this.isBySize = false;
    for (let size = this.leastSize; size <= mostSize && this.branchCount < fewest; size++) this.gather(size, rarest, 0);
  }

  private countBits(size: number): void {
    const { listing, bitCounts, search } = this.shared;
    const { masks, words } = listing;
    const length = this.lengthOf(size);
    const list = this.lists[size];
    for (let at = 0; at < length; at++) {
      for (let word = 0; word < words; word++) {
        for (let bits = masks[list[at] * words + word]; bits !== 0; bits &= bits - 1)
          bitCounts[32 * word + lowestBit(bits)]++;
      }
    }
    search.spend(STEPS_PER_COUNTED * length * size);
  }

  private lengthOf(size: number): number {
    return this.lengths[size] >= 0 ? this.lengths[size] : this.filter(size);
  }

  private filter(size: number): number {
    const { above, used, lows, highs, depth } = this;
    const { listing, bans, search } = this.shared;
    const { masks, words, excesses, typeOf, bySize } = listing;
    const length = above ? above.lengthOf(size) : bySize[size].length;
    const source = above ? above.lists[size] : bySize[size];
    if (this.lists[size].length < length)
      this.lists[size] = new Int32Array(Math.min(2 * length + 8, bySize[size].length));
    const kept = this.lists[size];
    search.spend(STEPS_PER_LIST + STEPS_PER_FILTERED * length);
    // Whether blocks clash is a coin toss, so that pass has no branch.
    let disjoint = 0;
    for (let at = 0; at < length; at++) {
      const first = source[at] * words;
      let clash = (masks[first] & used[0]) | (masks[first + 1] & used[1]);
      for (let word = 2; word < words; word++) clash |= masks[first + word] & used[word];
      kept[disjoint] = source[at];
      disjoint += 1 - ((clash | -clash) >>> 31);
    }
    let count = 0;
    for (let at = 0; at < disjoint; at++) {
      const entry = kept[at];
      const type = typeOf[entry];
      if (excesses[entry] >= lows[type] && excesses[entry] <= highs[type] && bans[entry] >= depth)
        kept[count++] = entry;
    }
    return (this.lengths[size] = count);
  }
}
