// Estimates the size of the tree, level by level, from a few nodes that each stand for many (Knuth; Chen).

import { BATCH, BUD_BYTES, copyBud, levelAt, MOST_BUDS, PARENT, PRODUCT } from './levels';
import { descend, mix, startTree } from './tree';

/** For how many each node of the last level stands, and each bud of this one. */
const NODE_WEIGHTS = memory.data(8 * BATCH, 16);
const BUD_WEIGHTS = memory.data(8 * MOST_BUDS, 16);
const PROMISES = memory.data(8 * MOST_BUDS, 16);

let random: u32 = 0;

export function startSample(idleRows: i32, seed: u32): void {
  startTree(idleRows);
  store<f64>(NODE_WEIGHTS, 1);
  random = seed;
}

/**
 * Returns the estimate for the next level down, and keeps fewer than a batch of its buds.
 * A bud with a low product has far more below it, so its chance falls by the factor e for each `decay` of product.
 */
export function sampleLevel(row: i32, decay: f64): f64 {
  const level = levelAt(row);
  const above = levelAt(row + 1);
  if (above.next == above.end) return 0;
  descend(row);
  const count = <i32>(level.end - level.buds) / BUD_BYTES;
  let total: f64 = 0;
  let allPromise: f64 = 0;
  for (let index = 0; index < count; index++) {
    const bud = level.buds + BUD_BYTES * index;
    const weight = load<f64>(NODE_WEIGHTS + 8 * (<i32>(load<usize>(bud, PARENT) - above.nodes) / above.nodeBytes));
    const promise = weight * Math.exp(-load<f32>(bud, PRODUCT) / decay);
    store<f64>(BUD_WEIGHTS + 8 * index, weight);
    store<f64>(PROMISES + 8 * index, promise);
    total += weight;
    allPromise += promise;
  }

  let kept = 0;
  random = mix(random, 1);
  for (let index = 0, credit = <f64>random / 0x100000000; index < count; index++) {
    // The first bud has only zeros, and stays: where values have a structure, most of the tree is below it.
    const chance =
      index == 0 || count <= BATCH ? 1 : min(1, ((BATCH - 2) * load<f64>(PROMISES + 8 * index)) / allPromise);
    credit += chance;
    if (credit < 1) continue;
    credit--;
    copyBud(level.buds + BUD_BYTES * kept, level.buds + BUD_BYTES * index);
    store<f64>(NODE_WEIGHTS + 8 * kept++, load<f64>(BUD_WEIGHTS + 8 * index) / chance);
  }
  level.end = level.buds + BUD_BYTES * kept;
  return total;
}
