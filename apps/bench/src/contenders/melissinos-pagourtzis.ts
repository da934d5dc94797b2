import { BudgetError, type Fraction } from '@ssr/solver';
import { ascending, claim, isBetter, weigh, type Claim } from './contender.js';

/** Ten times what the solver allows itself. */
const MOST_BYTES = 2 ** 31;

/** How a cell got its total when an item was added. `OPENS_SECOND`: as the second set's only item above p. */
const [UNUSED, TO_FIRST, TO_SECOND, OPENS_SECOND] = [0, 1, 2, 3];

type Sets = [first: number[], second: number[]];

/**
 * A reconstruction of the O(n⁴/ε) scheme of Melissinos and Pagourtzis (2018), for positive values. To be fair to it,
 * it runs on typed arrays, visits only reachable cells, and stops at a ratio of 1+ε as the solver does.
 */
export function melissinosPagourtzis(values: readonly bigint[], { numerator, denominator }: Fraction): Claim {
  const order = ascending(values);
  let best = weigh(values, order.slice(-1), order.slice(-2, -1));
  const isDone = (): boolean => best.heavySum * denominator <= best.lightSum * (denominator + numerator);
  for (let p = 0; p < order.length - 1 && !isDone(); p++) {
    // Scale by δ = ε·aₚ/(3n).
    const [factor, divisor] = [3n * BigInt(order.length) * denominator, numerator * values[order[p]]];
    const scaled = order.map((position) => Number((values[position] * factor) / divisor));
    for (const sets of candidates(scaled, p)) {
      const [first, second] = sets.map((set) => set.map((index) => order[index]));
      const found = weigh(values, first, second);
      if (isBetter(found, best)) best = found;
    }
  }
  return claim(best, 'within-epsilon');
}

/** Answers in which item p is the largest of the first set, and the second set has a larger one. */
function* candidates(scaled: readonly number[], p: number): Generator<Sets> {
  const q = scaled.slice(0, p + 1).reduce((sum, item) => sum + item);
  const above = scaled.findIndex((item) => item > q);
  if (above >= 0) yield [[...Array(p + 1).keys()], [above]];
  const usable = above >= 0 ? scaled.slice(0, above) : scaled;
  if (usable.length > p + 1) yield bestInTable(usable, p, q);
}

/** Cell `zero` + d holds the greatest total of two sets whose sums differ by d, or 0 if there are none. */
function bestInTable(scaled: readonly number[], p: number, q: number): Sets {
  const [zero, size] = [2 * q, 3 * q + 1];
  if (size * (scaled.length + 3 * Int32Array.BYTES_PER_ELEMENT) > MOST_BYTES) {
    throw new BudgetError('The table would outgrow its memory budget.');
  }
  const moves = scaled.map(() => new Uint8Array(size));
  let [lower, spare] = [new Int32Array(size), new Int32Array(size)];
  let [from, to] = [zero + scaled[p], zero + scaled[p]];
  lower[from] = scaled[p];
  for (let index = 0; index < p; index++) {
    addLower(lower, spare, moves[index], scaled[index], from, to);
    [lower, spare, from, to] = [spare, lower, from - scaled[index], to + scaled[index]];
  }
  const higher = spare.fill(0);
  for (let index = p + 1; index < scaled.length; index++) {
    addHigher(lower, higher, moves[index], scaled[index], from, to);
    from = Math.max(0, from - scaled[index]);
  }

  let [cell, leastGap] = [0, Infinity];
  for (let at = from; at <= to; at++) {
    if (higher[at] > 0 && Math.abs(at - zero) / higher[at] < leastGap) {
      [cell, leastGap] = [at, Math.abs(at - zero) / higher[at]];
    }
  }
  const [first, second]: Sets = [[p], []];
  for (let index = scaled.length - 1; index >= 0; index--) {
    const move = moves[index][cell];
    if (move === UNUSED) continue;
    (move === TO_FIRST ? first : second).push(index);
    cell += move === TO_FIRST ? -scaled[index] : scaled[index];
    if (move === OPENS_SECOND) index = p;
  }
  return [first, second];
}

/** An item below p joins either set, or none. */
function addLower(
  before: Int32Array,
  after: Int32Array,
  moves: Uint8Array,
  item: number,
  from: number,
  to: number,
): void {
  after.set(before.subarray(from, to + 1), from);
  for (let cell = from; cell <= to; cell++) {
    if (before[cell] === 0) continue;
    const total = before[cell] + item;
    if (total > after[cell + item]) {
      after[cell + item] = total;
      moves[cell + item] = TO_FIRST;
    }
    if (total > after[cell - item]) {
      after[cell - item] = total;
      moves[cell - item] = TO_SECOND;
    }
  }
}

/** An item above p joins the second set, or none. Going up the table in place uses it at most once. */
function addHigher(
  lower: Int32Array,
  higher: Int32Array,
  moves: Uint8Array,
  item: number,
  from: number,
  to: number,
): void {
  for (let cell = Math.max(from, item); cell <= to; cell++) {
    const total = Math.max(lower[cell], higher[cell]) + item;
    if (total === item || total <= higher[cell - item]) continue;
    higher[cell - item] = total;
    moves[cell - item] = lower[cell] >= higher[cell] ? OPENS_SECOND : TO_SECOND;
  }
}
