// Gives a batch of nodes their children. A node carries a *witness* u, which is nearly its projection, and a *product*,
// which is at most u·v for each vector v below it. In the cube u·v ≤ |u|₁ (Hölder), so a child whose product is greater
// than that *size* is dropped.
//
// Each pass is a loop over the whole batch, and none has a branch or an address that waits for a test of the same pass.
// So the processor can work on several nodes at once.

import { BATCH, BUD_BYTES, CENTRE_BITS, COEFFICIENT, Level, MULTIPLE, Node, PARENT } from './levels';
import { PART_BITS, PARTS, PRODUCT, WITNESS, witnessBytes } from './levels';

const ONE = 1 << CENTRE_BITS;
const PART_SHIFT = CENTRE_BITS - PART_BITS;
const HALF_PART = 1 << (PART_SHIFT - 1);
/** A coordinate counts this many times in a size; the first counts less once the window has narrowed. */
const WEIGHT: i16 = 64;
/** Lanes are added up from −2¹⁵, so that they have sixteen bits of room. */
const LANE_START: i16 = -32768;

// A node is *open* while it may have more children. Like a bud it is an address whose fields lie in arrays.
const FIELD_BYTES = 4 * (BATCH + 4);
const OPEN = memory.data(5 * FIELD_BYTES, 16);
const NODE = 0;
const CENTRE = FIELD_BYTES;
const OWN_PRODUCT = 2 * FIELD_BYTES;
/** Of the two children that are being tried. */
const HIGH_SIZE = 3 * FIELD_BYTES;
const LOW_SIZE = 4 * FIELD_BYTES;

/** For each set of four lanes, the swizzle that moves them to the front. */
const GATHERS = memory.data(16 * 16, 16);
for (let lanes = 0; lanes < 16; lanes++) {
  for (let lane = 0, kept = 0; lane < 4; lane++) {
    if (lanes & (1 << lane)) store<u32>(GATHERS + 16 * lanes + 4 * kept++, 0x03020100 + 0x04040404 * lane);
  }
}

/**
 * Numbers that the loops need. V8 works out a constant or a product anew in each turn of a loop, but it keeps what it
 * has loaded.
 */
@unmanaged
class Constants {
  laneStarts: v128;
  weights: v128;
  discounts: v128;
  sizeStarts: v128;
  fractionMasks: v128;
  halfParts: v128;
  ones: v128;
  slopes: v128;
  margins: v128;
  multiples: v128;
  multipleBytes: v128;
  /** Of the ring at hand: its number, its distance, and how far its low side is from its high side. */
  rings: v128;
  ringDistances: v128;
  coefficientsAcross: v128;
  distancesAcross: v128;
  partsAcross: v128;
  ringStart: usize;
  bytesAcross: usize;
}

const KEPT = changetype<Constants>(memory.data(offsetof<Constants>(), 16));
KEPT.laneStarts = i16x8.splat(LANE_START);
KEPT.weights = i16x8.splat(WEIGHT);
KEPT.sizeStarts = i32x4.splat(8 * <i32>WEIGHT * LANE_START);
KEPT.fractionMasks = i32x4.splat(ONE - 1);
KEPT.halfParts = i32x4.splat(HALF_PART);
KEPT.ones = f32x4.splat(<f32>ONE);

/** Looks only for vectors whose first coordinate is at most `bound`, which is at most 1. */
export function narrow(bound: f64): void {
  KEPT.discounts = i16x8(WEIGHT - <i16>ceil(bound * WEIGHT), 0, 0, 0, 0, 0, 0, 0);
}

/** Makes nodes of the next `count` buds above, and fills the level, which must be empty, with their buds. */
export function branch(level: Level, above: Level, count: i32): void {
  let openEnd = OPEN + 4 * count;
  makeNodes(above, openEnd);
  above.next += BUD_BYTES * count;
  level.next = level.end = level.buds;
  KEPT.slopes = f32x4.splat(level.slope);
  KEPT.margins = f32x4.splat(level.margin);
  KEPT.multiples = i32x4.splat(<i32>level.multiples);
  KEPT.multipleBytes = i32x4.splat(witnessBytes);
  // A ring is the next coefficient on each side of the centre.
  for (let ring = 0; ring < level.rings && openEnd > OPEN; ring++) {
    const across = 2 * ring + 1;
    KEPT.rings = i32x4.splat(ring);
    KEPT.ringDistances = i32x4.splat(ring * ONE);
    KEPT.coefficientsAcross = i32x4.splat(across);
    KEPT.distancesAcross = i32x4.splat(across * ONE);
    KEPT.partsAcross = i32x4.splat(across * PARTS);
    KEPT.ringStart = level.multiples + ring * PARTS * witnessBytes;
    KEPT.bytesAcross = across * PARTS * witnessBytes;
    measure(openEnd);
    openEnd = judge(level, openEnd);
  }
}

