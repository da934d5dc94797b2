// The tables and buffers of the complete enumeration. Level k fixes the coefficient of row k; the root stands alone on
// the level above the last row. src/engines/lattice/fixed-point.ts chooses the numbers, and docs/lattice.md shows that
// their rounding loses no answer.

/** A centre has this many binary places. */
export const CENTRE_BITS = 22;
/** A multiple of a direction is a whole number of these parts. */
export const PART_BITS = 5;
export const PARTS = 1 << PART_BITS;
/** A node has room for at least this many coordinates and centres, since the unrolled loops do not ask. */
const LEAST_LANES = 40;
const LEAST_CENTRES = 20;
export const MOST_LANES = 80;
/** The most nodes that get their children at once. */
export const BATCH = 128;

/** Followed by its witness, of i16, and then by the centres of the levels below, of i32. */
@unmanaged
export class Node {
  parent: Node;
  coefficient: i32;
}

export const WITNESS = 16;

// A *bud* is a node that has passed its test, and waits to be made. It is an address with four fields, so far apart
// that each forms an array with those of the next buds.
export const BUD_BYTES = 4;
export const MOST_BUDS = 32 * BATCH + 20;
export const PARENT = 0;
export const COEFFICIENT = MOST_BUDS * BUD_BYTES;
/** The address of what it adds to its parent's witness. */
export const MULTIPLE = 2 * COEFFICIENT;
/** An f32 that is at most witness · v, for every vector v in the cube below it. */
export const PRODUCT = 3 * COEFFICIENT;

@unmanaged
export class Level {
  row: i32;
  /** How far from the centre a coefficient can be. */
  rings: i32;
  /** A product grows by this, times the parts of a multiple, times the distance from the centre. */
  slope: f32;
  /** What rounding on this level can cost a product. */
  margin: f32;
  /** The middle of the table of multiples of the direction. */
  multiples: usize;
  /** What a unit of this coefficient adds to each centre below. */
  shifts: usize;
  /** The buds from `next` to `end` are waiting. */
  buds: usize;
  next: usize;
  end: usize;
  nodes: usize;
  nodeBytes: i32;
  /** Of the buds that a hash deals out `ways` ways, only one share is kept. */
  ways: u32;
  share: u32;
  /** Whether the next buds include those of the node whose coefficients are all 0. */
  isFirstBatch: bool;
}

const LEVEL_BYTES = <i32>offsetof<Level>();
const LEVELS = memory.data((MOST_LANES + 1) * LEVEL_BYTES, 16);
const DIRECTION = memory.data(4 * MOST_LANES, 16);
const SHIFTS = memory.data((MOST_LANES + 1) * 4 * MOST_LANES, 16);
/** Zeros, which stand in for the root's parent and multiple. */
const NOTHING = memory.data(WITNESS + 6 * MOST_LANES, 16);

export let rootRow = 0;
export let witnessBytes = 0;
let free: usize = 0;

export function levelAt(row: i32): Level {
  return changetype<Level>(LEVELS + row * LEVEL_BYTES);
}

function allocate(bytes: i32): usize {
  const address = (free + 63) & ~63;
  free = address + bytes;
  const missingPages = <i32>(free >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return address;
}

/** Gives up the levels so far. The host then sets each row's. */
export function openLevels(rowCount: i32, coordinateCount: i32): void {
  rootRow = rowCount;
  witnessBytes = 2 * max(LEAST_LANES, (coordinateCount + 7) & ~7);
  free = __heap_base;
  memory.fill(DIRECTION, 0, 4 * MOST_LANES);
  memory.fill(SHIFTS, 0, (rowCount + 1) * 4 * MOST_LANES);
  layOut(rowCount);
}

function layOut(row: i32): Level {
  const level = levelAt(row);
  level.row = row;
  level.shifts = shiftsAt(row);
  level.buds = allocate(4 * MOST_BUDS * BUD_BYTES);
  level.nodeBytes = WITNESS + witnessBytes + 4 * max(LEAST_CENTRES, (row + 3) & ~3);
  level.nodes = allocate(BATCH * level.nodeBytes);
  return level;
}

/** Where the host puts a row's Gram–Schmidt direction for `setLevel`, as f32 in the unit of a witness. */
export function directionAt(): usize {
  return DIRECTION;
}

export function shiftsAt(row: i32): usize {
  return SHIFTS + row * 4 * MOST_LANES;
}

/**
 * Tabulates the multiples of the direction up to `rings` times it, in both senses.
 * The level's margin is `margin`, plus `perRounding` times the most that a multiple lost to rounding in all its lanes.
 */
export function setLevel(row: i32, rings: i32, slope: f32, margin: f32, perRounding: f32): void {
  const level = layOut(row);
  const mostParts = rings * PARTS;
  level.rings = rings;
  level.slope = slope;
  level.multiples = allocate((2 * mostParts + 1) * witnessBytes) + mostParts * witnessBytes;
  let mostRounding: f32 = 0;
  for (let parts = 0; parts <= mostParts; parts++) mostRounding = max(mostRounding, tabulate(level, parts));
  level.margin = margin + perRounding * mostRounding;
}

/** Entries that overflow wrap round, as the sums of them do. */
function tabulate(level: Level, parts: i32): f32 {
  const factors = f32x4.splat(<f32>parts / <f32>PARTS);
  let roundings = f32x4.splat(0);
  for (let offset = 0; offset < witnessBytes; offset += 8) {
    const exact = f32x4.mul(factors, v128.load(DIRECTION + 2 * offset));
    const rounded = f32x4.nearest(exact);
    roundings = f32x4.add(roundings, f32x4.abs(f32x4.sub(exact, rounded)));
    const whole = i32x4.trunc_sat_f32x4_s(rounded);
    const lanes = v128.shuffle<i16>(whole, whole, 0, 2, 4, 6, 0, 2, 4, 6);
    v128.store64_lane(level.multiples + parts * witnessBytes + offset, lanes, 0);
    v128.store64_lane(level.multiples - parts * witnessBytes + offset, i16x8.neg(lanes), 0);
  }
  roundings = f32x4.add(roundings, v128.shuffle<f32>(roundings, roundings, 2, 3, 0, 1));
  return f32x4.extract_lane(roundings, 0) + f32x4.extract_lane(roundings, 1);
}

/** Empties every level, and puts the root's bud on top. */
export function plantRoot(): void {
  for (let row = 0; row <= rootRow; row++) {
    const level = levelAt(row);
    level.next = level.end = level.buds;
    level.ways = 1;
    level.share = 0;
    level.isFirstBatch = true;
  }
  const top = levelAt(rootRow);
  store<usize>(top.buds, NOTHING, PARENT);
  store<i32>(top.buds, 0, COEFFICIENT);
  store<usize>(top.buds, NOTHING, MULTIPLE);
  store<f32>(top.buds, 0, PRODUCT);
  top.end += BUD_BYTES;
}

export function copyBud(target: usize, source: usize): void {
  for (let field = PARENT; field <= PRODUCT; field += COEFFICIENT)
    store<u32>(target + field, load<u32>(source + field));
}
