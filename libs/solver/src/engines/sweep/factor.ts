import type { LinearHash } from './linear-hash.js';

/** A short list of ways to sign some terms. A sweep covers every choice of one entry from each of its factors. */
export interface Factor {
  readonly size: number;
  difference(entry: number): bigint;
  total(entry: number): bigint;
  hashes(hash: LinearHash): Float64Array;
  /** Writes the entry's signs, times `orientation`, at the indices of its terms. */
  writeSigns(entry: number, orientation: number, signs: Int8Array): void;
}

/** Every sign of one term. */
export function termFactor(term: bigint, index: number, choices: readonly number[]): Factor {
  const differences = choices.map((sign) => BigInt(sign) * term);
  return {
    size: choices.length,
    difference: (entry) => differences[entry],
    total: (entry) => (choices[entry] === 0 ? 0n : term),
    hashes: (hash) => Float64Array.from(differences, hash),
    writeSigns(entry, orientation, signs) {
      signs[index] = orientation * choices[entry];
    },
  };
}

/** One entry from each of some factors, numbered in mixed radix with the first factor as the lowest digit. */
export class Product implements Factor {
  readonly size: number;

  constructor(private readonly factors: readonly Factor[]) {
    this.size = factors.reduce((size, factor) => size * factor.size, 1);
  }

  difference(entry: number): bigint {
    let difference = 0n;
    this.visit(entry, (factor, digit) => (difference += factor.difference(digit)));
    return difference;
  }

  total(entry: number): bigint {
    let total = 0n;
    this.visit(entry, (factor, digit) => (total += factor.total(digit)));
    return total;
  }

  hashes(hash: LinearHash): Float64Array {
    const sums = new Float64Array(this.size);
    let filled = 1;
    for (const factor of this.factors) {
      const addends = factor.hashes(hash);
      for (let digit = factor.size - 1; digit >= 0; digit--) {
        const [addend, start] = [addends[digit], digit * filled];
        for (let entry = 0; entry < filled; entry++) sums[start + entry] = sums[entry] + addend;
      }
      filled *= factor.size;
    }
    return sums;
  }

  writeSigns(entry: number, orientation: number, signs: Int8Array): void {
    this.visit(entry, (factor, digit) => factor.writeSigns(digit, orientation, signs));
  }

  private visit(entry: number, visitor: (factor: Factor, digit: number) => void): void {
    for (const factor of this.factors) {
      const rest = Math.floor(entry / factor.size);
      visitor(factor, entry - rest * factor.size);
      entry = rest;
    }
  }
}

const MOST_REMEMBERED = 1024;

/** The same entries in the same order as `new Product(factors)`, with differences that take a few additions to find. */
export function quickProduct(factors: readonly Factor[]): Product {
  const groups: Factor[][] = [];
  for (const factor of factors) {
    const last = groups.at(-1);
    if (last && new Product(last).size * factor.size <= MOST_REMEMBERED) last.push(factor);
    else groups.push([factor]);
  }
  return new Product(groups.map((group) => (group.length === 1 ? group[0] : new RememberingProduct(group))));
}

class RememberingProduct extends Product {
  private readonly differences = new Array<bigint | undefined>(this.size);

  override difference(entry: number): bigint {
    return (this.differences[entry] ??= super.difference(entry));
  }
}
