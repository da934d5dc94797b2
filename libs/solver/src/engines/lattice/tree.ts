import { exactRank, isSquare } from './exact-rank.js';
import { tablesFor, type LevelTables } from './fixed-point.js';
import { MOST_ENUMERATED, type Kernel } from './kernel.js';
import type { Cut } from './slices.js';
import { addScaled, differenceOf, idleCountOf, quotient, type Rows } from './vectors.js';

/** What a walk through the tree reports to, and asks. */
export interface Visitor {
  /** Called for each vector in the cube, and for a few just outside the window. The array is used again. */
  visit(signs: Float64Array): void;
  /** Called every millisecond or so. Gives the share of the window that is still wanted, or null to end the walk. */
  pause(): number | null;
}

/** The kernel's products are in 64ths of the witness's unit. Its multiples have 5 binary places, and its distances 22. */
const PRODUCT_UNIT = 64;
const SLOPE_UNIT = PRODUCT_UNIT / 2 ** 27;
/** The kernel adds up a margin in f32. */
const MARGIN_UNIT = 1.001 * PRODUCT_UNIT;
const NODES_PER_PAUSE = 30_000;
/** A subtree shrinks by about the factor e as its root's squared length grows by this. */
const SUBTREE_DECAY = 4;
const USUAL_UNIT = 3500;

/** Whose tables each kernel holds. */
const loaded = new WeakMap<Kernel, Tree>();

/** The tree of all the coefficients that can lead to a vector in the cube, from the last row to the first. */
export class Tree {
  private constructor(
    private readonly kernel: Kernel,
    private readonly basis: readonly Float64Array[],
    private readonly levels: readonly LevelTables[],
    private readonly idleCount: number,
  ) {}

  /**
   * Null unless the rows are a basis for the terms, and one that the kernel can follow without losing a vector.
   * @param first Only vectors that use a term from this index on are wanted.
   */
  static of(kernel: Kernel, terms: readonly bigint[], window: bigint, rows: Rows, first = 0): Tree | null {
    if (terms.length > MOST_ENUMERATED || !isSquare(rows, terms.length)) return null;
    const differences = rows.map((row) => differenceOf(row, terms));
    const rank = exactRank(rows, differences, window);
    if (rank === null) return null;
    const basis = rows
      .slice(0, rank)
      .map((row, index) => Float64Array.of(quotient(differences[index], window), ...row));
    const levels = tablesFor(basis);
    return levels && new Tree(kernel, basis, levels, idleCountOf(rows, first));
  }

  /** Estimates the number of nodes on each level. The leaves are first. */
  sample(rounds: number): number[] {
    const counts = this.levels.map(() => 0);
    for (let round = 0; round < rounds && counts.length > 0; round++) {
      this.load().startSample(this.idleCount, round);
      for (let row = counts.length - 1; row >= 0; row--)
        counts[row] += this.kernel.sampleLevel(row, SUBTREE_DECAY * PRODUCT_UNIT * USUAL_UNIT) / rounds;
    }
    return counts;
  }

  /** Visits one of v and −v for each vector in the cube that lies in the shares of these cuts. */
  walk(cuts: readonly (Cut & { readonly share: number })[], visitor: Visitor): void {
    if (this.levels.length === 0) return;
    const kernel = this.load();
    const vector = new Float64Array(this.basis[0].length);
    const signs = vector.subarray(1);
    kernel.startTree(this.idleCount);
    for (const { row, ways, share } of cuts) kernel.cut(row, ways, share);
    for (let wanted = visitor.pause(); wanted !== null; wanted = visitor.pause()) {
      kernel.narrow(wanted);
      if (!kernel.advance(NODES_PER_PAUSE)) return;
      for (let leaf = kernel.takeLeaf(); leaf !== 0; leaf = kernel.takeLeaf()) {
        vector.fill(0);
        new Int32Array(kernel.memory.buffer, leaf, this.basis.length).forEach((coefficient, row) => {
          if (coefficient !== 0) addScaled(vector, coefficient, this.basis[row]);
        });
        if (signs.every((sign) => Math.abs(sign) <= 1)) visitor.visit(signs);
      }
    }
  }

  private load(): Kernel {
    const { kernel, levels } = this;
    if (loaded.get(kernel) === this) return kernel;
    kernel.openLevels(levels.length, this.basis[0].length);
    levels.forEach(({ direction, shifts, rings, slope, margin }, row) => {
      new Float32Array(kernel.memory.buffer).set(direction, kernel.directionAt() / 4);
      new Int32Array(kernel.memory.buffer).set(shifts, kernel.shiftsAt(row) / 4);
      kernel.setLevel(row, rings, SLOPE_UNIT * slope, MARGIN_UNIT * margin, MARGIN_UNIT);
    });
    loaded.set(kernel, this);
    return kernel;
  }
}
