import type { Extremes, Sketch } from './sketch.js';

const MOST_ENTRIES = 2 ** 18;

/**
 * What was left, and known of the loads, wherever a search found nothing below its ceiling. Where each class has one
 * value and there is no fluid, the groups before matter in no other way. So the many ways to fill groups that decide
 * nothing do not each repeat the search of the rest. For other sketches it keeps nothing.
 */
export class DeadEnds {
  /** By the number of groups that are left. */
  private readonly tables: Map<number, Extremes>[];
  private readonly isKept: boolean;
  private size = 0;

  constructor(private readonly sketch: Sketch) {
    const { classes, fluid, groupCount } = sketch;
    const keyCount = classes.reduce((count, { size }) => count * (size + 1), 1);
    this.isKept =
      fluid.size === 0 && classes.every(({ isUniform }) => isUniform) && keyCount <= Number.MAX_SAFE_INTEGER;
    this.tables = Array.from({ length: groupCount + 1 }, () => new Map<number, Extremes>());
  }

  has(left: Int32Array, groupsLeft: number, { greatest, least }: Extremes): boolean {
    const known = this.isKept ? this.tables[groupsLeft].get(this.keyOf(left)) : undefined;
    return known !== undefined && known.greatest <= greatest && known.least >= least;
  }

  add(left: Int32Array, groupsLeft: number, known: Extremes): void {
    if (this.isKept && this.size++ < MOST_ENTRIES) this.tables[groupsLeft].set(this.keyOf(left), known);
  }

  private keyOf(left: Int32Array): number {
    let key = 0;
    for (let index = 0; index < left.length; index++) key = key * (this.sketch.classes[index].size + 1) + left[index];
    return key;
  }
}
