import { bitLength, min } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import type { Window } from '../groups/frame.js';
import { isFilledBy, type Block, type Group, type Puzzle } from '../groups/puzzle.js';
import { Half, splitOf, type Split } from './halves.js';
import type { Pile } from './piles.js';
import type { Factor } from './sum-list.js';
import { STEPS_PER_SUM, WindowSweep } from './window-sweep.js';

/** The index of a pile for each block that is taken, like ones side by side. */
export type Subset = readonly number[];

/** The subsets with one head count, as a question about whole doubles. */
interface Query {
  readonly heads: number;
  readonly piles: readonly number[];
  readonly factors: readonly Factor[];
  readonly low: number;
  readonly high: number;
  readonly split: Split;
  /** What the heads add to the weight of a subset, if no digits were cut: its sum is then known without adding again. */
  readonly offset: number | null;
}

/** Four lists' entries are added up, and the total must stay exact. */
const MOST_BITS = 51;
const MOST_HALF_SUMS = 2 ** 38;
const STEPS_PER_PILE = 2000;
const STEPS_PER_CHECK = 400;
const STEPS_PER_TAGGED_CHECK = 1350;

/**
 * The subsets of a puzzle's blocks that fill a group: they keep its rules, and bring its sum into a window.
 * A thread keeps them from step to step, so each call is given the search of its own step.
 */
export class Subsets {
  private readonly queries: Query[] = [];
  private sweeps: WindowSweep[] | null = null;

  constructor(
    search: Search,
    private readonly puzzle: Puzzle,
    private readonly piles: readonly Pile[],
    private readonly group: Group,
    private readonly window: Window,
  ) {
    for (let heads = Math.max(0, group.heads[0]); heads <= group.heads[1]; heads++) {
      search.spend(STEPS_PER_PILE * piles.length);
      const query = queryFor(piles, heads, window[0] - group.sum, window[1] - group.sum);
      if (query) this.queries.push(query);
    }
  }

  /** To find them, if they are few. */
  get steps(): number {
    return this.queries.reduce((steps, { split }) => steps + STEPS_PER_SUM * (split.light + split.heavy), 0);
  }

  /** About how many there would be if the window began at 0. */
  get mostCount(): number {
    return this.queries.reduce((count, { split }) => count + split.all, 0);
  }

  /** Builds the lists, and returns whether they fit in memory. */
  prepare(search: Search): boolean {
    if (this.sweeps) return true;
    const sweeps: WindowSweep[] = [];
    for (const { factors, low, high, split } of this.queries) {
      if (!(Math.max(split.light, split.heavy) <= MOST_HALF_SUMS)) return false;
      const light = Half.of(search, factors, [0, split.at], high, split.light);
      const heavy = Half.of(search, factors, [split.at, factors.length], high, split.heavy);
      if (!light || !heavy) return false;
      const [left, right] = split.light < split.heavy ? [light, heavy] : [heavy, light];
      sweeps.push(new WindowSweep(left, right, low, high));
    }
    this.sweeps = sweeps;
    return true;
  }

  release(): void {
    this.sweeps = null;
  }

  /**
   * Visits each once, or those of one of several parts, with how far the group's sum is above the window's low end.
   * The subset is the visitor's only until it returns. Doubles filter, and integers decide.
   */
  forEach(search: Search, visit: (subset: Subset, excess: bigint) => void, part = 0, parts = 1): void {
    const { puzzle, piles, group, window } = this;
    if (!this.prepare(search)) throw new Error('The lists of these subsets do not fit in memory.');
    const [start, width] = [group.sum - window[0], window[1] - window[0]];
    const hasTags = puzzle.tagRanges.length > 0;
    this.queries.forEach((query, index) => {
      const check = (subset: number[], total: number): void => {
        search.spend(hasTags ? STEPS_PER_TAGGED_CHECK : STEPS_PER_CHECK);
        let excess = query.offset === null ? start : start + BigInt(total - query.offset);
        let heads = 0;
        for (let at = 0; at < subset.length; at++) {
          const block = piles[(subset[at] = query.piles[subset[at]])][0];
          if (query.offset === null) excess += block.weight;
          heads += block.makeup.heads;
        }
        if (excess < 0n || excess > width || heads !== query.heads) return;
        if (!hasTags || isFilledBy(puzzle, group, blocksOf(piles, subset))) visit(subset, excess);
      };
      this.sweeps?.[index].run(search, check, part, parts);
    });
  }
}

/** Takes a subset's blocks from the piles, going on from the counts in `taken`. */
export function blocksOf(piles: readonly Pile[], subset: Subset, taken = new Int32Array(piles.length)): Block[] {
  return subset.map((pile) => piles[pile][taken[pile]++]);
}

/**
 * A head count is folded into the weights: each head weighs more than the whole window, so a sum in the window has the
 * right count. Weights are then cut to fit a double. Each loses less than 1, so the window opens by 1 for each block.
 */
function queryFor(piles: readonly Pile[], heads: number, low: bigint, high: bigint): Query | null {
  const usable = [...piles.keys()].filter((pile) => piles[pile][0].makeup.heads <= heads);
  const headsOf = (pile: number): bigint => BigInt(piles[pile][0].makeup.heads);
  // What every head weighs at the least tells no subsets apart, and would only cost digits.
  const common =
    heads === 0 ? 0n : usable.reduce((least, pile) => min(least, piles[pile][0].weight / headsOf(pile)), high);
  const reach = high - common * BigInt(heads);
  if (high < 0n || reach < 0n || low > high) return null;
  const perHead = reach + 1n - common;
  const offset = perHead * BigInt(heads);
  const shift = BigInt(Math.max(0, bitLength(high + offset) - MOST_BITS));
  const weighed = usable
    .filter((pile) => piles[pile][0].weight - common * headsOf(pile) <= reach)
    .map((pile) => ({ pile, weight: Number((piles[pile][0].weight + perHead * headsOf(pile)) >> shift) }))
    .sort((a, b) => a.weight - b.weight);
  const factors = weighed.map(({ pile, weight }) => ({ weight, copies: piles[pile].length }));
  const lost = shift === 0n ? 0 : factors.reduce((count, { copies }) => count + copies, 0);
  const top = Number((high + offset) >> shift);
  return {
    heads,
    piles: weighed.map(({ pile }) => pile),
    factors,
    low: Math.max(0, Number((low + offset) >> shift) - lost),
    high: top,
    split: splitOf(factors, top),
    offset: shift === 0n && offset >= 0n ? Number(offset) : null,
  };
}
