import { compare } from './integers.js';

/**
 * The positions of `values` from least to greatest, equal values in input order.
 *
 * A comparator on a million bigints takes seconds. So each value's leading bits and its position are packed into one
 * 64-bit key for the engine's native sort, and only values whose leading bits tie are compared exactly.
 */
export function sortedOrder(values: readonly bigint[]): Uint32Array {
  const count = values.length;
  const positionMask = 2 ** (32 - Math.clz32(count)) - 1;
  // Non-negative doubles order as their bit patterns do. Words are little-endian, as on every platform of Node's.
  const doubles = new Float64Array(count);
  const words = new Uint32Array(doubles.buffer);
  for (let position = 0; position < count; position++) {
    doubles[position] = Number(values[position]);
    words[2 * position] = (words[2 * position] & ~positionMask) | position;
  }
  new BigInt64Array(doubles.buffer).sort();

  const order = new Uint32Array(count);
  for (let rank = 0; rank < count; rank++) order[rank] = words[2 * rank] & positionMask;
  const tie = (a: number, b: number): boolean =>
    words[2 * a + 1] === words[2 * b + 1] && ((words[2 * a] ^ words[2 * b]) & ~positionMask) === 0;
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && tie(start, end)) end++;
    if (end - start > 1) order.subarray(start, end).sort((a, b) => compare(values[a], values[b]) || a - b);
  }
  return order;
}
