import { compare } from './integers.js';

/** The positions of non-negative `values` from least to greatest, equal values in input order. */
export function sortedOrder(values: readonly bigint[]): Uint32Array {
  const estimates = new Float64Array(values.length);
  for (let position = 0; position < values.length; position++) estimates[position] = Number(values[position]);
  return orderOfDoubles(estimates, (a, b) => compare(values[a], values[b]) || a - b);
}

/**
 * The positions of non-negative doubles from least to greatest. It overwrites them.
 *
 * A comparator on a million values takes seconds. So each position replaces the last bits of its double, for the
 * engine's native sort, and only values whose leading bits tie go to `breakTie`. Without it they stay in input order.
 */
export function orderOfDoubles(doubles: Float64Array, breakTie?: (a: number, b: number) => number): Uint32Array {
  const count = doubles.length;
  const positionMask = 2 ** (32 - Math.clz32(count)) - 1;
  // Non-negative doubles order as their bit patterns do. Words are little-endian, as WebAssembly's are.
  const words = new Uint32Array(doubles.buffer, doubles.byteOffset, 2 * count);
  for (let position = 0; position < count; position++) {
    words[2 * position] = (words[2 * position] & ~positionMask) | position;
  }
  new BigInt64Array(doubles.buffer, doubles.byteOffset, count).sort();

  const order = new Uint32Array(count);
  for (let rank = 0; rank < count; rank++) order[rank] = words[2 * rank] & positionMask;
  if (!breakTie) return order;
  const tie = (a: number, b: number): boolean =>
    words[2 * a + 1] === words[2 * b + 1] && ((words[2 * a] ^ words[2 * b]) & ~positionMask) === 0;
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && tie(start, end)) end++;
    if (end - start > 1) order.subarray(start, end).sort(breakTie);
  }
  return order;
}
