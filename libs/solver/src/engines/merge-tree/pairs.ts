const MOST_REFINEMENTS = 40;

/** The sums of a left entry and a right entry of either sign, as doubles. */
export class Pairs {
  /** The right list with its mirror image, ascending, and closed by a sentinel. */
  private readonly mirrored: Float64Array;
  private readonly references: Int32Array;

  constructor(
    private readonly left: Float64Array,
    private readonly right: Float64Array,
    private readonly mayLeaveOut: boolean,
  ) {
    const count = 2 * right.length + Number(mayLeaveOut);
    this.mirrored = new Float64Array(count + 1).fill(Infinity, count);
    this.references = new Int32Array(count);
    right.forEach((estimate, index) => {
      const [below, above] = [right.length - 1 - index, count - right.length + index];
      this.mirrored[below] = -estimate;
      this.mirrored[above] = estimate;
      this.references[below] = index + 1;
      this.references[above] = -index - 1;
    });
  }

  /** A reach that takes in at least `size` sums if there are so many, and not many more unless they tie. */
  reachFor(size: number): number {
    const { left, right } = this;
    let [low, high] = [0, 2 * (left[left.length - 1] + right[right.length - 1])];
    let reach = Math.min(high, (high * size) / (6 * left.length * right.length));
    for (let turn = 0; turn < MOST_REFINEMENTS && low < high; turn++) {
      const count = this.countWithin(reach);
      if (count >= size && count <= 1.15 * size + 8) return reach;
      if (count < size) low = reach;
      else high = reach;
      // Sums are mostly spread evenly, so the count is in proportion to the reach. Where they are not, bisect.
      const scaled = (reach * 1.05 * size) / Math.max(1, count);
      reach =
        scaled > low && scaled < high && turn % 4 !== 3 ? scaled : Math.sqrt(high * Math.max(low, high / 2 ** 40));
    }
    return high;
  }

  /** At most `most` of the sums of magnitude up to `reach`. */
  within(reach: number, most: number): { sums: Float64Array; lefts: Int32Array; rights: Int32Array } {
    const { left, right, mirrored, references } = this;
    const [sums, lefts, rights] = [new Float64Array(most), new Int32Array(most), new Int32Array(most)];
    let count = 0;
    for (let index = 0, from = 0; index < left.length; index++) {
      while (mirrored[from] < left[index] - reach) from++;
      for (let at = from; mirrored[at] <= left[index] + reach && count < most; at++) {
        sums[count] = Math.abs(left[index] - mirrored[at]);
        lefts[count] = index + 1;
        rights[count++] = references[at];
      }
    }
    for (let index = 0; this.mayLeaveOut && index < right.length && right[index] <= reach && count < most; index++) {
      sums[count] = right[index];
      rights[count++] = index + 1;
    }
    return { sums: sums.subarray(0, count), lefts, rights };
  }

  private countWithin(reach: number): number {
    const { left, mirrored } = this;
    let count = 0;
    for (let index = 0, from = 0, to = 0; index < left.length; index++) {
      while (mirrored[from] < left[index] - reach) from++;
      while (mirrored[to] <= left[index] + reach) to++;
      count += to - from;
    }
    return count;
  }
}
