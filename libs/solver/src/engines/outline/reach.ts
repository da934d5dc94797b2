import type { Extremes, Sketch } from './sketch.js';

/** What one group takes of each class, or what several take together. */
export interface Lot {
  readonly groupCount: number;
  readonly counts: Int32Array;
  /** The weight of the classes whose blocks are all equal. */
  readonly exact: number;
  /** How many blocks of the fluid the head counts ask for, and allow. */
  readonly fewest: number;
  readonly most: number;
  /** The least and the greatest mean load. */
  readonly low: number;
  readonly high: number;
}

/** What the loads of lots can be. */
export class Reach {
  /** The classes whose blocks differ. */
  private readonly wide: readonly number[];
  private readonly taken: Int32Array;

  constructor(private readonly sketch: Sketch) {
    const { classes } = sketch;
    this.wide = [...classes.keys()].filter((index) => !classes[index].isUniform);
    this.taken = new Int32Array(classes.length);
  }

  /** Null if the fluid cannot make up its head counts. */
  lotOf(counts: Int32Array, groupCount: number): Lot | null {
    const { classes, fluid, heads } = this.sketch;
    let [size, low, high] = [0, 0, 0];
    for (let index = 0; index < counts.length; index++) {
      if (counts[index] === 0) continue;
      size += counts[index];
      low += classes[index].least(counts[index]);
      high += classes[index].greatest(counts[index]);
    }
    const fewest = Math.max(0, groupCount * heads[0] - size);
    const most = Math.min(fluid.size, groupCount * heads[1] - size);
    if (fewest > most) return null;
    let exact = low;
    for (const index of this.wide) exact -= classes[index].least(counts[index]);
    [low, high] = [(low + fluid.least(fewest)) / groupCount, (high + fluid.greatest(most)) / groupCount];
    return { groupCount, counts, exact, fewest, most, low, high };
  }

  /**
   * Narrows what is known, for lots that take all blocks between them. The groups that are heaviest at best cannot all
   * have the lightest blocks of a class, so they are weighed together, and so are the lightest. Null if nothing fits.
   */
  narrow(known: Extremes, lots: readonly Lot[]): Extremes | null {
    const { fluid, groupCount, total } = this.sketch;
    let [allFewest, allMost] = [0, 0];
    for (const { fewest, most } of lots) [allFewest, allMost] = [allFewest + fewest, allMost + most];
    if (allFewest > fluid.size || allMost < fluid.size) return null;

    let { greatest, least } = known;
    const separate = (count: number, weight: number): void => {
      greatest = Math.max(greatest, weight / count);
      if (count < groupCount) least = Math.min(least, (total - weight) / (groupCount - count));
    };
    this.eachPrefix(
      lots.toSorted((a, b) => b.low - a.low),
      allMost,
      separate,
    );
    this.eachPrefix(
      lots.toSorted((a, b) => b.high - a.high),
      allMost,
      separate,
    );
    return { greatest, least };
  }

  /** Narrows it by counting: where the blocks of a lot of several groups do not divide evenly, some groups have one more. */
  narrowWithin({ greatest, least }: Extremes, { counts, groupCount, high }: Lot): Extremes {
    const size = counts.reduce((total, count) => total + count, 0);
    const crowded = size % groupCount;
    if (crowded === 0) return { greatest, least };
    let weight = 0;
    for (let index = counts.length - 1, wanted = crowded * Math.ceil(size / groupCount); wanted > 0; index--) {
      weight += this.sketch.classes[index].least(Math.min(wanted, counts[index]));
      wanted -= counts[index];
    }
    const others = (Math.ceil(high * groupCount) - weight) / (groupCount - crowded);
    return { greatest: Math.max(greatest, weight / crowded), least: Math.min(least, others) };
  }

  /** Visits the number of groups in the first lot, the first two and so on, and the least that they weigh. */
  private eachPrefix(lots: readonly Lot[], allMost: number, visit: (count: number, weight: number) => void): void {
    const { classes, fluid } = this.sketch;
    const taken = this.taken.fill(0);
    let [count, exact, fewest, othersMost] = [0, 0, 0, allMost];
    for (const lot of lots) {
      count += lot.groupCount;
      exact += lot.exact;
      fewest += lot.fewest;
      othersMost -= lot.most;
      let weight = exact + fluid.least(Math.max(fewest, fluid.size - othersMost));
      for (const index of this.wide) weight += classes[index].least((taken[index] += lot.counts[index]));
      visit(count, weight);
    }
  }
}