function addLanes(target: usize, source: usize, multiple: usize): void {
  v128.store(target, i16x8.add(v128.load(source, WITNESS), v128.load(multiple)), WITNESS);
}

function shiftCentres(target: usize, source: usize, factors: v128, shifts: usize): void {
  v128.store(target, i32x4.add(v128.load(source, WITNESS), i32x4.mul(factors, v128.load(shifts))), WITNESS);
}

/** The loops over a node's lanes are unrolled for the usual sizes, here and in `measure`. */
function makeNodes(level: Level, openEnd: usize): void {
  const bytes = witnessBytes;
  const shifts = level.shifts;
  const row = level.row;
  for (let open = OPEN, bud = level.next, node = level.nodes; open < openEnd; open += 4, bud += BUD_BYTES) {
    const parent = load<usize>(bud, PARENT);
    const multiple = load<usize>(bud, MULTIPLE);
    addLanes(node, parent, multiple);
    addLanes(node + 16, parent + 16, multiple + 16);
    addLanes(node + 32, parent + 32, multiple + 32);
    addLanes(node + 48, parent + 48, multiple + 48);
    addLanes(node + 64, parent + 64, multiple + 64);
    if (bytes > 80) {
      addLanes(node + 80, parent + 80, multiple + 80);
      if (bytes > 96) {
        addLanes(node + 96, parent + 96, multiple + 96);
        if (bytes > 112) for (let at = 112; at < bytes; at += 16) addLanes(node + at, parent + at, multiple + at);
      }
    }

    const factors = v128.load32_splat(bud, COEFFICIENT);
    v128.store32_lane(node, factors, 0, offsetof<Node>('coefficient'));
    changetype<Node>(node).parent = changetype<Node>(parent);
    const to = node + bytes;
    const from = parent + bytes;
    shiftCentres(to, from, factors, shifts);
    shiftCentres(to + 16, from + 16, factors, shifts + 16);
    shiftCentres(to + 32, from + 32, factors, shifts + 32);
    shiftCentres(to + 48, from + 48, factors, shifts + 48);
    shiftCentres(to + 64, from + 64, factors, shifts + 64);
    if (row > 20) {
      shiftCentres(to + 80, from + 80, factors, shifts + 80);
      if (row > 24) {
        shiftCentres(to + 96, from + 96, factors, shifts + 96);
        if (row > 28) {
          shiftCentres(to + 112, from + 112, factors, shifts + 112);
          if (row > 32)
            for (let at = 128; at < 4 * row; at += 16) shiftCentres(to + at, from + at, factors, shifts + at);
        }
      }
    }
    store<usize>(open, node, NODE);
    store<i32>(open, load<i32>(to + 4 * row, WITNESS - 4), CENTRE);
    store<u32>(open, load<u32>(bud, PRODUCT), OWN_PRODUCT);
    node += level.nodeBytes;
  }
}

function grown(sizes: v128, witness: v128, multiple: v128): v128 {
  return i16x8.add(sizes, i16x8.abs(i16x8.add(witness, multiple)));
}

