import type { Range } from '../../model/goal.js';
import { firstPassing } from '../../model/integers.js';
import type { ItemClass } from './classes.js';
import { Cover } from './cover.js';

/**
 * The subsets that take `counts[i]` items of class i. Their sums lie in the progression `low`, `low` + step, …, `high`,
 * and both ends are sums.
 */
export interface Cell {
  readonly counts: readonly number[];
  readonly low: number;
  readonly high: number;
  /** The greatest member of the progression that does not pass the ceiling. */
  readonly value: number;
}

/** Whether a cell's value is known to be a subset sum. */
export function isAttained({ low, high, value }: Cell): boolean {
  return value === low || value === high;
}

/** Wanted: the greatest subset sum above `floor` and up to `ceiling`. One within `slack` of what can be proved will do. */
export interface Aim {
  readonly floor: number;
  readonly ceiling: number;
  readonly slack: number;
  /** How many items the subset may have. */
  readonly counts: Range;
}

export interface CoarseOptimum {
  /** No subset sum lies above this and up to the ceiling. */
  readonly ceiling: number;
  readonly cell: Cell | null;
}

/** Of the cells above the floor: any, though the roomiest of the first few, or that of the greatest value. */
type Wanted = 'any' | 'greatest';

/** How many counts may be tried for each progression that the covers may take. */
const TRIES_PER_ENTRY = 4;
const TRIES_FOR_ROOM = 2000;
const TRIES_PER_CHECKPOINT = 4096;

/**
 * Solves the coarse problem, in which only the count taken from each class matters, by branch and bound from the last
 * class down. Covers of the classes below prune it; while they are exact, that is a meet in the middle.
 */
export class CellSearch {
  /** In these three, entry i is for the classes below i. The covers end where they would have too many residues. */
  private readonly covers: Cover[] = [];
  private readonly totals = [0];
  private readonly sizes = [0];
  private readonly counts: number[];
  private floor: number;
  private ceiling: number;
  private best: Cell | null = null;
  private wanted: Wanted = 'any';
  private triesLeft = 0;

  constructor(
    private readonly classes: readonly ItemClass[],
    private readonly step: number,
    private readonly aim: Aim,
    private readonly checkpoint: () => void,
  ) {
    classes.forEach(({ total, size }, index) => {
      this.totals.push(this.totals[index] + total);
      this.sizes.push(this.sizes[index] + size);
    });
    this.counts = classes.map(() => 0);
    ({ floor: this.floor, ceiling: this.ceiling } = aim);
  }

  /** @param entries About how many progressions the covers may take in all. */
  solve(entries: number): CoarseOptimum {
    const { floor, ceiling, slack } = this.aim;
    this.growCovers(entries);
    const whole = this.covers.at(this.classes.length);
    if (whole) this.ceiling = firstPassing(floor, ceiling, (sum) => !whole.mayMeet(sum + 1, ceiling, 0));

    // The covers prune best for a narrow aim, and mostly there is a cell at the ceiling.
    const nearCeiling = Math.max(floor, this.ceiling - slack - 1);
    const isExhausted = this.searchAbove(nearCeiling, 'any', TRIES_PER_ENTRY * entries);
    if (this.best || !isExhausted) return { ceiling: this.ceiling, cell: this.best };
    this.ceiling = nearCeiling;
    if (this.searchAbove(floor, 'greatest', TRIES_PER_ENTRY * entries)) this.ceiling = this.floor;
    return { ceiling: this.ceiling, cell: this.best };
  }

  /** False if the search ends early. */
  private searchAbove(floor: number, wanted: Wanted, tries: number): boolean {
    [this.floor, this.wanted, this.triesLeft] = [floor, wanted, tries];
    return floor >= this.ceiling || this.descend(this.classes.length - 1, 0, 0, 0);
  }

