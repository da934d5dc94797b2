import { firstPassing } from '../../model/integers.js';
import type { Arc } from './bands.js';
import { quickProduct, type Factor, type Product } from './factor.js';
import { HashedList } from './hashed-list.js';
import type { Address, Kernel } from './kernel.js';
import type { LinearHash } from './linear-hash.js';

/** Runs are made of whole cells. Finer cells would add fewer sums to a band, but their table would miss the cache. */
const CELLS_PER_BAND = 24;

/**
 * One half of the sign choices: each of its sums is an outer entry plus an inner entry (Schroeppel and Shamir). The
 * sums are never all in memory. They pass through a buffer band by band, and a sum is known by its *place* there.
 */
export class Half {
  /** Numbers the sums, and knows their exact values. */
  readonly sums: Product;
  /** The tags of the sums in the buffer. */
  readonly tags: Address;
  count = 0;
  private readonly inner: HashedList;
  private readonly outer: HashedList;
  private readonly outerKeys: Address;
  /** For each outer entry, the place of its run in the buffer and the inner rank that the run starts at. */
  private readonly runStarts: Address;
  private readonly runFirsts: Address;
  private outersInBuffer = { from: 0, to: 0 };

  constructor(
    private readonly kernel: Kernel,
    innerFactors: readonly Factor[],
    outerFactors: readonly Factor[],
    key: LinearHash,
    bandCount: number,
    readonly capacity: number,
  ) {
    this.inner = new HashedList(kernel, innerFactors, key, CELLS_PER_BAND * 2 * bandCount);
    this.outer = new HashedList(kernel, outerFactors, key, Infinity);
    this.sums = quickProduct([...innerFactors, ...outerFactors]);
    const outerSize = this.outer.size;
    this.outerKeys = kernel.allocate(outerSize);
    this.runStarts = kernel.allocate(outerSize + 1);
    this.runFirsts = kernel.allocate(outerSize);
    this.tags = kernel.allocate(capacity);
    this.outer.writeHashes(this.outerKeys, key);
  }

  setTags(tag: LinearHash): void {
    for (const list of [this.inner, this.outer]) list.writeHashes(list.tags, tag);
  }

  /** Fills the buffer with the sums whose keys lie in `arc`, and calls `use`; more than once if they crowd the band. */
  forBand(arc: Arc, tagOffset: number, use: () => void): void {
    const { inner, outer, kernel } = this;
    const outerSize = outer.size;
    for (let next = 0, skip = 0; next < outerSize;) {
      // prettier-ignore
      this.count = kernel.exports.fillBand(
        this.outerKeys, outer.tags, outerSize,
        inner.cellStarts, inner.cellShift, inner.tags, inner.size,
        this.runStarts, this.runFirsts, this.tags, this.capacity,
        arc.from, arc.to, tagOffset, next, skip,
      );
      const from = next;
      next = kernel.exports.nextOuter.value;
      skip = kernel.exports.nextSkip.value;
      this.outersInBuffer = { from, to: Math.min(next + 1, outerSize) };
      use();
    }
  }

  /** The entry of `sums` at a place in the buffer. */
  entryAt(place: number): number {
    const { kernel, inner, runStarts } = this;
    const { from, to } = this.outersInBuffer;
    const outerRank = firstPassing(from, to, (rank) => kernel.read(runStarts, rank + 1) > place);
    const innerRank = kernel.read(this.runFirsts, outerRank) + place - kernel.read(runStarts, outerRank);
    return inner.entryAt(innerRank % inner.size) + inner.size * this.outer.entryAt(outerRank);
  }
}
