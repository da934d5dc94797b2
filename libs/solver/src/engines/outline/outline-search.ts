import type { Objective } from '../../model/goal.js';
import { firstPassing } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import { DeadEnds } from './dead-ends.js';
import { Reach, type Lot } from './reach.js';
import type { Extremes, Sketch } from './sketch.js';

/** A lot for each group, and a cost that no answer with those lots is below. */
export interface Outline {
  readonly lots: readonly Lot[];
  readonly cost: number;
}

/** What stays the same while one group is filled. */
interface Filling {
  readonly known: Extremes;
  readonly counts: Int32Array;
  /** Entry i is the most that the classes from i on have left. */
  readonly weightsFrom: Float64Array;
  /** The group's load must lie between these. */
  readonly floor: number;
  readonly roof: number;
}

/** Outlines whose costs differ by less are not told apart, so that the many that tie are not all visited. */
export const TOLERANCE = 1 + 2 ** -17;
const STEPS_PER_CHOICE = 40;
const STEPS_PER_LOT = 300;
const STEPS_PER_CLASS = 12;

/**
 * Branch and bound on a sketch, a group at a time. Each takes a block of the heaviest class that is left, and no lot
 * comes before one that is greater in dictionary order, so no outline is met twice.
 */
export class OutlineSearch {
  best: Outline | null = null;
  /** Once `run` has ended, no outline costs less. */
  ceiling = Infinity;
  private enough = 1;
  private deadEnds: DeadEnds;
  private readonly reach: Reach;
  private readonly mean: number;
  private readonly lots: Lot[] = [];
  private readonly left: Int32Array;

  constructor(
    private readonly search: Search,
    private readonly sketch: Sketch,
    private readonly objective: Objective,
  ) {
    this.deadEnds = new DeadEnds(sketch);
    this.reach = new Reach(sketch);
    this.mean = sketch.total / sketch.groupCount;
    this.left = Int32Array.from(sketch.classes, ({ size }) => size);
  }

  /** Looks for the cheapest outline below `ceiling`. One that costs `enough` ends the search. */
  run(ceiling: number, enough: number): void {
    this.ceiling = ceiling;
    this.enough = enough;
    this.deadEnds = new DeadEnds(this.sketch);
    this.place(this.sketch.known);
  }

  private costOf({ greatest, least }: Extremes): number {
    const { objective, mean } = this;
    return Math.max(
      this.enough,
      (objective === 'smallest' ? mean : greatest) / (objective === 'largest' ? mean : least),
    );
  }

  /** Fills the next group in every way. */
  private place(before: Extremes): void {
    const { sketch, lots, left, reach } = this;
    const groupsLeft = sketch.groupCount - lots.length;
    this.search.spend(STEPS_PER_LOT * (lots.length + 2) + STEPS_PER_CLASS * left.length);
    const rest = reach.lotOf(left, groupsLeft);
    const known = rest && reach.narrow(reach.narrowWithin(before, rest), [...lots, rest]);
    if (!known || this.costOf(known) >= this.ceiling) return;
    if (groupsLeft === 1) {
      this.best = {
        lots: [...lots, rest].map((lot) => ({ ...lot, counts: lot.counts.slice() })),
        cost: this.costOf(known),
      };
      this.ceiling = this.best.cost / TOLERANCE;
      return;
    }
    if (this.deadEnds.has(left, groupsLeft, known)) return;
    const weightsFrom = new Float64Array(left.length + 1);
    for (let index = left.length - 1; index >= 0; index--) {
      weightsFrom[index] = weightsFrom[index + 1] + sketch.classes[index].greatest(left[index]);
    }
    const filling = { known, counts: new Int32Array(left.length), weightsFrom, ...this.windowFor(known) };
    const last = lots.at(-1)?.counts;
    const limit = last && left[last.findIndex((count) => count > 0)] > 0 ? last : null;
    if (lots.length < sketch.giantCount) this.placeAlone(filling);
    else if (filling.floor <= filling.roof) this.extend(filling, 0, 0, 0, 0, limit);
    if (!limit) this.deadEnds.add(left, groupsLeft, known);
  }

