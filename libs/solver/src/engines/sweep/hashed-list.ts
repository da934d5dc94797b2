import { orderOfDoubles } from '../../model/sorted-order.js';
import { Product, type Factor } from './factor.js';
import type { Address, Kernel } from './kernel.js';
import { rounded, type LinearHash } from './linear-hash.js';

/** With fewer cells, the keys of a band and its margins could span the whole circle. */
const LEAST_CELL_BITS = 4;
const HIGH_BITS = 5;
const HIGH_MASK = 2 ** HIGH_BITS - 1;

/**
 * The entries of a product of factors, in the kernel's memory. They are sorted into *cells*, equal arcs of keys.
 *
 * Sorting millions of entries in random order would miss the cache at every step. So the product is taken as a long
 * *low* part, sorted first, plus a *high* part of a few entries; each of those then visits the cells in order.
 */
export class HashedList {
  readonly size: number;
  /** The cell of a key is `key >>> cellShift`. */
  readonly cellShift: number;
  /** The rank of each cell's first entry, and then the size. */
  readonly cellStarts: Address;
  readonly tags: Address;
  /** For each rank, the place of its low part in `lowOrder`, followed by HIGH_BITS for its high part. */
  private readonly parts: Address;
  private readonly low: Product;
  private readonly high: Product;
  private readonly lowOrder: Uint32Array;

  /** @param cellCount About how many cells are wanted. */
  constructor(
    private readonly kernel: Kernel,
    factors: readonly Factor[],
    key: LinearHash,
    cellCount: number,
  ) {
    let split = factors.length;
    while (split > 1 && new Product(factors.slice(split - 1)).size <= HIGH_MASK + 1) split--;
    this.low = new Product(factors.slice(0, split));
    this.high = new Product(factors.slice(split));
    const size = (this.size = this.low.size * this.high.size);
    this.lowOrder = orderOfDoubles(this.low.hashes(key).map(rounded));

    const cellBits = Math.max(LEAST_CELL_BITS, Math.floor(Math.log2(Math.min(size, cellCount))));
    const cellShift = (this.cellShift = 32 - cellBits);
    this.cellStarts = kernel.allocate(2 ** cellBits + 1);
    this.tags = kernel.allocate(size);
    this.parts = kernel.allocate(size);

    // A counting sort.
    const starts = kernel.view(this.cellStarts, 2 ** cellBits + 1).fill(0);
    const [lows, highs] = this.partHashes(key);
    for (const high of highs) countCells(lows, high, cellShift, starts);
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    const parts = kernel.view(this.parts, size);
    highs.forEach((high, index) => placeInCells(lows, high, index, cellShift, starts, parts));
  }

  /** The product's entry at a rank. */
  entryAt(rank: number): number {
    const parts = this.kernel.read(this.parts, rank);
    return this.lowOrder[parts >>> HIGH_BITS] + this.low.size * (parts & HIGH_MASK);
  }

  /** Writes the hash of each entry, in order of rank. */
  writeHashes(array: Address, hash: LinearHash): void {
    const { size } = this;
    addParts(...this.partHashes(hash), this.kernel.view(this.parts, size), this.kernel.view(array, size));
  }

  private partHashes(hash: LinearHash): [lows: Float64Array, highs: Float64Array] {
    const lows = this.low.hashes(hash);
    return [lows.map((_, place) => lows[this.lowOrder[place]]), this.high.hashes(hash)];
  }
}

function countCells(lows: Float64Array, high: number, cellShift: number, counts: Uint32Array): void {
  for (let place = 0; place < lows.length; place++) counts[rounded(lows[place] + high) >>> cellShift]++;
}

function placeInCells(
  lows: Float64Array,
  high: number,
  highPart: number,
  cellShift: number,
  ends: Uint32Array,
  parts: Uint32Array,
): void {
  for (let place = 0; place < lows.length; place++) {
    parts[--ends[rounded(lows[place] + high) >>> cellShift]] = (place << HIGH_BITS) | highPart;
  }
}

function addParts(lows: Float64Array, highs: Float64Array, parts: Uint32Array, hashes: Uint32Array): void {
  for (let rank = 0; rank < parts.length; rank++) {
    hashes[rank] = rounded(lows[parts[rank] >>> HIGH_BITS] + highs[parts[rank] & HIGH_MASK]);
  }
}
