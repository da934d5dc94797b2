interface Pile {
  readonly sum: bigint;
  readonly positions: readonly number[];
}

const EMPTY: Pile = { sum: 0n, positions: [] };

/**
 * Karmarkar and Karp's method for any number of groups. Each item starts as a split of its own. The two most uneven
 * splits are joined, the heaviest group of one with the lightest of the other, until one is left.
 */
export function differencing(values: readonly bigint[], groupCount: number): (readonly number[])[] {
  const spreadOf = (split: readonly Pile[]): bigint => split[0].sum - split[groupCount - 1].sum;
  const empties = new Array<Pile>(groupCount - 1).fill(EMPTY);
  // The groups of a split are in descending order, and the splits in ascending order of their spread.
  const splits = values
    .map((sum, position): Pile[] => [{ sum, positions: [position] }, ...empties])
    .sort((a, b) => Number(a[0].sum - b[0].sum));
  while (splits.length > 1) {
    const [one, other] = splits.splice(-2);
    const joined = one
      .map(({ sum, positions }, rank) => {
        const partner = other[groupCount - 1 - rank];
        return { sum: sum + partner.sum, positions: positions.concat(partner.positions) };
      })
      .sort((a, b) => Number(b.sum - a.sum));
    const spread = spreadOf(joined);
    let [low, high] = [0, splits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (spreadOf(splits[middle]) < spread) low = middle + 1;
      else high = middle;
    }
    splits.splice(low, 0, joined);
  }
  return splits[0].map(({ positions }) => positions);
}
