import { fraction, isLess, type Fraction } from '../../model/fraction.js';
import type { Search } from '../../search/search.js';
import { costOfFrame, frameWith, windowOf, type Frame, type Window } from '../groups/frame.js';
import { headsOf, totalOf, type Block } from '../groups/puzzle.js';
import type { Random } from '../groups/random.js';
import type { Hunt } from '../groups/situation.js';
import type { Tree } from '../groups/tree.js';
import { Level } from './level.js';
import type { Listing } from './listing.js';
import { blocksOf } from './subsets.js';

/** Each type's window, for a frame and a ceiling: in sums, and in the listing's excesses. */
interface Limits {
  readonly frame: Frame;
  readonly ceiling: Fraction;
  readonly windows: readonly Window[];
  readonly lows: readonly number[];
  readonly highs: readonly number[];
}

const STEPS_PER_NODE = 150;
const STEPS_PER_TYPE = 15;
const STEPS_PER_WINDOW = 900;

/**
 * The ways to cover all blocks with listed subsets, one for each group. A node branches on a set of entries of which
 * every cover must hold one, and each branch bans those before it, so no cover is met twice.
 */
export class CoverTree implements Tree {
  private depth = 0;
  private readonly levels: Level[] = [];
  private readonly limits: (Limits | null)[] = [];
  private readonly chosen: number[] = [];
  /** What is left to cover, and the groups left to do it. */
  private readonly pileCounts: Int32Array;
  private readonly typeCounts: Int32Array;
  private blockCount: number;
  private heads: number;
  private excess: number;
  private readonly total: bigint;

  /**
   * @param ceiling The stage's own. The listing's may be higher, and the hunt's lower.
   * @param random To try each node's branches in another order.
   */
  constructor(
    private readonly search: Search,
    private readonly listing: Listing,
    private readonly frame: Frame,
    private readonly ceiling: Fraction,
    private readonly hunt: Hunt,
    random?: Random,
  ) {
    const { puzzle, piles, types } = listing.order;
    this.pileCounts = Int32Array.from(piles, (pile) => pile.length);
    this.typeCounts = Int32Array.from(types, (type) => type.length);
    this.blockCount = puzzle.blocks.length;
    this.heads = headsOf(puzzle.blocks);
    this.excess = Number(listing.surplus >> listing.shift);
    this.total = totalOf(puzzle);
    const bans = new Int32Array(listing.entries.length).fill(puzzle.groups.length + 1);
    for (let depth = 0; depth <= puzzle.groups.length; depth++) {
      this.levels.push(new Level(search, listing, bans, this.levels.at(-1) ?? null, random));
    }
  }

  open(isShared: boolean): number {
    const { depth, listing } = this;
    const level = this.levels[depth];
    const groupCount = listing.order.puzzle.groups.length - depth;
    this.search.spend(STEPS_PER_NODE + STEPS_PER_TYPE * this.typeCounts.length);
    level.reset();
    const limits = (this.limits[depth] = this.limitsUnder(isShared ? this.ceiling : this.hunt.ceiling()));
    if (!limits || !this.narrow(level, limits)) return 0;
    if (groupCount > 0) return level.chooseBranches(this.blockCount, groupCount, this.pileCounts);
    if (this.blockCount === 0) this.report();
    return 0;
  }

  enter(branch: number): void {
    const entry = this.levels[this.depth].take(branch);
    const { used } = this.levels[++this.depth];
    const { firstBits } = this.listing;
    used.set(this.levels[this.depth - 1].used);
    for (const pile of this.listing.entries[entry].subset) {
      const bit = firstBits[pile] + --this.pileCounts[pile];
      used[bit >> 5] |= 1 << bit;
    }
    this.chosen.push(entry);
    this.count(entry, -1);
  }

  leave(): void {
    const entry = this.chosen[--this.depth];
    this.levels[this.depth + 1].reset();
    this.chosen.pop();
    for (const pile of this.listing.entries[entry].subset) this.pileCounts[pile]++;
    this.count(entry, 1);
  }

