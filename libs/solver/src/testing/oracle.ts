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

/**
 * The same optimum for about twice as many values, by a plain meet in the middle on exact sums. It prunes only pairs
 * whose difference is too great to beat the best so far even if they used every value.
 */
export function optimumByHalves(values: readonly bigint[], problem: 'ratio' | 'partition'): Ratio {
  const placings = (part: readonly bigint[]) =>
    part
      .reduce(
        (known, value) =>
          known.flatMap(([lead, total]) => [
            [lead + value, total + value],
            [lead - value, total + value],
            ...(problem === 'ratio' ? [[lead, total]] : []),
          ]),
        [[0n, 0n]],
      )
      .sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
  const [lefts, rights] = [0, 1].map((parity) => placings(values.filter((_, index) => index % 2 === parity)));
  const everything = values.reduce((sum, value) => sum + value);
  let [bestLead, bestTotal] = [1n, 1n];
  let below = -1;
  for (const [leftLead, leftTotal] of lefts) {
    while (below + 1 < rights.length && rights[below + 1][0] <= leftLead) below++;
    for (let index = below; index >= 0 && (leftLead - rights[index][0]) * bestTotal < bestLead * everything; index--) {
      const [lead, total] = [leftLead - rights[index][0], leftTotal + rights[index][1]];
      if (lead * bestTotal < bestLead * total) [bestLead, bestTotal] = [lead, total];
    }
  }
  return { numerator: bestTotal + bestLead, denominator: bestTotal - bestLead };
}
