/** The whole coefficients of the terms in each vector of a basis. */
export type Rows = readonly (readonly number[])[];

export function dot(one: Float64Array, other: Float64Array): number {
  let total = 0;
  for (let index = 0; index < one.length; index++) total += one[index] * other[index];
  return total;
}

export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}

/** The sum of the coordinates' sizes, |v|₁. */
export function sizeOf(vector: Float64Array): number {
  let total = 0;
  for (let index = 0; index < vector.length; index++) total += Math.abs(vector[index]);
  return total;
}

/** How many of the first rows use no term from index `first` on. No vector made only of them is an answer of the scope. */
export function idleCountOf(rows: Rows, first: number): number {
  const count = rows.findIndex((row) => row.some((coefficient, index) => index >= first && coefficient !== 0));
  return count < 0 ? rows.length : count;
}

export function differenceOf(coefficients: ArrayLike<number>, terms: readonly bigint[]): bigint {
  let difference = 0n;
  for (let index = 0; index < terms.length; index++) {
    const coefficient = coefficients[index];
    if (coefficient === 1) difference += terms[index];
    else if (coefficient === -1) difference -= terms[index];
    else if (coefficient !== 0) difference += BigInt(coefficient) * terms[index];
  }
  return difference;
}

/** Off by at most 2⁻⁶⁴, and 2⁻⁵³ of itself, however long the two are. */
export function quotient(dividend: bigint, divisor: bigint): number {
  return Number((dividend << 64n) / divisor) / 2 ** 64;
}
