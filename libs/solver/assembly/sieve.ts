// One round of the sieve: `mark` sets a bit of a map for each tag of one list, and `keepMarked` drops the tags of the
// other list whose bit is not set. Tags are cut into cells of 2^`cellBits`, and a cell's bit is the top of its product
// with `multiplier`. SIMD hashes sixteen tags at a time; it cannot scatter or gather, so the map is visited lane by lane.

import { at, put } from './arrays';

/** Where the map's bytes for sixteen tags are, and which bit of each. */
const BYTE_INDICES: usize = memory.data(64, 16);
const BIT_MASKS: usize = memory.data(16, 16);

function bitsOf(tags: v128, cellBits: u32, multipliers: v128, mapShift: u32): v128 {
  return i32x4.shr_u(i32x4.mul(i32x4.shr_u(tags, cellBits), multipliers), mapShift);
}

/** Packs sixteen lanes that each fit a signed byte. */
function narrow(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
}

/** Fills BYTE_INDICES for sixteen bits of the map, and returns their masks. */
function locate(a: v128, b: v128, c: v128, d: v128): v128 {
  v128.store(BYTE_INDICES, i32x4.shr_u(a, 3));
  v128.store(BYTE_INDICES, i32x4.shr_u(b, 3), 16);
  v128.store(BYTE_INDICES, i32x4.shr_u(c, 3), 32);
  v128.store(BYTE_INDICES, i32x4.shr_u(d, 3), 48);
  const seven = i32x4.splat(7);
  const bitNumbers = narrow(v128.and(a, seven), v128.and(b, seven), v128.and(c, seven), v128.and(d, seven));
  return i8x16.swizzle(i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0), bitNumbers);
}

function setBits(map: usize, byteIndex: u32, mask: u32): void {
  store<u8>(map + byteIndex, load<u8>(map + byteIndex) | mask);
}

function setFourLanes(map: usize, lane: u32): void {
  setBits(map, at(BYTE_INDICES, lane), load<u8>(BIT_MASKS + lane));
  setBits(map, at(BYTE_INDICES, lane + 1), load<u8>(BIT_MASKS + lane + 1));
  setBits(map, at(BYTE_INDICES, lane + 2), load<u8>(BIT_MASKS + lane + 2));
  setBits(map, at(BYTE_INDICES, lane + 3), load<u8>(BIT_MASKS + lane + 3));
}

/** Clears the map, and marks each cell within `reach` of a tag. A cell is at least 2·`reach` wide. */
export function mark(
  tags: usize,
  count: u32,
  reach: u32,
  cellBits: u32,
  multiplier: u32,
  map: usize,
  mapBits: u32,
): void {
  memory.fill(map, 0, 1 << (mapBits - 3));
  const mapShift = 32 - mapBits;
  const multipliers = i32x4.splat(multiplier);
  const reaches = i32x4.splat(reach);
  const withinCell = i32x4.splat((1 << cellBits) - 1);
  const lastInside = i32x4.splat((1 << cellBits) - 1 - 2 * reach);
  for (const end = tags + (count << 2); tags < end; tags += 64) {
    const a = i32x4.sub(v128.load(tags), reaches);
    const b = i32x4.sub(v128.load(tags, 16), reaches);
    const c = i32x4.sub(v128.load(tags, 32), reaches);
    const d = i32x4.sub(v128.load(tags, 48), reaches);
    const masks = locate(
      bitsOf(a, cellBits, multipliers, mapShift),
      bitsOf(b, cellBits, multipliers, mapShift),
      bitsOf(c, cellBits, multipliers, mapShift),
      bitsOf(d, cellBits, multipliers, mapShift),
    );
    let straddling = i8x16.bitmask(
      narrow(
        i32x4.gt_s(v128.and(a, withinCell), lastInside),
        i32x4.gt_s(v128.and(b, withinCell), lastInside),
        i32x4.gt_s(v128.and(c, withinCell), lastInside),
        i32x4.gt_s(v128.and(d, withinCell), lastInside),
      ),
    );
    v128.store(BIT_MASKS, masks);
    setFourLanes(map, 0);
    setFourLanes(map, 4);
    setFourLanes(map, 8);
    setFourLanes(map, 12);
    // A tag near the edge of a cell reaches into the next one too.
    for (; straddling != 0; straddling &= straddling - 1) {
      const bit = (((at(tags, ctz(straddling)) + reach) >> cellBits) * multiplier) >> mapShift;
      setBits(map, bit >> 3, 1 << (bit & 7));
    }
  }
}