  private growCovers(entries: number): void {
    const { classes, step, totals, floor, ceiling } = this;
    const total = totals[classes.length];
    let entriesLeft = entries;
    this.covers.push(Cover.of(step, 0, 1, (add) => add(0, 0)));
    for (const [index, members] of classes.entries()) {
      this.checkpoint();
      const own = Cover.of(step, members.total, members.size + 1, (add) => {
        for (let count = 0; count <= members.size; count++) add(members.least(count), members.greatest(count));
      });
      // The lowest covers get most: they stand in for the most branches.
      const room = Math.max(4, entriesLeft / 2, entries / classes.length);
      const options = own.thinnedTo(Math.max(Math.sqrt(room), room / this.covers[index].size));
      const below = this.covers[index].thinnedTo(room / options.size);
      if (below.size * options.size > Math.max(entries, below.size + options.size)) return;
      entriesLeft -= below.size * options.size;
      this.covers.push(below.plus(options, floor + 1 - (total - totals[index + 1]), ceiling));
    }
  }

  /** Tries the counts of one class, from the likeliest outwards. False if the search ends early. */
  private descend(index: number, low: number, high: number, taken: number): boolean {
    if (index < 0) return this.keep(low, high);
    const members = this.classes[index];
    const share = (this.ceiling - (low + high) / 2) / (this.totals[index + 1] || 1);
    const [fewest, most] = this.aim.counts;
    const canReach = (count: number): boolean => high + members.greatest(count) + this.totals[index] > this.floor;
    const isTooHeavy = (count: number): boolean => low + members.least(count) > this.ceiling;
    const first = firstPassing(Math.max(0, fewest - taken - this.sizes[index]), members.size, canReach);
    const last = firstPassing(0, Math.min(members.size, most - taken) + 1, isTooHeavy) - 1;
    if (first > last) return true;
    const likeliest = Math.max(first, Math.min(last, Math.round(share * members.size)));
    for (let up = likeliest, down = likeliest - 1; up <= last || down >= first;) {
      const count = up <= last && (down < first || up - likeliest <= likeliest - down) ? up++ : down--;
      if (--this.triesLeft < 0) return false;
      if (this.triesLeft % TRIES_PER_CHECKPOINT === 0) this.checkpoint();
      const newLow = low + members.least(count);
      const newHigh = high + members.greatest(count);
      if (!this.mayLead(index, newLow, newHigh)) continue;
      this.counts[index] = count;
      const floor = this.floor;
      if (!this.descend(index - 1, newLow, newHigh, taken + count)) return false;
      if (index === 0 && this.wanted === 'any') break;
      if (this.floor > floor && !this.mayLead(index + 1, low, high)) break;
    }
    return true;
  }

  /** Whether the classes below `index` might bring a sum of those above, from `low` to `high`, within the aim. */
  private mayLead(index: number, low: number, high: number): boolean {
    return (
      index >= this.covers.length || this.covers[index].mayMeet(this.floor + 1 - low, this.ceiling - low, high - low)
    );
  }

  private keep(low: number, high: number): boolean {
    const { best, ceiling, step } = this;
    const value = Math.min(high, low + step * Math.floor((ceiling - low) / step));
    const cell = { counts: [...this.counts], low, high, value };
    if (this.wanted === 'greatest') {
      [this.best, this.floor] = [cell, value];
      return true;
    }
    if (!best || this.roomIn(cell) > this.roomIn(best)) this.best = cell;
    this.triesLeft = Math.min(this.triesLeft, TRIES_FOR_ROOM);
    return !isAttained(cell);
  }

  /** A measure of how many of a cell's subsets lie near its value; infinite if one is known to have it. */
  private roomIn(cell: Cell): number {
    if (isAttained(cell)) return Infinity;
    const { counts, low, high, value } = cell;
    let swaps = 0;
    this.classes.forEach((members, index) => {
      if (!members.isUniform) swaps += Math.min(counts[index], members.size - counts[index]);
    });
    return (swaps * Math.min(value - low, high - value)) / (high - low);
  }
}
