// One round of the sieve: `mark` sets a bit of a map for each tag of one list, and `keepMarked` drops the tags of the
// other list whose bit is not set. A tag's *cell* is what `cellMask` leaves of it. The cell times `multiplier` holds
// the bit's number in its top 3 bits, and the byte's index from bit 9 up: shifts by a constant are the cheap ones.
// SIMD hashes sixteen tags at a time, but cannot scatter or gather, so the map is visited lane by lane.

import { at, put } from './arrays';

/** Where the map's bytes for sixteen tags are, and which bit of each. */
const BYTE_INDICES: usize = memory.data(64, 16);
const BIT_MASKS: usize = memory.data(16, 16);
/** For a block of tags: a bit for each that is marked, and the list of those. */
const BLOCK: u32 = 1024;
const VERDICTS: usize = memory.data(BLOCK / 8, 16);
const FOUND: usize = memory.data(2 * (BLOCK + 4), 16);

/** The map is at a fixed address, past the data above, which saves an addition for each visit. */
export const MAP: usize = 4096;
export const MOST_MAP_BYTES: u32 = 1 << 20;

function hashOf(tags: v128, cellMasks: v128, multipliers: v128): v128 {
  return i32x4.mul(v128.and(tags, cellMasks), multipliers);
}

/** Packs sixteen lanes that each fit a signed byte. */
function narrow(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
}

/** Fills BYTE_INDICES for sixteen hashes, and returns the masks of their bits. */
function locate(a: v128, b: v128, c: v128, d: v128, lastBytes: v128): v128 {
  v128.store(BYTE_INDICES, v128.and(i32x4.shr_u(a, 9), lastBytes));
  v128.store(BYTE_INDICES, v128.and(i32x4.shr_u(b, 9), lastBytes), 16);
  v128.store(BYTE_INDICES, v128.and(i32x4.shr_u(c, 9), lastBytes), 32);
  v128.store(BYTE_INDICES, v128.and(i32x4.shr_u(d, 9), lastBytes), 48);
  const bitNumbers = narrow(i32x4.shr_u(a, 29), i32x4.shr_u(b, 29), i32x4.shr_u(c, 29), i32x4.shr_u(d, 29));
  return i8x16.swizzle(i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0), bitNumbers);
}

function setBits(byteIndex: u32, mask: u32): void {
  store<u8>(byteIndex, load<u8>(byteIndex, MAP) | mask, MAP);
}

function setFourLanes(lane: u32): void {
  setBits(at(BYTE_INDICES, lane), load<u8>(BIT_MASKS + lane));
  setBits(at(BYTE_INDICES, lane + 1), load<u8>(BIT_MASKS + lane + 1));
  setBits(at(BYTE_INDICES, lane + 2), load<u8>(BIT_MASKS + lane + 2));
  setBits(at(BYTE_INDICES, lane + 3), load<u8>(BIT_MASKS + lane + 3));
}

