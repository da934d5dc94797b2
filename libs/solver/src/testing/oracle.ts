export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/**
 * The least heavy/light over every way to place the values: 3ⁿ ways for `ratio`, 2ⁿ for `partition`.
 * It shares no code with the solver, and prunes nothing.
 */
export function optimumOf(values: readonly bigint[], problem: 'ratio' | 'partition'): Ratio {
  let best = { numerator: 1n, denominator: 0n };
  const place = (next: number, heavy: bigint, light: bigint): void => {
    if (next < values.length) {
      place(next + 1, heavy + values[next], light);
      place(next + 1, heavy, light + values[next]);
      if (problem === 'ratio') place(next + 1, heavy, light);
    } else if (heavy >= light && heavy * best.denominator < best.numerator * light) {
      best = { numerator: heavy, denominator: light };
    }
  };
  place(0, 0n, 0n);
  return best;
}

/** The greatest subset sum that does not pass `target`. */
export function bestSumOf(values: readonly bigint[], target: bigint): bigint {
  const sums = values.reduce((known, value) => [...known, ...known.map((sum) => sum + value)], [0n]);
  return sums.reduce((best, sum) => (sum > best && sum <= target ? sum : best));
}

export function isAtMost(a: Ratio, b: Ratio): boolean {
  return a.numerator * b.denominator <= b.numerator * a.denominator;
}

export function isSameRatio(a: Ratio, b: Ratio): boolean {
  return isAtMost(a, b) && isAtMost(b, a);
}
