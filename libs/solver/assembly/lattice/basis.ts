// A basis in doubles, and its reduction. Each row holds a vector, and after it the vector's coordinates along the
// Gram–Schmidt directions. Those form a lower triangle, whose diagonal entries are the rows' *heights*.

export const MOST_ROWS = 128;
/** Room for a vector, and not a power of two, so that a column does not crowd into a few sets of the cache. */
export const VECTOR_BYTES = 8 * (MOST_ROWS + 2);
const ROW_BYTES = 2 * VECTOR_BYTES;

const ROWS = memory.data(MOST_ROWS * ROW_BYTES, 16);
const DIRECTIONS = memory.data(MOST_ROWS * VECTOR_BYTES, 16);

/** Lovász's constant. */
const SWAP_BELOW = 0.99;
/** Rounding could keep a reduction going for ever. */
const MOST_SWAPS = 1 << 18;

export let rank = 0;
export let width = 0;

/** The host fills `rowCount` vectors, with a 0 after the `coordinateCount` of each. */
export function setShape(rowCount: i32, coordinateCount: i32): void {
  rank = rowCount;
  width = coordinateCount;
}

export function rowAt(row: i32): usize {
  return ROWS + row * ROW_BYTES;
}

/** How far a row reaches along the direction of the row `column`. */
export function along(row: i32, column: i32): f64 {
  return load<f64>(rowAt(row) + 8 * column, VECTOR_BYTES);
}

export function heightOf(row: i32): f64 {
  return abs(along(row, row));
}

/** Adds to `count` doubles, or to one more if that is odd. */
export function addScaled(target: usize, factor: f64, source: usize, count: i32): void {
  const factors = f64x2.splat(factor);
  for (const end = target + 8 * count; target < end; target += 16, source += 16) {
    v128.store(target, f64x2.add(v128.load(target), f64x2.mul(factors, v128.load(source))));
  }
}

function dot(one: usize, other: usize): f64 {
  let sums = f64x2.splat(0);
  for (const end = one + 8 * width; one < end; one += 16, other += 16) {
    sums = f64x2.add(sums, f64x2.mul(v128.load(one), v128.load(other)));
  }
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/** Makes the triangle afresh from the vectors, which clears its rounding errors. */
export function orthogonalise(): void {
  for (let row = 0; row < rank; row++) {
    memory.copy(DIRECTIONS + row * VECTOR_BYTES, rowAt(row), 8 * (width + 1));
    memory.fill(rowAt(row) + VECTOR_BYTES, 0, 8 * (rank + 1));
  }
  for (let column = 0; column < rank; column++) {
    const direction = DIRECTIONS + column * VECTOR_BYTES;
    const height = sqrt(dot(direction, direction));
    store<f64>(rowAt(column) + 8 * column, height, VECTOR_BYTES);
    for (let row = column + 1; row < rank; row++) {
      const rest = DIRECTIONS + row * VECTOR_BYTES;
      const reach = dot(rest, direction) / height;
      store<f64>(rowAt(row) + 8 * column, reach, VECTOR_BYTES);
      addScaled(rest, -reach / height, direction, width);
    }
  }
}

export function addRow(row: i32, factor: f64, earlier: i32): void {
  addScaled(rowAt(row), factor, rowAt(earlier), width);
  addScaled(rowAt(row) + VECTOR_BYTES, factor, rowAt(earlier) + VECTOR_BYTES, earlier + 1);
}

function exchange(one: usize, other: usize, count: i32): void {
  for (const end = one + 8 * count; one < end; one += 16, other += 16) {
    const kept = v128.load(one);
    v128.store(one, v128.load(other));
    v128.store(other, kept);
  }
}

/** Swaps a row with the one before, and restores the triangle by a Givens rotation of their two columns. */
export function moveUp(row: i32): void {
  exchange(rowAt(row - 1), rowAt(row), width);
  exchange(rowAt(row - 1) + VECTOR_BYTES, rowAt(row) + VECTOR_BYTES, row + 1);
  const kept = along(row - 1, row - 1);
  const cleared = along(row - 1, row);
  const scale = 1 / sqrt(kept * kept + cleared * cleared);
  const cosines = f64x2.splat(kept * scale);
  const sines = f64x2(cleared * scale, -cleared * scale);
  const first = rowAt(row - 1) + VECTOR_BYTES + 8 * (row - 1);
  for (let pair = first, end = rowAt(rank); pair < end; pair += ROW_BYTES) {
    const old = v128.load(pair);
    v128.store(pair, f64x2.add(f64x2.mul(cosines, old), f64x2.mul(sines, v128.shuffle<f64>(old, old, 1, 0))));
  }
  store<f64>(first, 0, 8);
}

function sizeReduce(row: i32): void {
  for (let column = row - 1; column >= 0; column--) {
    const reach = along(row, column);
    const height = along(column, column);
    if (abs(reach) > 0.501 * abs(height)) addRow(row, -nearest(reach / height), column);
  }
}

/** Lenstra, Lenstra and Lovász's reduction of the rows before `end`, of which those before `start` are reduced. */
export function reduce(start: i32, end: i32): void {
  for (let row = max(1, start), swaps = 0; row < end && swaps < MOST_SWAPS;) {
    sizeReduce(row);
    const above = along(row - 1, row - 1);
    const reach = along(row, row - 1);
    const height = along(row, row);
    if (reach * reach + height * height < SWAP_BELOW * above * above) {
      moveUp(row);
      row = max(1, row - 1);
      swaps++;
    } else {
      row++;
    }
  }
}
