import { firstPassing } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import type { Half } from './halves.js';
import { countUpTo } from './sum-list.js';

export const STEPS_PER_SUM = 5;
const STEPS_PER_RUN = 10;
const BAND_SIZE = 8192;
const LEAST_RUN = 8;
const WORDS_PER_SUM = 2;

type Visitor = (factors: number[], total: number) => void;

/**
 * Visits the pairs of a left and a right sum whose total is in a window. It walks the left sums upwards in bands that
 * fit the cache, marks each band's in a bitmap and files them in cells. A right sum of the mirrored band is looked for
 * in the cells only if its bit is set. All sums are whole and below 2⁵³, so nothing is rounded but the choice of a bit
 * or a cell, and that keeps their order.
 */
export class WindowSweep {
  private readonly bandSize: number;
  private readonly marks: Int32Array;
  /** The last sum filed in each cell, counted from 1. */
  private readonly cells: Int32Array;
  private readonly sums: Float64Array;
  /** For each sum, the one filed in its cell before it. */
  private readonly earlier: Int32Array;
  /** For each outer entry of the left half, where its run of sums ends in `sums`. */
  private readonly runEnds: Int32Array;
  private count = 0;
  private origin = 0;
  private bitsPerUnit = 0;
  /** A cell is 2^`cellShift` bits wide. */
  private cellShift = 0;
  private cursors: Int32Array = new Int32Array();
  private rightCursors: Int32Array = new Int32Array();

  constructor(
    private readonly left: Half,
    private readonly right: Half,
    private readonly low: number,
    private readonly high: number,
  ) {
    const runs = Math.max(left.outer.length, right.outer.length);
    this.bandSize = Math.min(
      Math.max(BAND_SIZE, LEAST_RUN * runs),
      Math.ceil((left.inner.length * left.outer.length) / 4),
    );
    this.marks = new Int32Array(WORDS_PER_SUM * this.bandSize + 1);
    this.cells = new Int32Array(this.marks.length);
    this.sums = new Float64Array(4 * this.bandSize);
    this.earlier = new Int32Array(this.sums.length);
    this.runEnds = new Int32Array(left.outer.length);
  }

  /** Visits the matches of one of `parts` ranges of left sums, which take about equally long. */
  run(search: Search, visit: Visitor, part = 0, parts = 1): void {
    const { left, right, low, high } = this;
    const [from, to] = [this.edge(part, parts), this.edge(part + 1, parts)];
    this.cursors = left.cursorsAbove(from - 1);
    this.rightCursors = right.cursorsAbove(high - from);
    const before = new Int32Array(this.cursors.length);
    // A band narrower than the window would only make the right sums be read more often.
    const leastWidth = Math.max(1, Math.floor((high - low) / 4));
    let width = Math.max(
      leastWidth,
      Math.ceil((this.bandSize * (to - from) * parts) / (left.inner.length * left.outer.length)),
    );
    for (let start = from; start < to;) {
      const end = Math.min(to, start + width);
      before.set(this.cursors);
      const next = this.fileBand(start, end);
      search.spend(STEPS_PER_SUM * this.count + STEPS_PER_RUN * left.outer.length);
      const isFull = this.count === this.sums.length;
      if (isFull && width > leastWidth) {
        this.cursors.set(before);
        width = Math.max(leastWidth, Math.floor(width / 8));
        continue;
      }
      if (this.count > 0) {
        const probes = this.probeBand(start, end, visit);
        search.spend(STEPS_PER_SUM * probes + STEPS_PER_RUN * right.outer.length);
      }
      if (isFull) continue;
      width = Math.max(leastWidth, Math.round(width * Math.min(4, this.bandSize / (this.count + 1))));
      start = next;
    }
  }