  /** The loads that the next group can have: by the ceiling, and then because all loads add up to the total. */
  private windowFor({ greatest, least }: Extremes): { floor: number; roof: number } {
    const { objective, mean, ceiling, lots, left } = this;
    const { classes, groupCount, total } = this.sketch;
    const heaviest = classes.find((_, index) => left[index] > 0)?.least(1) ?? 0;
    const low = objective === 'largest' ? 0 : (objective === 'ratio' ? Math.max(greatest, heaviest) : mean) / ceiling;
    const high = objective === 'smallest' ? total : (objective === 'ratio' ? least : mean) * ceiling;
    const others = groupCount - lots.length - 1;
    const floor = lots.reduce((rest, lot) => rest - Math.min(lot.high, high), total - others * high);
    let roof = lots.reduce((rest, lot) => rest - Math.max(lot.low, low), total - others * low);
    // These sums are rounded relative to the total, so they are widened by more than that.
    const margin = total * 2 ** -44;
    // What a block weighs above the lowest load is lost to the other groups. This group has the heaviest such block,
    // and if the rest leaves it less than two lowest loads, it has no second.
    let lost = 0;
    for (let index = 0; index < left.length && classes[index].least(1) > low; index++) {
      lost += left[index] * (classes[index].least(1) - low);
    }
    if (roof - lost + margin < 2 * low) roof += Math.max(0, heaviest - low) - lost;
    return { floor: Math.max(low, floor - margin), roof: Math.min(high, roof + margin) };
  }

  /**
   * Tries the lot as it is, and then with blocks of each class from `from` on.
   * @param limit The lot before, while this one equals it so far.
   */
  private extend(
    filling: Filling,
    from: number,
    size: number,
    low: number,
    high: number,
    limit: Int32Array | null,
  ): void {
    const { known, counts, weightsFrom, floor, roof } = filling;
    const { classes, fluid, heads } = this.sketch;
    const { left } = this;
    const room = heads[1] - size;
    const fluidWeight = fluid.greatest(Math.min(fluid.size, room));
    if ((size > 0 || left.every((count) => count === 0)) && high + fluidWeight >= floor) this.close(filling);

    for (let index = from; index < left.length && room > 0; index++) {
      const members = classes[index];
      this.search.spend(STEPS_PER_CHOICE);
      if (high + Math.min(weightsFrom[index], room * members.greatest(1)) + fluidWeight < floor) return;
      const most = Math.min(left[index], room, limit?.[index] ?? room);
      const fitting = most < 2 ? most : firstPassing(1, most + 1, (count) => low + members.least(count) > roof) - 1;
      for (let count = fitting; count > 0 && low + members.least(count) <= roof; count--) {
        const newHigh = high + members.greatest(count);
        if (newHigh + weightsFrom[index + 1] + fluidWeight < floor) break;
        if (this.costOf(known) >= this.ceiling) return;
        left[index] -= counts[index] = count;
        const newLimit = count === limit?.[index] ? limit : null;
        this.extend(filling, index + 1, size + count, low + members.least(count), newHigh, newLimit);
        left[index] += count;
        counts[index] = 0;
      }
      if (size === 0 && left[index] > 0) return;
      if (limit?.[index]) limit = null;
    }
  }

  private placeAlone(filling: Filling): void {
    const index = this.left.findIndex((count) => count > 0);
    this.left[index] -= filling.counts[index] = 1;
    this.close(filling);
    this.left[index]++;
  }

  private close({ known, counts, floor, roof }: Filling): void {
    this.search.spend(STEPS_PER_CHOICE + 4 * counts.length);
    const lot = this.reach.lotOf(counts, 1);
    if (!lot || lot.high < floor || lot.low > roof) return;
    this.lots.push(lot);
    this.place(known);
    this.lots.pop();
  }
}