/** The map's bytes at BYTE_INDICES. Lane numbers must be constants; two vectors halve the chain of dependencies. */
function gather(map: usize): v128 {
  let low = v128.load8_splat(map + at(BYTE_INDICES, 0));
  let high = v128.load8_splat(map + at(BYTE_INDICES, 8));
  low = v128.load8_lane(map + at(BYTE_INDICES, 1), low, 1);
  high = v128.load8_lane(map + at(BYTE_INDICES, 9), high, 9);
  low = v128.load8_lane(map + at(BYTE_INDICES, 2), low, 2);
  high = v128.load8_lane(map + at(BYTE_INDICES, 10), high, 10);
  low = v128.load8_lane(map + at(BYTE_INDICES, 3), low, 3);
  high = v128.load8_lane(map + at(BYTE_INDICES, 11), high, 11);
  low = v128.load8_lane(map + at(BYTE_INDICES, 4), low, 4);
  high = v128.load8_lane(map + at(BYTE_INDICES, 12), high, 12);
  low = v128.load8_lane(map + at(BYTE_INDICES, 5), low, 5);
  high = v128.load8_lane(map + at(BYTE_INDICES, 13), high, 13);
  low = v128.load8_lane(map + at(BYTE_INDICES, 6), low, 6);
  high = v128.load8_lane(map + at(BYTE_INDICES, 14), high, 14);
  low = v128.load8_lane(map + at(BYTE_INDICES, 7), low, 7);
  high = v128.load8_lane(map + at(BYTE_INDICES, 15), high, 15);
  return i64x2.shuffle(low, high, 0, 3);
}

/**
 * Copies the tags whose cell is marked to `keptTags`, and their places in the band to `keptPlaces`. `places` is 0 when
 * `tags` is the whole band. It may work in place. Returns how many it kept.
 */
export function keepMarked(
  tags: usize,
  places: usize,
  count: u32,
  cellBits: u32,
  multiplier: u32,
  map: usize,
  mapBits: u32,
  keptTags: usize,
  keptPlaces: usize,
): u32 {
  const mapShift = 32 - mapBits;
  const multipliers = i32x4.splat(multiplier);
  let kept: u32 = 0;
  for (let start: u32 = 0; start < count; start += 64) {
    let marked: u64 = 0;
    for (let lane: u32 = 0; lane < 64; lane += 16) {
      const sixteen = tags + ((start + lane) << 2);
      const masks = locate(
        bitsOf(v128.load(sixteen), cellBits, multipliers, mapShift),
        bitsOf(v128.load(sixteen, 16), cellBits, multipliers, mapShift),
        bitsOf(v128.load(sixteen, 32), cellBits, multipliers, mapShift),
        bitsOf(v128.load(sixteen, 48), cellBits, multipliers, mapShift),
      );
      marked |= u64(i8x16.bitmask(i8x16.eq(v128.and(gather(map), masks), masks))) << lane;
    }
    if (count - start < 64) marked &= (u64(1) << (count - start)) - 1;
    for (; marked != 0; marked &= marked - 1) {
      const index = start + u32(ctz(marked));
      put(keptTags, kept, at(tags, index));
      put(keptPlaces, kept++, places == 0 ? index : at(places, index));
    }
  }
  return kept;
}
