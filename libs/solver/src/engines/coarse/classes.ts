/** Items that are alike: near in size, and congruent modulo the step. */
export class ItemClass {
  private readonly prefixSums: Float64Array;

  /** @param members Indices into `units`, ascending. */
  constructor(
    readonly members: readonly number[],
    units: Float64Array,
  ) {
    this.prefixSums = new Float64Array(members.length + 1);
    members.forEach((member, rank) => (this.prefixSums[rank + 1] = this.prefixSums[rank] + units[member]));
  }

  get size(): number {
    return this.members.length;
  }

  get total(): number {
    return this.prefixSums[this.size];
  }

  get isUniform(): boolean {
    return this.least(1) === this.greatest(1);
  }

  /** The least that `count` members weigh. Any other `count` of them weigh a multiple of the step more. */
  least(count: number): number {
    return this.prefixSums[count];
  }

  greatest(count: number): number {
    return this.total - this.prefixSums[this.size - count];
  }
}

/** The search for a cell takes a frame of the stack for each class. */
const MOST_RESIDUES = 1024;
const MOST_CUTS = 1024;
const MOST_NATURAL_CUTS = 128;

/** Ascending values, sorted by their residue modulo a step. Cuts at the widest gaps then make classes of them. */
export class Families {
  /** The widest first, and none of 0, so that equal values stay together. */
  private readonly gaps: Float64Array;

  private constructor(
    private readonly units: Float64Array,
    readonly step: number,
    private readonly families: readonly (readonly number[])[],
  ) {
    const gaps = new Float64Array(units.length);
    let count = 0;
    for (const family of families) {
      for (let rank = 1; rank < family.length; rank++) {
        gaps[count] = this.gapAt(family, rank);
        if (gaps[count] > 0) count++;
      }
    }
    this.gaps = gaps.subarray(0, count).sort().reverse().slice(0, MOST_CUTS);
  }

  /** Null if there are too many residues. */
  static of(units: Float64Array, step: number): Families | null {
    const byResidue = new Map<number, number[]>();
    for (let index = 0; index < units.length; index++) {
      const residue = units[index] - step * Math.floor(units[index] / step);
      const family = byResidue.get(residue);
      if (family) family.push(index);
      else if (byResidue.set(residue, [index]).size > MOST_RESIDUES) return null;
    }
    const families = [...byResidue.values()].sort((a, b) => b.length - a.length);
    return new Families(units, step, families);
  }

  /** With this many cuts, classes are as fine as they get. */
  get mostCuts(): number {
    return this.gaps.length;
  }

  /** The numbers of cuts after which the next gap is `leastDrop` times narrower, the plainest first. They part clusters. */
  naturalCuts(leastDrop: number): number[] {
    const dropAfter = (count: number): number => this.gaps[count - 1] / this.gaps[count];
    return Array.from({ length: Math.min(MOST_NATURAL_CUTS, this.mostCuts - 1) }, (_, index) => index + 1)
      .filter((count) => dropAfter(count) >= leastDrop)
      .sort((a, b) => dropAfter(b) - dropAfter(a));
  }

  /** The classes that can make the finest changes come first: those of the commonest residue, least first. */
  classes(cutCount: number): ItemClass[] {
    const widest = this.gaps.subarray(0, cutCount);
    const narrowest = widest.at(-1) ?? Infinity;
    let tiesLeft = widest.filter((gap) => gap === narrowest).length;
    return this.families.flatMap((family) => {
      const classes: ItemClass[] = [];
      for (let end = family.length, rank = end - 1; rank >= 0; rank--) {
        if (rank > 0) {
          const gap = this.gapAt(family, rank);
          if (gap < narrowest || (gap === narrowest && tiesLeft-- <= 0)) continue;
        }
        classes.push(new ItemClass(family.slice(rank, end), this.units));
        end = rank;
      }
      return classes.reverse();
    });
  }

  private gapAt(family: readonly number[], rank: number): number {
    return this.units[family[rank]] - this.units[family[rank - 1]];
  }
}
