/** So many equal weights, of which a subset takes any number. Weights are whole, and every sum is exact in a double. */
export interface Factor {
  readonly weight: number;
  readonly copies: number;
}

/** The subset sums of some factors up to a limit, ascending, each with a way back to its subset. */
export class SumList {
  sums = Float64Array.of(0);
  /** Each subset is an earlier one and one more copy of a factor. They are numbered as they are made, from 0 for none. */
  private subsets = Int32Array.of(0);
  private readonly batches: { first: number; factor: number; earlier: Int32Array }[] = [];

  constructor(private readonly limit: number) {}

  get size(): number {
    return this.sums.length;
  }

  /** The size that the list would have at the most, with this factor. */
  sizeWith({ weight, copies }: Factor): number {
    let size = 0;
    for (let taken = 0; taken <= copies; taken++) size += countUpTo(this.sums, this.limit - taken * weight);
    return size;
  }

  /** Heavy factors should come first, as they add the fewest sums. */
  add(factor: number, { weight, copies }: Factor): void {
    let { sums, subsets } = this;
    for (let taken = 1; taken <= copies; taken++) {
      const count = countUpTo(sums, this.limit - taken * weight);
      if (count === 0) return;
      const first = this.size;
      this.batches.push({ first, factor, earlier: subsets.subarray(0, count) });
      this.merge(sums, count, taken * weight, first);
      sums = sums.subarray(0, count);
      if (taken < copies) subsets = new Int32Array(count).map((_, index) => first + index);
    }
  }

  /** Adds the factors of an entry's subset to `factors`, once for each copy. */
  collect(entry: number, factors: number[]): void {
    let batch = this.batches.length - 1;
    for (let subset = this.subsets[entry]; subset > 0;) {
      while (this.batches[batch].first > subset) batch--;
      const { first, factor, earlier } = this.batches[batch];
      factors.push(factor);
      subset = earlier[subset - first];
    }
  }

  private merge(others: Float64Array, count: number, shift: number, firstSubset: number): void {
    const { sums: oldSums, subsets: oldSubsets } = this;
    const sums = new Float64Array(oldSums.length + count);
    const subsets = new Int32Array(sums.length);
    let old = 0;
    let at = 0;
    for (let other = 0; other < count; other++) {
      const sum = others[other] + shift;
      for (; old < oldSums.length && oldSums[old] <= sum; old++, at++) {
        sums[at] = oldSums[old];
        subsets[at] = oldSubsets[old];
      }
      sums[at] = sum;
      subsets[at++] = firstSubset + other;
    }
    for (; old < oldSums.length; old++, at++) {
      sums[at] = oldSums[old];
      subsets[at] = oldSubsets[old];
    }
    [this.sums, this.subsets] = [sums, subsets];
  }
}

export function countUpTo(ascending: Float64Array | Int32Array, limit: number): number {
  let from = 0;
  let to = ascending.length;
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (ascending[middle] <= limit) from = middle + 1;
    else to = middle;
  }
  return from;
}