  private edge(part: number, parts: number): number {
    const { left, right, low, high } = this;
    const [first, end] = [Math.max(0, low - right.greatest), Math.min(high, left.greatest) + 1];
    if (part === 0 || part === parts) return part === 0 ? first : Math.max(first, end);
    const workBelow = (sum: number): number => left.countUpTo(sum - 1) - right.countUpTo(high - sum);
    const wanted = workBelow(first) + ((workBelow(end) - workBelow(first)) * part) / parts;
    return firstPassing(first, end, (sum) => workBelow(sum) >= wanted);
  }

  /** Files the left sums from the cursors up to `end`, as far as there is room. Returns the least that is left. */
  private fileBand(start: number, end: number): number {
    const { marks, cells, sums, earlier, runEnds, cursors } = this;
    const { inner, outer } = this.left;
    // A bit is wider than the window, so a left sum marks two at the most, and a right sum's matches lie in two cells.
    const window = this.high - this.low;
    const origin = (this.origin = start - window);
    const span = end - start + 2 * window + 1;
    const bitsPerUnit = (this.bitsPerUnit = Math.min(0.9 / (window + 1), (32 * (marks.length - 1)) / span));
    const cellShift = (this.cellShift = 32 - Math.clz32((span * bitsPerUnit) / cells.length));
    marks.fill(0);
    cells.fill(0);
    let count = 0;
    let next = Infinity;
    for (let run = 0; run < outer.length; run++) {
      const offset = outer[run];
      let at = cursors[run];
      let sum = inner[at] + offset;
      for (; sum < end && count < sums.length; sum = inner[++at] + offset) {
        const bit = ((sum - origin) * bitsPerUnit) | 0;
        const bitBelow = ((sum - start) * bitsPerUnit) | 0;
        marks[bit >> 5] |= 1 << bit;
        if (bitBelow !== bit) marks[bitBelow >> 5] |= 1 << bitBelow;
        sums[count] = sum;
        earlier[count] = cells[bit >> cellShift];
        cells[bit >> cellShift] = ++count;
      }
      cursors[run] = at;
      runEnds[run] = count;
      if (sum < next) next = sum;
    }
    this.count = count;
    return next;
  }

  /** Returns the number of right sums that it looked at. */
  private probeBand(start: number, end: number, visit: Visitor): number {
    const { marks, rightCursors, origin, bitsPerUnit, low, high } = this;
    const { inner, outer } = this.right;
    let probes = 0;
    for (let run = 0; run < outer.length; run++) {
      const offset = outer[run];
      const least = low - (end - 1) - offset;
      const most = high - start - offset;
      const base = low - offset - origin;
      let at = rightCursors[run];
      // Neighbouring bands overlap by the window, and may also lie far apart.
      while (inner[at] <= most) at++;
      while (inner[at - 1] > most) at--;
      probes += at;
      for (let value = inner[at - 1]; value >= least; value = inner[--at - 1]) {
        const bit = ((base - value) * bitsPerUnit) | 0;
        if ((marks[bit >> 5] >>> bit) & 1) this.match(at - 1, run, visit);
      }
      rightCursors[run] = at;
      probes -= at;
    }
    return probes;
  }

  private match(rightInner: number, rightOuter: number, visit: Visitor): void {
    const { right, cells, sums, earlier, low, high, origin, bitsPerUnit, cellShift } = this;
    const rightSum = right.inner[rightInner] + right.outer[rightOuter];
    const last = ((high - rightSum - origin) * bitsPerUnit) >> cellShift;
    for (let cell = ((low - rightSum - origin) * bitsPerUnit) >> cellShift; cell <= last; cell++) {
      for (let index = cells[cell] - 1; index >= 0; index = earlier[index] - 1) {
        const total = sums[index] + rightSum;
        if (total >= low && total <= high) visit(this.factorsOf(index, rightInner, rightOuter), total);
      }
    }
  }

  private factorsOf(index: number, rightInner: number, rightOuter: number): number[] {
    const { runEnds } = this;
    const run = countUpTo(runEnds, index);
    const factors: number[] = [];
    this.left.collect(this.cursors[run] - (runEnds[run] - index), run, factors);
    this.right.collect(rightInner, rightOuter, factors);
    return factors;
  }
}
