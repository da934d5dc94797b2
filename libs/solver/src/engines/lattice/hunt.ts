import type { Basis } from './basis.js';
import { expectedShortest } from './volumes.js';

/** Longer vectors than this, in squared length beside the shortest, seldom have only signs as their coordinates. */
const LONGEST = 1.55;
/** Each walk is meant to have this many nodes for each second spent so far, and is cut off at a few times that. */
const NODES_PER_SECOND_SPENT = 12e6;
const MOST_OVERRUN = 3;

/**
 * Looks for short lattice vectors that are answers. Each round improves the basis, and then walks the few branches that
 * are likeliest to hold one (the extreme pruning of Gama, Nguyen and Regev). It proves nothing.
 */
export class Hunt {
  /** How much of the squared length the last rows may take at once. A walk grows about as e to this power. */
  private headStart = 2;

  constructor(
    private readonly basis: Basis,
    private readonly offer: (signs: Float64Array) => void,
  ) {}

  round(): void {
    const { basis, headStart } = this;
    basis.improve();
    const longest = Math.min(basis.terms.length + 1, LONGEST * Math.max(2, expectedShortest(basis.heights)));
    const wanted = NODES_PER_SECOND_SPENT * basis.seconds;
    const limitAt = (depth: number): number => headStart + (longest - headStart) * (depth / basis.rank) ** 2;
    const nodes = basis.walk(limitAt, MOST_OVERRUN * wanted, this.offer);
    this.headStart = Math.min(longest, headStart + Math.min(1.5, 0.7 * Math.log(wanted / (nodes + 1))));
  }
}