/** Finds the sizes of the two children on a ring, less 8 · WEIGHT · 2¹⁵. */
function measure(openEnd: usize): void {
  const bytes = witnessBytes;
  const ringStart = KEPT.ringStart;
  const across = KEPT.bytesAcross;
  for (let open = OPEN; open < openEnd; open += 4) {
    const node = load<usize>(open, NODE);
    const high = ringStart + (((load<i32>(open, CENTRE) & (ONE - 1)) + HALF_PART) >> PART_SHIFT) * bytes;
    const low = high - across;
    const starts = KEPT.laneStarts;
    let witness = v128.load(node, WITNESS);
    const firstHighs = i16x8.abs(i16x8.add(witness, v128.load(high)));
    const firstLows = i16x8.abs(i16x8.add(witness, v128.load(low)));
    witness = v128.load(node, WITNESS + 16);
    let highs = grown(i16x8.add(starts, firstHighs), witness, v128.load(high, 16));
    let lows = grown(i16x8.add(starts, firstLows), witness, v128.load(low, 16));
    witness = v128.load(node, WITNESS + 32);
    highs = grown(highs, witness, v128.load(high, 32));
    lows = grown(lows, witness, v128.load(low, 32));
    witness = v128.load(node, WITNESS + 48);
    highs = grown(highs, witness, v128.load(high, 48));
    lows = grown(lows, witness, v128.load(low, 48));
    witness = v128.load(node, WITNESS + 64);
    highs = grown(highs, witness, v128.load(high, 64));
    lows = grown(lows, witness, v128.load(low, 64));
    if (bytes > 80) {
      witness = v128.load(node, WITNESS + 80);
      highs = grown(highs, witness, v128.load(high, 80));
      lows = grown(lows, witness, v128.load(low, 80));
      if (bytes > 96) {
        witness = v128.load(node, WITNESS + 96);
        highs = grown(highs, witness, v128.load(high, 96));
        lows = grown(lows, witness, v128.load(low, 96));
        for (let at = 112; at < bytes; at += 16) {
          witness = v128.load(node + at, WITNESS);
          highs = grown(highs, witness, v128.load(high + at));
          lows = grown(lows, witness, v128.load(low + at));
        }
      }
    }
    const weights = KEPT.weights;
    const discounts = KEPT.discounts;
    highs = i32x4.sub(i32x4.dot_i16x8_s(highs, weights), i32x4.dot_i16x8_s(firstHighs, discounts));
    lows = i32x4.sub(i32x4.dot_i16x8_s(lows, weights), i32x4.dot_i16x8_s(firstLows, discounts));
    let sums = i32x4.add(v128.shuffle<i32>(highs, lows, 0, 4, 1, 5), v128.shuffle<i32>(highs, lows, 2, 6, 3, 7));
    sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
    v128.store32_lane(open, sums, 0, HIGH_SIZE);
    v128.store32_lane(open, sums, 1, LOW_SIZE);
  }
}

/** Makes buds of the children that pass, four nodes at a time. Returns the end of the nodes that stay open. */
function judge(level: Level, openEnd: usize): usize {
  let bud = level.end;
  let kept = OPEN;
  // The lanes past the end must fail.
  v128.store(openEnd, f32x4.splat(Infinity), OWN_PRODUCT);
  for (let open = OPEN; open < openEnd; open += 16) {
    const nodes = v128.load(open, NODE);
    const centres = v128.load(open, CENTRE);
    const ownProducts = v128.load(open, OWN_PRODUCT);
    let distances = i32x4.add(v128.and(centres, KEPT.fractionMasks), KEPT.ringDistances);
    let parts = i32x4.shr_s(i32x4.add(distances, KEPT.halfParts), PART_SHIFT);
    let coefficients = i32x4.sub(KEPT.rings, i32x4.shr_s(centres, CENTRE_BITS));
    const lowered = f32x4.sub(ownProducts, KEPT.margins);
    let stillOpen = 0;
    for (let size = open + HIGH_SIZE; size <= open + LOW_SIZE; size += FIELD_BYTES) {
      const sizes = f32x4.convert_i32x4_s(i32x4.sub(v128.load(size), KEPT.sizeStarts));
      const gains = f32x4.mul(KEPT.slopes, f32x4.convert_i32x4_s(parts));
      const products = f32x4.add(lowered, f32x4.mul(gains, f32x4.convert_i32x4_s(distances)));
      // The same witness often rules out all that lie further on its side.
      stillOpen |= i32x4.bitmask(f32x4.le(f32x4.add(products, f32x4.abs(f32x4.mul(gains, KEPT.ones))), sizes));
      const passing = i32x4.bitmask(f32x4.le(products, sizes));
      const gather = v128.load(GATHERS + 16 * passing);
      const multiples = i32x4.add(KEPT.multiples, i32x4.mul(parts, KEPT.multipleBytes));
      v128.store(bud, i8x16.swizzle(nodes, gather), PARENT);
      v128.store(bud, i8x16.swizzle(coefficients, gather), COEFFICIENT);
      v128.store(bud, i8x16.swizzle(multiples, gather), MULTIPLE);
      v128.store(bud, i8x16.swizzle(products, gather), PRODUCT);
      bud += BUD_BYTES * popcnt(passing);

      coefficients = i32x4.sub(coefficients, KEPT.coefficientsAcross);
      distances = i32x4.sub(distances, KEPT.distancesAcross);
      parts = i32x4.sub(parts, KEPT.partsAcross);
    }
    const gather = v128.load(GATHERS + 16 * stillOpen);
    v128.store(kept, i8x16.swizzle(nodes, gather), NODE);
    v128.store(kept, i8x16.swizzle(centres, gather), CENTRE);
    v128.store(kept, i8x16.swizzle(ownProducts, gather), OWN_PRODUCT);
    kept += 4 * popcnt(stillOpen);
  }
  level.end = bud;
  return kept;
}
