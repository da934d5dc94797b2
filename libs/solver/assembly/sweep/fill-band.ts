import { at, put } from './arrays';

/** Where `fillBand` stopped: the outer entry to go on with, and how much of its run is done. */
export let nextOuter: u32 = 0;
export let nextSkip: u32 = 0;

/**
 * Writes the tag of each sum outer[i] + inner[j] whose key lies in [fromKey, toKey] on the circle of 2³² keys, and of
 * a few beside it. The inner list is sorted by key, so each outer entry pairs with one run of it. Starts at entry
 * `outer`, less `skip` sums, and stops after `capacity` sums. Returns how many it wrote.
 */
export function fillBand(
  outerKeys: usize,
  outerTags: usize,
  outerCount: u32,
  cellStarts: usize,
  cellShift: u32,
  innerTags: usize,
  innerCount: u32,
  runStarts: usize,
  runFirsts: usize,
  tags: usize,
  capacity: u32,
  fromKey: u32,
  toKey: u32,
  tagOffset: u32,
  outer: u32,
  skip: u32,
): u32 {
  const firstOuter = outer;
  let count: u32 = 0;
  // The runs are found first and copied later, so that the cache misses of each loop overlap.
  for (; outer < outerCount; outer++) {
    const key = at(outerKeys, outer);
    const fromCell = (fromKey - key) >> cellShift;
    const toCell = (toKey - key) >> cellShift;
    const first = at(cellStarts, fromCell) + skip;
    const end = at(cellStarts, toCell + 1) + (toCell < fromCell ? innerCount : 0);
    put(runStarts, outer, count);
    put(runFirsts, outer, first);
    if (end - first > capacity - count) {
      skip += capacity - count;
      count = capacity;
      break;
    }
    count += end - first;
    skip = 0;
  }
  nextOuter = outer;
  nextSkip = skip;
  const endOuter = min(outer + 1, outerCount);
  put(runStarts, endOuter, count);

  for (outer = firstOuter; outer < endOuter; outer++) {
    const start = at(runStarts, outer);
    const length = at(runStarts, outer + 1) - start;
    const first = at(runFirsts, outer);
    const outerTag = at(outerTags, outer) + tagOffset;
    if (first + length <= innerCount) {
      addToRun(innerTags + (first << 2), length, outerTag, tags + (start << 2));
    } else {
      for (let j: u32 = 0; j < length; j++) put(tags, start + j, at(innerTags, (first + j) % innerCount) + outerTag);
    }
  }
  return count;
}

/** Overruns by up to 24 entries, which the next run overwrites: most runs then take one turn, with no branch to miss. */
function addToRun(source: usize, length: u32, addend: u32, target: usize): void {
  const addends = i32x4.splat(addend);
  const end = source + (length << 2);
  do {
    v128.store(target, i32x4.add(v128.load(source), addends));
    v128.store(target, i32x4.add(v128.load(source, 16), addends), 16);
    v128.store(target, i32x4.add(v128.load(source, 32), addends), 32);
    v128.store(target, i32x4.add(v128.load(source, 48), addends), 48);
    v128.store(target, i32x4.add(v128.load(source, 64), addends), 64);
    v128.store(target, i32x4.add(v128.load(source, 80), addends), 80);
    source += 96;
    target += 96;
  } while (source < end);
}
