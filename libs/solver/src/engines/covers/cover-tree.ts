import { fraction, isLess, type Fraction } from '../../model/fraction.js';
import type { Random } from '../../model/random.js';
import type { Search } from '../../search/search.js';
import { costOfFrame, frameWith, windowOf, type Frame } from '../groups/frame.js';
import { headsOf, totalOf, type Group } from '../groups/puzzle.js';
import type { Hunt } from '../groups/situation.js';
import type { Tree } from '../groups/tree.js';
import { Level, type Remainder } from './level.js';
import { lowestBit, type Listing } from './listing.js';

/** Each type's window for a frame and a ceiling, in the listing's excesses. */
interface Limits {
  readonly frame: Frame;
  readonly ceiling: Fraction;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** An entry strictly between these is surely within the window, and changes no other. */
  readonly quietLows: Float64Array;
  readonly quietHighs: Float64Array;
}

const STEPS_PER_NODE = 200;
const STEPS_PER_TYPE = 15;
const STEPS_PER_WINDOW = 2000;

/**
 * The ways to cover all blocks with listed subsets, one for each group. A node branches on a set of entries of which
 * every cover must hold one, and each branch bans those before it, so no cover is met twice.
 */
export class CoverTree implements Tree {
  private readonly levels: Level[] = [];
  private readonly limits: (Limits | null)[] = [];
  private readonly chosen: number[] = [];
  private readonly left: Remainder;
  private readonly typeGroups: readonly Group[];
  private readonly pileHeads: Int32Array;
  /** Shifting takes less than 1 from each excess, from each limit and from their total. */
  private readonly margin: number;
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
    this.left = {
      piles: Int32Array.from(piles, (pile) => pile.length),
      types: Int32Array.from(types, (type) => type.length),
      groups: puzzle.groups.length,
      blocks: puzzle.blocks.length,
      heads: headsOf(puzzle.blocks),
      excess: Number(listing.surplus >> listing.shift),
    };
    this.typeGroups = types.map(([group]) => puzzle.groups[group]);
    this.pileHeads = Int32Array.from(piles, ([block]) => block.makeup.heads);
    this.margin = listing.shift === 0n ? 0 : puzzle.groups.length + 1;
    this.total = totalOf(puzzle);
    const shared = { search, listing, random, ...Level.scratchFor(listing) };
    for (let depth = 0; depth <= puzzle.groups.length; depth++) {
      this.levels.push(new Level(shared, this.levels.at(-1) ?? null));
      this.limits.push(null);
    }
  }

  open(isShared: boolean): number {
    const { left, chosen } = this;
    const level = this.levels[chosen.length];
    this.search.spend(STEPS_PER_NODE + STEPS_PER_TYPE * left.types.length);
    const limits = (this.limits[chosen.length] = this.limitsUnder(isShared ? this.ceiling : this.hunt.ceiling()));
    if (!limits || !this.hasHeadsLeft() || !level.narrow(left, limits.lows, limits.highs, this.margin)) return 0;
    if (left.groups > 0) return level.chooseBranches(left);
    if (left.blocks === 0) this.hunt.found(this.listing.placementOf(chosen));
    return 0;
  }

  enter(branch: number): void {
    const entry = this.levels[this.chosen.length].take(branch);
    this.count(entry, -1, this.levels[this.chosen.push(entry)].used);
  }

  leave(): void {
    const { chosen } = this;
    const level = this.levels[chosen.length];
    level.liftBans();
    this.count(chosen[chosen.length - 1], 1, level.used);
    chosen.pop();
  }

  /** Takes an entry from what is left, or puts it back, and notes in `used` the bits of the blocks that are gone. */
  private count(entry: number, sign: number, used: Int32Array): void {
    const { left, pileHeads } = this;
    const { masks, words, pileOfBit, firstBits, typeOf, excesses } = this.listing;
    const usedAbove = this.levels[this.chosen.length - 1].used;
    for (let word = 0; word < words; word++) used[word] = usedAbove[word];
    for (let word = 0; word < words; word++) {
      for (let bits = masks[entry * words + word]; bits !== 0; bits &= bits - 1) {
        const pile = pileOfBit[32 * word + lowestBit(bits)];
        const bit = firstBits[pile] + (left.piles[pile] += sign);
        if (sign < 0) used[bit >> 5] |= 1 << bit;
        left.blocks += sign;
        left.heads += sign * pileHeads[pile];
      }
    }
    left.types[typeOf[entry]] += sign;
    left.groups += sign;
    left.excess += sign * excesses[entry];
  }

  private hasHeadsLeft(): boolean {
    const { left, typeGroups } = this;
    let fewest = 0;
    let most = 0;
    for (let type = 0; type < typeGroups.length; type++) {
      fewest += left.types[type] * typeGroups[type].heads[0];
      most += left.types[type] * typeGroups[type].heads[1];
    }
    return fewest <= left.heads && left.heads <= most;
  }

  private limitsUnder(ceiling: Fraction): Limits | null {
    const { chosen, listing } = this;
    const above = chosen.length > 0 ? this.limits[chosen.length - 1] : null;
    if (above?.ceiling !== ceiling) return this.limitsFor(this.frame, chosen, ceiling);
    const entry = chosen[chosen.length - 1];
    const type = listing.typeOf[entry];
    const isQuiet = listing.excesses[entry] > above.quietLows[type] && listing.excesses[entry] < above.quietHighs[type];
    return isQuiet ? above : this.limitsFor(above.frame, [entry], ceiling);
  }

  /** Null if with these entries the cost is already the ceiling's. That is decided exactly, so ties are cut off too. */
  private limitsFor(known: Frame, entries: readonly number[], ceiling: Fraction): Limits | null {
    const { listing, typeGroups } = this;
    const { order, shift, surplus } = listing;
    this.search.spend(STEPS_PER_WINDOW * typeGroups.length);
    const loads = entries.map((entry) => fraction(listing.sumOf(entry), typeGroups[listing.typeOf[entry]].share));
    const frame = loads.reduce(frameWith, known);
    if (!isLess(costOfFrame(frame), ceiling)) return null;

    const [lows, highs, quietLows, quietHighs] = [0, 0, 0, 0].map(() => new Float64Array(typeGroups.length));
    typeGroups.forEach((group, type) => {
      const excessOf = (sum: bigint): number => {
        const excess = sum - order.windows[type][0];
        return Number((excess > surplus ? surplus : excess < -1n ? -1n : excess) >> shift);
      };
      const [low, high] = windowOf(group, frame, ceiling, this.total).map(excessOf);
      // Only the ratio's windows depend on the other groups.
      const [least, greatest] = [frame.least, frame.greatest].map(
        (load) => (load.numerator * group.share) / load.denominator,
      );
      const isRatio = frame.objective === 'ratio';
      const edge = shift === 0n ? 1 : 0;
      [lows[type], highs[type]] = [Math.max(0, low), high];
      quietLows[type] = isRatio ? excessOf(least) : low - edge;
      quietHighs[type] = (isRatio ? excessOf(greatest) : high) + edge;
    });
    return { frame, ceiling, lows, highs, quietLows, quietHighs };
  }
}
