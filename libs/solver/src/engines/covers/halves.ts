import type { Search } from '../../search/search.js';
import { countUpTo, SumList, type Factor } from './sum-list.js';

/** Where to cut ascending factors in two, so that the fewest sums need be made. */
export interface Split {
  /** The factors below this index are the light half. */
  readonly at: number;
  /** Estimates of each half's sums up to the limit. */
  readonly light: number;
  readonly heavy: number;
  /** The same for all the factors. */
  readonly all: number;
}

const BUCKETS = 64;
const MOST_LISTED = 2 ** 21;
const MOST_OUTER = 128;
const STEPS_PER_LISTED_SUM = 14;
const STEPS_PER_FACTOR = 2000;

/** Heavy factors pass the limit sooner, so their half takes more of them. */
export function splitOf(factors: readonly Factor[], limit: number): Split {
  const [lights, heavies] = [factors, factors.toReversed()].map((ordered) => sumCounts(ordered, limit));
  let best = { at: 0, light: 1, heavy: heavies[factors.length] };
  for (let at = 1; at <= factors.length; at++) {
    const [light, heavy] = [lights[at], heavies[factors.length - at]];
    if (light + heavy < best.light + best.heavy) best = { at, light, heavy };
  }
  return { ...best, all: heavies[factors.length] };
}

/** Entry i estimates how many subsets of the first i factors are within the limit, from a coarse histogram. */
function sumCounts(factors: readonly Factor[], limit: number): number[] {
  const histogram = new Array<number>(BUCKETS + 1).fill(0);
  histogram[0] = 1;
  const counts = [1];
  for (const { weight, copies } of factors) {
    const buckets = (BUCKETS * weight) / (limit + 1);
    let count = 0;
    for (let bucket = BUCKETS; bucket >= 0; bucket--) {
      let ways = histogram[bucket];
      for (let taken = 1, from; taken <= copies && (from = bucket - Math.round(taken * buckets)) >= 0; taken++) {
        ways += histogram[from];
      }
      count += histogram[bucket] = ways;
    }
    counts.push(count);
  }
  return counts;
}

/** The sums of a half are those of an inner and an outer entry (Schroeppel–Shamir), and are never all in memory. */
export class Half {
  /** The inner sums, between −∞ and ∞, so that no loop need test an index. */
  readonly inner: Float64Array;
  readonly outer: Float64Array;

  private constructor(
    private readonly innerList: SumList,
    private readonly outerList: SumList,
  ) {
    this.outer = outerList.sums;
    this.inner = new Float64Array(innerList.size + 2);
    this.inner.set(innerList.sums, 1);
    this.inner[0] = -Infinity;
    this.inner[innerList.size + 1] = Infinity;
  }

  /** Of the factors with indices in a range, whose sums are estimated at `count`. Null if the lists would not fit. */
  static of(
    search: Search,
    factors: readonly Factor[],
    [from, to]: [number, number],
    limit: number,
    count: number,
  ): Half | null {
    const wantedOuter = Math.min(MOST_OUTER, Math.sqrt(count));
    let firstInner = from;
    for (let size = 1; firstInner < to && (size *= factors[firstInner].copies + 1) <= wantedOuter;) firstInner++;
    const [inner, outer] = [new SumList(limit), new SumList(limit)];
    for (let index = to - 1; index >= from; index--) {
      const list = index >= firstInner && inner.sizeWith(factors[index]) <= MOST_LISTED ? inner : outer;
      if (list.sizeWith(factors[index]) > MOST_LISTED) return null;
      list.add(index, factors[index]);
      search.spend(STEPS_PER_FACTOR + STEPS_PER_LISTED_SUM * list.size);
    }
    return new Half(inner, outer);
  }

  /** For each outer entry, the index in `inner` of its first sum above `limit`. */
  cursorsAbove(limit: number): Int32Array {
    return Int32Array.from(this.outer, (outer) => countUpTo(this.inner, limit - outer));
  }

  countUpTo(limit: number): number {
    return this.outer.reduce((count, outer) => count + countUpTo(this.inner, limit - outer) - 1, 0);
  }

  get greatest(): number {
    return this.inner[this.inner.length - 2] + this.outer[this.outer.length - 1];
  }

  collect(innerIndex: number, outerIndex: number, factors: number[]): void {
    this.innerList.collect(innerIndex - 1, factors);
    this.outerList.collect(outerIndex, factors);
  }
}
