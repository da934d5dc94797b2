export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function sum(values: readonly bigint[]): bigint {
  let total = 0n;
  for (const value of values) total += value;
  return total;
}

/** Entry k is the sum of the first k values. */
export function prefixSumsOf(values: readonly bigint[]): bigint[] {
  const sums = [0n];
  for (const value of values) sums.push(sums[sums.length - 1] + value);
  return sums;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The number of binary digits of a non-negative integer. */
export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

/** An estimate of log₂ that does not overflow; −∞ for 0. */
export function log2(value: bigint): number {
  const excess = Number(value) === Infinity ? bitLength(value) - 64 : 0;
  return excess + Math.log2(Number(value >> BigInt(excess)));
}

export function compare(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The first integer in [from, to) that passes `test`, or `to`. The test must fail up to a point and pass from it on. */
export function firstPassing(from: number, to: number, test: (index: number) => boolean): number {
  while (from < to) {
    const middle = from + Math.floor((to - from) / 2);
    if (test(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}