/** Clears the map, and marks each cell within `reach` of a tag. A cell is at least 2·`reach` wide. */
export function mark(tags: usize, count: u32, reach: u32, cellMask: u32, multiplier: u32, mapBytes: u32): void {
  memory.fill(MAP, 0, mapBytes);
  const cellMasks = i32x4.splat(cellMask);
  const lastBytes = i32x4.splat(mapBytes - 1);
  const multipliers = i32x4.splat(multiplier);
  const reaches = i32x4.splat(reach);
  const withinCell = i32x4.splat(~cellMask);
  const lastInside = i32x4.splat(~cellMask - 2 * reach);
  for (const end = tags + (count << 2); tags < end; tags += 64) {
    const a = i32x4.sub(v128.load(tags), reaches);
    const b = i32x4.sub(v128.load(tags, 16), reaches);
    const c = i32x4.sub(v128.load(tags, 32), reaches);
    const d = i32x4.sub(v128.load(tags, 48), reaches);
    const masks = locate(
      hashOf(a, cellMasks, multipliers),
      hashOf(b, cellMasks, multipliers),
      hashOf(c, cellMasks, multipliers),
      hashOf(d, cellMasks, multipliers),
      lastBytes,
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
    setFourLanes(0);
    setFourLanes(4);
    setFourLanes(8);
    setFourLanes(12);
    // A tag near the edge of a cell reaches into the next one too.
    for (; straddling != 0; straddling &= straddling - 1) {
      const hash = ((at(tags, ctz(straddling)) + reach) & cellMask) * multiplier;
      setBits((hash >> 9) & (mapBytes - 1), 1 << (hash >> 29));
    }
  }
}

/** The map's bytes at BYTE_INDICES. Lane numbers must be constants; two vectors halve the chain of dependencies. */
function gather(): v128 {
  let low = v128.load8_splat(at(BYTE_INDICES, 0), MAP);
  let high = v128.load8_splat(at(BYTE_INDICES, 8), MAP);
  low = v128.load8_lane(at(BYTE_INDICES, 1), low, 1, MAP);
  high = v128.load8_lane(at(BYTE_INDICES, 9), high, 9, MAP);
  low = v128.load8_lane(at(BYTE_INDICES, 2), low, 2, MAP);
  high = v128.load8_lane(at(BYTE_INDICES, 10), high, 10, MAP);
  low = v128.load8_lane(at(BYTE_INDICES, 3), low, 3, MAP);
  high = v128.load8_lane(at(BYTE_INDICES, 11), high, 11, MAP);
  low = v128.load8_lane(at(BYTE_INDICES, 4), low, 4, MAP);
  high = v128.load8_lane(at(BYTE_INDICES, 12), high, 12, MAP);
  low = v128.load8_lane(at(BYTE_INDICES, 5), low, 5, MAP);
  high = v128.load8_lane(at(BYTE_INDICES, 13), high, 13, MAP);
  low = v128.load8_lane(at(BYTE_INDICES, 6), low, 6, MAP);
  high = v128.load8_lane(at(BYTE_INDICES, 14), high, 14, MAP);
  low = v128.load8_lane(at(BYTE_INDICES, 7), low, 7, MAP);
  high = v128.load8_lane(at(BYTE_INDICES, 15), high, 15, MAP);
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
  cellMask: u32,
  multiplier: u32,
  mapBytes: u32,
  keptTags: usize,
  keptPlaces: usize,
): u32 {
  const cellMasks = i32x4.splat(cellMask);
  const lastBytes = i32x4.splat(mapBytes - 1);
  const multipliers = i32x4.splat(multiplier);
  let kept: u32 = 0;
  for (let start: u32 = 0; start < count; start += BLOCK) {
    const length = min(BLOCK, count - start);
    // Whether a tag stays is hard to predict, so that is acted on only once the block's visits to the map are over.
    for (let offset: u32 = 0; offset < length; offset += 16) {
      const sixteen = tags + ((start + offset) << 2);
      const masks = locate(
        hashOf(v128.load(sixteen), cellMasks, multipliers),
        hashOf(v128.load(sixteen, 16), cellMasks, multipliers),
        hashOf(v128.load(sixteen, 32), cellMasks, multipliers),
        hashOf(v128.load(sixteen, 48), cellMasks, multipliers),
        lastBytes,
      );
      store<u16>(VERDICTS + (offset >> 3), i8x16.bitmask(i8x16.eq(v128.and(gather(), masks), masks)));
    }
    const found = listVerdicts(length);
    for (let rank: u32 = 0; rank < found; rank++) {
      const index = start + load<u16>(FOUND + (rank << 1));
      put(keptTags, kept, at(tags, index));
      put(keptPlaces, kept++, places == 0 ? index : at(places, index));
    }
  }
  return kept;
}

/** Writes the numbers of the bits set among the first `length` of VERDICTS to FOUND, and returns their count. */
function listVerdicts(length: u32): u32 {
  let end = FOUND;
  for (let first: u32 = 0; first < length; first += 64) {
    let bits = load<u64>(VERDICTS + (first >> 3));
    if (length - first < 64) bits &= (u64(1) << (length - first)) - 1;
    let target = end;
    end += u32(popcnt(bits)) << 1;
    // Four at a time, whether there are so many or not.
    do {
      store<u16>(target, first + u32(ctz(bits)));
      bits &= bits - 1;
      store<u16>(target, first + u32(ctz(bits)), 2);
      bits &= bits - 1;
      store<u16>(target, first + u32(ctz(bits)), 4);
      bits &= bits - 1;
      store<u16>(target, first + u32(ctz(bits)), 6);
      bits &= bits - 1;
      target += 8;
    } while (bits != 0);
  }
  return u32(end - FOUND) >> 1;
}
