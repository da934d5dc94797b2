/*
 * Turns a basis into the kernel's fixed-point tables, with margins that lose no vector in the cube. The directions and
 * shifts may be any numbers: what they are off by is measured against the basis. docs/lattice.md has the derivation,
 * whose steps are numbered here.
 */
import { addScaled, dot, sizeOf } from './vectors.js';

export interface LevelTables {
  /** The row's Gram–Schmidt vector in the unit of a witness. Each coordinate is an f32. */
  readonly direction: Float64Array;
  /** What a unit of the row adds to the centre of each row before it, times 2²². */
  readonly shifts: readonly number[];
  /** A vector in the cube has a coefficient within this distance of the centre. */
  readonly rings: number;
  /** The direction times the row. */
  readonly slope: number;
  /** What the level can take from witness · v, beyond the rounding of its multiples that the kernel measures. */
  readonly margin: number;
}

const CENTRE_UNIT = 2 ** 22;
const MOST_COEFFICIENT = 256;
const MOST_RINGS = 100;
/** A dot product of at most 80 doubles is off by less than this times the two lengths. */
const DOT_ERROR = 2 ** -45;
/** Covers the rounding of the bounds themselves, which are short sums of positive terms. */
const UPWARDS = 1 + 2 ** -30;
/** How far the directions may be from orthogonal, and their squared lengths from their slopes. */
const SKEW = 2 ** -10;
/** A multiple is within 1/64 of the distance from the centre, which is within this of the true one. */
const MOST_DRIFT = 2 ** -8;

/** @returns Null if the basis is so skew that sixteen bits will not do. */
export function tablesFor(basis: readonly Float64Array[]): LevelTables[] | null {
  if (basis.length === 0) return [];
  const stars = orthogonalised(basis);
  const unit = unitFor(stars);
  const directions = stars.map((star) => star.map((coordinate) => Math.fround(unit * coordinate)));
  const products = directions.map((direction) => basis.map((row) => dot(direction, row)));
  const slopes = products.map((byRow, level) => byRow[level]);
  const shifts = basis.map((_, row) =>
    slopes.slice(0, row).map((slope, level) => Math.round((CENTRE_UNIT * products[level][row]) / slope)),
  );
  const shiftOf = (row: number, level: number): number =>
    row > level ? shifts[row][level] / CENTRE_UNIT : Number(row === level);

  const lengths = basis.map(lengthOf);
  const bounds = coefficientBounds(basis, lengths, dualsOf(directions, slopes, shiftOf));
  if (!bounds || !fitsSixteenBits(directions, slopes, unit)) return null;

  const tables: LevelTables[] = [];
  for (const [level, direction] of directions.entries()) {
    // Step 2: |direction · v − slope × distance from the centre| is at most `error`.
    const [slope, size, dotError] = [slopes[level], sizeOf(direction), DOT_ERROR * lengthOf(direction)];
    let error = 0;
    for (let row = 0; row < basis.length; row++) {
      error += bounds[row] * (Math.abs(products[level][row] - slope * shiftOf(row, level)) + dotError * lengths[row]);
    }
    const rings = Math.ceil((UPWARDS * (size + error)) / slope);
    if (!(error <= MOST_DRIFT * slope && rings <= MOST_RINGS)) return null;
    // Step 3. The kernel multiplies in f32 before it rounds a multiple, and the 1 is for its f32 products.
    const margin = UPWARDS * rings * (error + 2 ** -24 * size) + 1;
    tables.push({ direction, shifts: shifts[level], rings, slope, margin });
  }
  return tables;
}

function lengthOf(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

function orthogonalised(basis: readonly Float64Array[]): Float64Array[] {
  const stars = basis.map((row) => row.slice());
  stars.forEach((star, level) => {
    const squared = dot(star, star);
    for (let row = level + 1; row < stars.length; row++) addScaled(stars[row], -dot(stars[row], star) / squared, star);
  });
  return stars;
}

/** Vectors whose products with v are nearly its coefficients. */
function dualsOf(
  directions: readonly Float64Array[],
  slopes: readonly number[],
  shiftOf: (row: number, level: number) => number,
): Float64Array[] {
  const duals = directions.map((direction, level) => direction.map((coordinate) => coordinate / slopes[level]));
  for (let level = duals.length - 1; level >= 0; level--) {
    for (let row = level + 1; row < duals.length; row++) addScaled(duals[level], -shiftOf(row, level), duals[row]);
  }
  return duals;
}

/** Step 1: the greatest size of each coefficient of a vector in the cube. */
function coefficientBounds(
  basis: readonly Float64Array[],
  lengths: readonly number[],
  duals: readonly Float64Array[],
): number[] | null {
  let residue = 0;
  duals.forEach((dual, level) => {
    const dotError = DOT_ERROR * lengthOf(dual);
    let total = 0;
    for (let row = 0; row < basis.length; row++) {
      total += Math.abs(dot(dual, basis[row]) - Number(row === level)) + dotError * lengths[row];
    }
    residue = Math.max(residue, total);
  });
  const sizes = duals.map(sizeOf);
  const greatest = Math.max(...sizes) / (1 - residue);
  if (!(residue <= 0.5 && greatest <= MOST_COEFFICIENT)) return null;
  return sizes.map((size) => UPWARDS * (size + residue * greatest));
}

/** Step 4: the greatest length of a witness on the way to a vector in the cube. */
function longestWitness(directions: readonly Float64Array[], unit: number): number {
  const diagonal = Math.sqrt(directions[0].length);
  const drift = (1 / 64 + MOST_DRIFT) * Math.hypot(...directions.map(lengthOf));
  return 1.01 * (unit * diagonal + drift + (directions.length * diagonal) / 2);
}

/** Each of the kernel's eight lanes adds up every eighth coordinate's size, in sixteen bits. */
function roomFor(coordinateCount: number): number {
  return 65_535 / Math.sqrt(Math.max(5, Math.ceil(coordinateCount / 8)));
}

/** Nearly the finest unit that fits. A witness's length is linear in it, but for the rounding. */
function unitFor(stars: readonly Float64Array[]): number {
  const rounding = (stars.length * Math.sqrt(stars[0].length)) / 2;
  return (0.999 * roomFor(stars[0].length) - 1.01 * rounding) / (longestWitness(stars, 1) - 1.01 * rounding);
}

function fitsSixteenBits(directions: readonly Float64Array[], slopes: readonly number[], unit: number): boolean {
  const lengths = directions.map(lengthOf);
  const skews = lengths.map(() => 0);
  for (let level = 0; level < directions.length; level++) {
    for (let other = 0; other < level; other++) {
      const cosine = Math.abs(dot(directions[level], directions[other])) / (lengths[level] * lengths[other]);
      skews[level] += cosine;
      skews[other] += cosine;
    }
  }
  return (
    skews.every((skew, level) => skew <= SKEW && lengths[level] ** 2 <= (1 + SKEW) * unit * slopes[level]) &&
    longestWitness(directions, unit) <= roomFor(directions[0].length)
  );
}
