import { firstPassing } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import type { Half } from './halves.js';

export const STEPS_PER_SUM = 2.5;
const STEPS_PER_RUN = 10;
const STEPS_PER_MATCH = 150;
const BAND_SIZE = 8192;
const LEAST_RUN = 8;
const CELLS_PER_SUM = 16;
const MOST_CELLS = 2 ** 22;

/**
 * Visits the pairs of a left and a right sum whose total is in a window. It walks the left sums upwards in bands that
 * fit the cache, files each band's in a table of cells, and looks there for each right sum of the mirrored band.
 * All sums are whole and below 2⁵³, so nothing is rounded but the choice of a cell, and that keeps their order.
 */
export class WindowSweep {
  private readonly bandSize: number;
  /** The last sum filed in each cell. Sums are numbered on from band to band, so the table need not be cleared. */
  private readonly cells: Int32Array;
  private readonly sums: Float64Array;
  /** For each sum, the one filed in its cell before it. */
  private readonly earlier: Int32Array;
  /** For each outer entry of the left half, where its run of sums ends in `sums`. */
  private readonly runEnds: Int32Array;
  private firstNumber = 1;
  private count = 0;
  private origin = 0;
  private cellsPerUnit = 0;
  private cursors: Int32Array = new Int32Array();
  private rightCursors: Int32Array = new Int32Array();

  constructor(
    private readonly search: Search,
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
    this.cells = new Int32Array(Math.min(MOST_CELLS, CELLS_PER_SUM * this.bandSize) + 2);
    this.sums = new Float64Array(4 * this.bandSize);
    this.earlier = new Int32Array(this.sums.length);
    this.runEnds = new Int32Array(left.outer.length);
  }

  /** Visits the matches of one of `parts` ranges of left sums, which take about equally long. */
  run(visit: (factors: number[]) => void, part = 0, parts = 1): void {
    const { left, low, high } = this;
    const [from, to] = [this.edge(part, parts), this.edge(part + 1, parts)];
    this.cursors = left.cursorsAbove(from - 1);
    this.rightCursors = this.right.cursorsAbove(high - from);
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
      const isFull = this.count === this.sums.length;
      if (isFull && width > leastWidth) {
        this.cursors.set(before);
        width = Math.max(leastWidth, Math.floor(width / 8));
        continue;
      }
      if (this.count > 0) this.probeBand(start, end, visit);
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
    const { cells, sums, earlier, runEnds, cursors } = this;
    const { inner, outer } = this.left;
    if ((this.firstNumber += this.count) > 2 ** 30) {
      cells.fill(0);
      this.firstNumber = 1;
    }
    // A right sum's matches then lie in two cells at most.
    const reach = this.high - this.low + 1;
    const origin = (this.origin = start - reach);
    const cellsPerUnit = (this.cellsPerUnit = Math.min(0.9 / reach, (cells.length - 2) / (end - start + 2 * reach)));
    const { firstNumber } = this;
    let count = 0;
    let next = Infinity;
    for (let run = 0; run < outer.length; run++) {
      const offset = outer[run];
      let at = cursors[run];
      let sum = inner[at] + offset;
      for (; sum < end && count < sums.length; sum = inner[++at] + offset) {
        const cell = ((sum - origin) * cellsPerUnit) | 0;
        sums[count] = sum;
        earlier[count] = cells[cell];
        cells[cell] = firstNumber + count++;
      }
      cursors[run] = at;
      runEnds[run] = count;
      if (sum < next) next = sum;
    }
    this.count = count;
    this.search.spend(STEPS_PER_SUM * count + STEPS_PER_RUN * outer.length);
    return next;
  }

  private probeBand(start: number, end: number, visit: (factors: number[]) => void): void {
    const { cells, rightCursors, firstNumber, origin, cellsPerUnit, low, high } = this;
    const { inner, outer } = this.right;
    let probes = 0;
    for (let run = 0; run < outer.length; run++) {
      const offset = outer[run];
      const [least, most] = [low - (end - 1) - offset, high - start - offset];
      const lowBase = low - offset - origin;
      const highBase = high - offset - origin;
      let at = rightCursors[run];
      // Neighbouring bands overlap by the window, and may also lie far apart.
      while (inner[at] <= most) at++;
      while (inner[at - 1] > most) at--;
      probes += at;
      for (let value = inner[at - 1]; value >= least; value = inner[--at - 1]) {
        const first = ((lowBase - value) * cellsPerUnit) | 0;
        const last = ((highBase - value) * cellsPerUnit) | 0;
        if (cells[first] < firstNumber && cells[last] < firstNumber) continue;
        this.match(first, at - 1, run, visit);
        if (last !== first) this.match(last, at - 1, run, visit);
      }
      rightCursors[run] = at;
      probes -= at;
    }
    this.search.spend(STEPS_PER_SUM * probes + STEPS_PER_RUN * outer.length);
  }

  private match(cell: number, rightInner: number, rightOuter: number, visit: (factors: number[]) => void): void {
    const { right, sums, earlier, firstNumber } = this;
    const rightSum = right.inner[rightInner] + right.outer[rightOuter];
    for (let index = this.cells[cell] - firstNumber; index >= 0; index = earlier[index] - firstNumber) {
      const total = sums[index] + rightSum;
      if (total >= this.low && total <= this.high) this.report(index, rightInner, rightOuter, visit);
    }
  }

  private report(index: number, rightInner: number, rightOuter: number, visit: (factors: number[]) => void): void {
    const { runEnds } = this;
    const run = firstPassing(0, runEnds.length, (each) => runEnds[each] > index);
    const factors: number[] = [];
    this.left.collect(this.cursors[run] - (runEnds[run] - index), run, factors);
    this.right.collect(rightInner, rightOuter, factors);
    this.search.spend(STEPS_PER_MATCH);
    visit(factors);
  }
}
