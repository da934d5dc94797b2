import { dot, type Rows } from './vectors.js';

/** Up to here, doubles hold the products of two rows exactly. */
const MOST_COEFFICIENT = 2 ** 22;

/** Whether the rows are a square of small whole numbers, as `exactRank` needs. */
export function isSquare(rows: Rows, count: number): boolean {
  const isSmall = (entry: number): boolean => Number.isInteger(entry) && Math.abs(entry) <= MOST_COEFFICIENT;
  return rows.length === count && rows.every((row) => row.length === count && row.every(isSmall));
}

/**
 * Checks in exact integers that the rows generate every vector of signs, and gives how many of them can be part of a
 * vector in the cube. Null if they are no basis.
 *
 * It is Bareiss's elimination of the matrix below, for rows X, their differences d and the window δ. After k steps the
 * last pivot is det XₖXₖᵀ, and the corner is −δ² times the squared volume of the first k lattice vectors.
 *
 *     ┌ XXᵀ   d  ┐
 *     └ dᵀ   −δ² ┘
 */
export function exactRank(rows: Rows, differences: readonly bigint[], window: bigint): number | null {
  const count = differences.length;
  const vectors = rows.map((row) => Float64Array.from(row));
  const lower = vectors.map((row, index) => vectors.slice(0, index + 1).map((other) => BigInt(dot(row, other))));
  lower.push([...differences, -window * window]);

  let [rank, lastPivot] = [0, 1n];
  for (let step = 0; step < count; step++) {
    const pivot = lower[step][step];
    if (pivot === 0n) return null;
    const volumeBefore = -lower[count][count];
    for (let index = step + 1; index <= count; index++) {
      const row = lower[index];
      for (let column = step + 1; column <= index; column++) {
        row[column] = (pivot * row[column] - row[step] * lower[column][step]) / lastPivot;
      }
    }
    // A vector is at least as long as the last row in it is high, and none in the cube is longer than √(n + 1).
    if (-lower[count][count] <= BigInt(count + 1) * volumeBefore) rank = step + 1;
    lastPivot = pivot;
  }
  return lastPivot === 1n ? rank : null;
}
