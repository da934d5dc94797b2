import type { Search } from '../../search/search.js';

/** The rows in which a column has a 1; a row that is named twice has a 2. */
export type Column = readonly number[];

const TOLERANCE = 1e-9;
const LEAST_PIVOT = 1e-7;
/** Demands are moved by about this much, each differently, so that pivots do not stall on ties. */
const NUDGE = 1e-8;

/**
 * The first phase of the revised simplex method, on a dense inverse: meet the demands with columns, as nearly as can be.
 * What is short in a row costs that row's penalty. Nothing here is trusted: its prices and amounts are checked exactly.
 */
export class Simplex<Own extends Column> {
  /** A column is worth bringing in if its rows' prices add up to more than 0. */
  readonly prices: Float64Array;
  /** Null where a row's shortfall is in the basis. */
  readonly basis: (Own | null)[];
  readonly amounts: Float64Array;
  private readonly costs: Float64Array;
  /** Row by row. */
  private readonly inverse: Float64Array;
  private readonly direction: Float64Array;

  constructor(
    private readonly search: Search,
    demands: readonly number[],
    private readonly penalties: readonly number[],
  ) {
    const size = demands.length;
    this.amounts = Float64Array.from(demands, (demand, row) => demand + NUDGE * (1 + ((row * 0.618034) % 1)));
    this.prices = Float64Array.from(penalties);
    this.costs = Float64Array.from(penalties);
    this.basis = demands.map(() => null);
    this.direction = new Float64Array(size);
    this.inverse = new Float64Array(size * size);
    for (let row = 0; row < size; row++) this.inverse[row * size + row] = 1;
    search.spend(size * size);
  }

  get shortfall(): number {
    let total = 0;
    for (let row = 0; row < this.costs.length; row++) total += this.costs[row] * this.amounts[row];
    return total;
  }

  gainOf(column: Column): number {
    let gain = 0;
    for (let at = 0; at < column.length; at++) gain += this.prices[column[at]];
    return gain;
  }

  /** Brings in the best of these columns, or a shortfall. False if none gains. */
  improve(columns: readonly Own[]): boolean {
    const { prices, penalties } = this;
    let best: Own | number | null = null;
    let bestGain = TOLERANCE;
    for (const column of columns) {
      const gain = this.gainOf(column);
      if (gain <= bestGain) continue;
      best = column;
      bestGain = gain;
    }
    for (let row = 0; row < prices.length; row++) {
      if (prices[row] - penalties[row] <= bestGain) continue;
      best = row;
      bestGain = prices[row] - penalties[row];
    }
    this.search.spend(8 * columns.length + 20 * prices.length);
    return best !== null && this.pivot(best, bestGain);
  }

  private pivot(entering: Own | number, gain: number): boolean {
    const { inverse, direction, amounts, prices } = this;
    const size = amounts.length;
    const rows = typeof entering === 'number' ? [entering] : entering;
    let leaving = -1;
    for (let row = 0; row < size; row++) {
      let rate = 0;
      for (let at = 0; at < rows.length; at++) rate += inverse[row * size + rows[at]];
      direction[row] = rate;
      if (rate > LEAST_PIVOT && (leaving < 0 || amounts[row] * direction[leaving] < amounts[leaving] * rate))
        leaving = row;
    }
    if (leaving < 0) return false;

    const first = leaving * size;
    const step = Math.max(0, amounts[leaving] / direction[leaving]);
    for (let at = 0; at < size; at++) prices[at] -= gain * (inverse[first + at] /= direction[leaving]);
    let touched = 0;
    for (let row = 0; row < size; row++) {
      const rate = direction[row];
      if (row === leaving || Math.abs(rate) < 1e-12) continue;
      amounts[row] -= rate * step;
      for (let at = 0, into = row * size; at < size; at++) inverse[into++] -= rate * inverse[first + at];
      touched++;
    }
    amounts[leaving] = step;
    this.basis[leaving] = typeof entering === 'number' ? null : entering;
    this.costs[leaving] = typeof entering === 'number' ? this.penalties[entering] : 0;
    this.search.spend(touched * size);
    return true;
  }
}
