import { abs, max, min } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import type { Kernel } from './kernel.js';
import { differenceOf, idleCountOf, quotient, type Rows } from './vectors.js';

/** Doubles can follow a window that narrows by this many bits at a time. */
const STEP_BITS = 14n;
/** A walk over a block ends here, so that a checkpoint is never far off. */
const MOST_BLOCK_NODES = 200_000;
/** A walk over a block may use this share of the squared length from its start, and the rest evenly. */
const HEAD_START = 0.1;
const [ENDED, ARRIVED] = [0, 2];
const FIRST_BLOCK_SIZE = 14;
/** Blocks stop growing while a tour takes more than this share of the time so far. */
const TOUR_SHARE = 0.25;
const SECONDS_PER_NODE = 20e-9;
/** For each entry of a basis: to narrow its window by a step, and to keep it reduced through a tour. */
const STEP_SECONDS = 150e-9;
const TOUR_SECONDS = 200e-9;

/**
 * A basis of the lattice of vectors (difference / window, signs), while it is being reduced. An answer within the
 * window is a lattice vector in the cube [−1, 1]ⁿ⁺¹. Nothing here is trusted: a poor basis only costs time.
 */
export class Basis {
  /** The rows from here on stand too high to be part of a vector in the cube, and are left as they are. */
  rank: number;
  window: bigint;
  private readonly walkedBefore: number;
  private secondsBesideWalks = 0;
  private blockSize = FIRST_BLOCK_SIZE;

  /** @param first Only vectors that use a term from this index on are wanted. */
  constructor(
    private readonly kernel: Kernel,
    private readonly search: Search,
    readonly terms: readonly bigint[],
    private readonly first = 0,
  ) {
    this.rank = terms.length;
    this.walkedBefore = kernel.walked.value;
    this.window = terms.reduce(max) << STEP_BITS;
    for (let row = 0; row < this.rank; row++) this.vector(row).fill(0)[row + 1] = 1;
  }

  get rows(): Rows {
    return this.terms.map((_, row) => Array.from(this.signs(row), (coefficient) => coefficient + 0));
  }

  /** The time spent on it. This is counted, not clocked, so a search that it steers is the same on every machine. */
  get seconds(): number {
    return this.secondsBesideWalks + SECONDS_PER_NODE * (this.kernel.walked.value - this.walkedBefore);
  }

  get idleCount(): number {
    return this.first === 0 ? 0 : idleCountOf(this.rows, this.first);
  }

  /** The lengths of the Gram–Schmidt vectors. */
  get heights(): number[] {
    return Array.from({ length: this.rank }, (_, row) => this.kernel.heightOf(row));
  }

  /** Reduces the basis for a window, in steps that each start from exact differences. It may also be a little wider. */
  narrowTo(window: bigint): void {
    const { kernel, terms } = this;
    do {
      this.search.checkpoint();
      const differences = Array.from({ length: this.rank }, (_, row) => differenceOf(this.signs(row), terms));
      this.window = max(window, min(this.window, differences.map(abs).reduce(max, 0n)) >> STEP_BITS);
      differences.forEach((difference, row) => (this.vector(row)[0] = quotient(difference, this.window)));
      kernel.setShape(this.rank, terms.length + 1);
      kernel.orthogonalise();
      kernel.reduce(0, this.rank);
      while (this.rank > 0 && kernel.heightOf(this.rank - 1) ** 2 > 1.1 * (terms.length + 1)) this.rank--;
      kernel.setShape(this.rank, terms.length + 1);
      this.secondsBesideWalks += STEP_SECONDS * terms.length ** 2;
    } while (this.window > window);
  }

  /** One tour of Schnorr's block reduction (BKZ). The blocks grow from tour to tour, as fast as keeps a tour cheap. */
  improve(): void {
    const before = this.seconds;
    this.tour(this.blockSize);
    if (this.seconds - before < TOUR_SHARE * before) this.blockSize += 2;
  }

  private tour(blockSize: number): void {
    const { kernel, rank } = this;
    kernel.orthogonalise();
    for (let first = 0; first + 1 < rank; first++) {
      const size = Math.min(blockSize, rank - first);
      if (first === 0 || size < blockSize) this.setLimits(size, (depth) => Math.min(1, HEAD_START + depth / size));
      this.search.checkpoint();
      kernel.reduce(first + size - 1, first + size);
      kernel.shorten(first, first + size, MOST_BLOCK_NODES);
    }
    kernel.reduce(0, rank);
    this.secondsBesideWalks += TOUR_SECONDS * this.terms.length ** 2;
  }

  /**
   * Offers the vectors of signs that a pruned walk over all the rows meets, and returns its number of nodes.
   * @param limitAt The greatest squared length, by the number of rows that are fixed.
   */
  walk(limitAt: (depth: number) => number, mostNodes: number, offer: (signs: Float64Array) => void): number {
    const { kernel } = this;
    const before = kernel.walked.value;
    this.setLimits(this.rank, limitAt);
    kernel.startWalk(0, this.rank, 1);
    for (let status; status !== ENDED && kernel.walked.value - before < mostNodes;) {
      this.search.checkpoint();
      status = kernel.findSigns(Math.min(MOST_BLOCK_NODES, mostNodes));
      if (status === ARRIVED) offer(new Float64Array(kernel.memory.buffer, kernel.found() + 8, this.terms.length));
    }
    return kernel.walked.value - before;
  }

  private setLimits(size: number, limitAt: (depth: number) => number): void {
    const limits = new Float64Array(this.kernel.memory.buffer, this.kernel.limits(), size);
    for (let depth = 1; depth <= size; depth++) limits[depth - 1] = limitAt(depth);
  }

  private signs(row: number): Float64Array {
    return this.vector(row).subarray(1, -1);
  }

  /** With the 0 that the kernel wants after it. */
  private vector(row: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, this.kernel.rowAt(row), this.terms.length + 2);
  }
}
