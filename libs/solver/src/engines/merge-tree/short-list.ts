import { orderOfDoubles } from '../../model/sorted-order.js';
import { Pairs } from './pairs.js';

/**
 * The least differences that some compounds can make, ascending as far as doubles can tell. A *reference* to entry i
 * is i + 1, its negative for the entry with all signs turned, or 0 for no entry.
 *
 * A difference is high + low, two doubles that are added up apart, so that little is lost when the highs cancel.
 */
export interface ShortList {
  readonly highs: Float64Array;
  readonly lows: Float64Array;
  readonly estimates: Float64Array;
}

export interface Merged {
  readonly list: ShortList;
  /** For each entry, references to the entries of the two lists that add up to it. */
  readonly lefts: Int32Array;
  readonly rights: Int32Array;
}

/** About what two doubles hold, with room for sums. No tree that fits in memory cancels more. */
export const MOST_BITS = 100;
const LOW_BITS = 49;

export function singleton(difference: bigint): ShortList {
  const low = BigInt.asIntN(LOW_BITS, difference);
  const [highs, lows, estimates] = [difference - low, low, difference].map((part) => Float64Array.of(Number(part)));
  return { highs, lows, estimates };
}

/** About `size` of the least |left ± right|; if `mayLeaveOut`, entries of either list alone count too. */
export function mergeLists(left: ShortList, right: ShortList, size: number, mayLeaveOut: boolean): Merged {
  const pairs = new Pairs(left.estimates, right.estimates, mayLeaveOut);
  const most = Math.min(2 * size, 2 * (left.estimates.length + 1) * (right.estimates.length + 1));
  const { sums, lefts: someLefts, rights: someRights } = pairs.within(pairs.reachFor(size), most);
  const order = orderOfDoubles(sums);

  const count = order.length;
  const [highs, lows, estimates] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  const [lefts, rights] = [new Int32Array(count), new Int32Array(count)];
  for (let entry = 0; entry < count; entry++) {
    const leftReference = someLefts[order[entry]];
    const rightReference = someRights[order[entry]];
    const high = partAt(left.highs, leftReference) + partAt(right.highs, rightReference);
    const low = partAt(left.lows, leftReference) + partAt(right.lows, rightReference);
    const sign = high + low < 0 ? -1 : 1;
    highs[entry] = sign * high;
    lows[entry] = sign * low;
    estimates[entry] = Math.abs(high + low);
    lefts[entry] = sign * leftReference;
    rights[entry] = sign * rightReference;
  }
  return { list: { highs, lows, estimates }, lefts, rights };
}

function partAt(parts: Float64Array, reference: number): number {
  return reference === 0 ? 0 : Math.sign(reference) * parts[Math.abs(reference) - 1];
}