  private count(entry: number, sign: number): void {
    const { type, subset } = this.listing.entries[entry];
    const { piles } = this.listing.order;
    this.typeCounts[type] += sign;
    this.blockCount += sign * subset.length;
    this.excess += sign * this.listing.excesses[entry];
    for (const pile of subset) this.heads += sign * piles[pile][0].makeup.heads;
  }

  /** Null if the groups so far already cost as much as the ceiling. This is decided exactly, so ties are cut off too. */
  private limitsUnder(ceiling: Fraction): Limits | null {
    const { entries, order } = this.listing;
    const above = this.depth > 0 ? this.limits[this.depth - 1] : null;
    if (!above) return this.limitsFor(this.frame, ceiling);
    const { type, sum } = entries[this.chosen[this.depth - 1]];
    if (sum < above.windows[type][0] || sum > above.windows[type][1]) return null;
    // Only the ratio's windows depend on the other groups.
    const isSame = above.ceiling === ceiling;
    if (isSame && this.frame.objective !== 'ratio') return above;
    const loadOf = (entry: number): Fraction =>
      fraction(entries[entry].sum, order.puzzle.groups[order.types[entries[entry].type][0]].share);
    const frame = (isSame ? this.chosen.slice(-1) : this.chosen).map(loadOf).reduce(frameWith, above.frame);
    return isSame && frame === above.frame ? above : this.limitsFor(frame, ceiling);
  }

  private limitsFor(frame: Frame, ceiling: Fraction): Limits | null {
    const { order, shift, surplus } = this.listing;
    this.search.spend(STEPS_PER_WINDOW * order.types.length);
    if (!isLess(costOfFrame(frame), ceiling)) return null;
    const windows = order.types.map(([group]) => windowOf(order.puzzle.groups[group], frame, ceiling, this.total));
    const excessOf = (sum: bigint, type: number): number => {
      const excess = sum - order.windows[order.types[type][0]][0];
      return Number((excess > surplus ? surplus : excess < -1n ? -1n : excess) >> shift);
    };
    const lows = windows.map(([low], type) => Math.max(0, excessOf(low, type)));
    return { frame, ceiling, windows, lows, highs: windows.map(([, high], type) => excessOf(high, type)) };
  }

  /** Sets the excesses that the next group can have if the others are to make up the rest. False if they cannot. */
  private narrow(level: Level, { lows, highs }: Limits): boolean {
    const { typeCounts, listing } = this;
    const { groups } = listing.order.puzzle;
    // Shifting takes less than 1 from each excess, from each limit and from their total.
    const margin = listing.shift === 0n ? 0 : groups.length + 1;
    let [surplus, slack] = [this.excess + margin, margin - this.excess];
    let [fewestHeads, mostHeads] = [0, 0];
    for (let type = 0; type < typeCounts.length; type++) {
      const { heads } = groups[listing.order.types[type][0]];
      surplus -= typeCounts[type] * lows[type];
      slack += typeCounts[type] * highs[type];
      fewestHeads += typeCounts[type] * heads[0];
      mostHeads += typeCounts[type] * heads[1];
    }
    for (let type = 0; type < typeCounts.length; type++) {
      level.lows[type] = Math.max(lows[type], highs[type] - slack);
      level.highs[type] = typeCounts[type] > 0 ? Math.min(highs[type], lows[type] + surplus) : -1;
    }
    return surplus >= 0 && slack >= 0 && fewestHeads <= this.heads && this.heads <= mostHeads;
  }

  private report(): void {
    const { entries, order } = this.listing;
    const taken = new Int32Array(order.piles.length);
    const unfilled = order.types.map((groups) => [...groups]);
    const placement: Block[][] = [];
    for (const entry of this.chosen) {
      const [group] = unfilled[entries[entry].type].splice(0, 1);
      placement[group] = blocksOf(order.piles, entries[entry].subset, taken);
    }
    this.hunt.found(placement);
  }
}
