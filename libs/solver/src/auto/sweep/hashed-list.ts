import { Product, type Factor } from './factor.js';
import type { Address, Kernel } from './kernel.js';
import { rounded, type LinearHash } from './linear-hash.js';

/** With fewer cells, the keys of a band and its margins could span the whole circle. */
const LEAST_CELL_BITS = 4;
const LOW_PART_SIZE = 4096;

/** The entries of a product of factors, in the kernel's memory. They are sorted into *cells*, equal arcs of keys. */
export class HashedList {
  readonly product: Product;
  /** The cell of a key is `key >>> cellShift`. */
  readonly cellShift: number;
  /** The rank of each cell's first entry, and then the size. */
  readonly cellStarts: Address;
  readonly tags: Address;
  /** For each rank, the product's entry. */
  private readonly entries: Address;

  constructor(
    private readonly kernel: Kernel,
    private readonly factors: readonly Factor[],
    key: LinearHash,
  ) {
    this.product = new Product(factors);
    const { size } = this.product;
    this.cellShift = 32 - Math.max(LEAST_CELL_BITS, 31 - Math.clz32(size));
    const cellCount = 2 ** (32 - this.cellShift);
    this.cellStarts = kernel.allocate(cellCount + 1);
    this.tags = kernel.allocate(size);
    this.entries = kernel.allocate(size);

    // A counting sort, with the keys in the place of the tags for now.
    const keys = this.hashInto(kernel.view(this.tags, size), key);
    const starts = kernel.view(this.cellStarts, cellCount + 1).fill(0);
    const entries = kernel.view(this.entries, size);
    const { cellShift } = this;
    for (let entry = 0; entry < size; entry++) starts[keys[entry] >>> cellShift]++;
    for (let cell = 0; cell < cellCount; cell++) starts[cell + 1] += starts[cell];
    for (let entry = 0; entry < size; entry++) entries[--starts[keys[entry] >>> cellShift]] = entry;
  }

  entryAt(rank: number): number {
    return this.kernel.read(this.entries, rank);
  }

  /** Writes the hash of each entry, in order of rank. */
  writeHashes(array: Address, hash: LinearHash): void {
    const { size } = this.product;
    const hashes = this.hashInto(new Uint32Array(size), hash);
    const [target, entries] = [this.kernel.view(array, size), this.kernel.view(this.entries, size)];
    for (let rank = 0; rank < size; rank++) target[rank] = hashes[entries[rank]];
  }

  /** In order of entry. The product is taken in two parts, so that no long list of doubles is needed. */
  private hashInto(hashes: Uint32Array, hash: LinearHash): Uint32Array {
    let split = 0;
    for (let size = 1; split < this.factors.length && size < LOW_PART_SIZE;) size *= this.factors[split++].size;
    const lows = new Product(this.factors.slice(0, split)).hashes(hash);
    const highs = new Product(this.factors.slice(split)).hashes(hash);
    highs.forEach((high, index) => addRounded(lows, high, hashes, index * lows.length));
    return hashes;
  }
}

function addRounded(places: Float64Array, addend: number, target: Uint32Array, start: number): void {
  for (let index = 0; index < places.length; index++) target[start + index] = rounded(places[index] + addend);
}
