// Schnorr and Euchner's walk over the short vectors of a block of rows, pruned by a limit on the squared length at each
// row. It takes only vectors whose last coefficient other than 0 is 1, as nearly all short ones are.

import { addRow, addScaled, along, MOST_ROWS, moveUp, reduce, rowAt, VECTOR_BYTES, width } from './basis';

@unmanaged
class Tier {
  coefficient: f64;
  centre: f64;
  /** From the coefficient to the next one to try: they zigzag away from the centre. */
  step: f64;
  squaredHeight: f64;
  limit: f64;
  /** The squared length of the tiers above. */
  lengthAbove: f64;
  /** The coefficient in the shortest vector so far. */
  best: f64;
  /** The highest tier whose coefficient has changed since the centre below was added up. */
  stale: i32;
  /** Pairs of doubles: what a unit of each higher tier takes from this centre, and the centre from that tier up. */
  terms: usize;
}

const TIER_BYTES = <i32>offsetof<Tier>();
const TIERS = memory.data((MOST_ROWS + 1) * TIER_BYTES, 16);
const TERMS = memory.data(MOST_ROWS * 2 * VECTOR_BYTES, 16);
const LIMITS = memory.data(VECTOR_BYTES, 16);
const FOUND = memory.data(VECTOR_BYTES, 16);

const ENDED = 0;
const PAUSED = 1;
const ARRIVED = 2;

/** To add up a vector takes as long as this many nodes, and for the host to offer it this many. */
const VECTOR_NODES = 50;
const OFFER_NODES = 400;

/** The nodes of all walks so far. */
export let walked: f64 = 0;
let first = 0;
let end = 0;
let top = 0;
let current = 0;

function tierAt(row: i32): Tier {
  return changetype<Tier>(TIERS + row * TIER_BYTES);
}

/** Where the host puts the limits of a block, last row first, as multiples of the `scale` of a walk. */
export function limits(): usize {
  return LIMITS;
}

/** Where `findSigns` leaves its vector. */
export function found(): usize {
  return FOUND;
}

export function startWalk(firstRow: i32, endRow: i32, scale: f64): void {
  first = firstRow;
  end = endRow;
  for (let row = first; row < end; row++) {
    const tier = tierAt(row);
    const height = along(row, row);
    tier.squaredHeight = height * height;
    tier.terms = TERMS + row * 2 * VECTOR_BYTES;
    for (let above = row + 1; above < end; above++) store<f64>(tier.terms + 16 * above, along(above, row) / height);
  }
  scaleLimits(scale);
  top = first - 1;
  current = top;
}

function scaleLimits(scale: f64): void {
  for (let row = first; row < end; row++) tierAt(row).limit = scale * load<f64>(LIMITS + 8 * (end - 1 - row));
}

function raiseTop(): void {
  top++;
  for (let row = first; row <= top; row++) {
    tierAt(row).stale = top;
    store<f64>(tierAt(row).terms + 16 * (top + 1), 0, 8);
  }
  const tier = tierAt(top);
  tier.coefficient = 1;
  tier.centre = 0;
  tier.lengthAbove = 0;
}

/** Goes on to the next vector within the limits, or for about `budget` nodes. `current` is the tier to move on in. */
function walk(budget: i32): i32 {
  let row = current;
  let nodes = 0;
  let status = PAUSED;
  while (nodes < budget) {
    let tier = tierAt(row);
    if (row < top) {
      const step = tier.step;
      tier.coefficient += step;
      tier.step = -step - copysign<f64>(1, step);
    } else if (top + 1 < end) {
      raiseTop();
      row = top;
      tier = tierAt(row);
    } else {
      status = ENDED;
      break;
    }

    let offset = tier.coefficient - tier.centre;
    let length = tier.lengthAbove + offset * offset * tier.squaredHeight;
    for (; length <= tier.limit && row > first; row--, nodes++) {
      const below = changetype<Tier>(changetype<usize>(tier) - TIER_BYTES);
      const stale = tier.stale;
      let term = below.terms + 16 * stale;
      let centre = load<f64>(term, 24);
      for (let above = changetype<usize>(tierAt(stale)); above >= changetype<usize>(tier); above -= TIER_BYTES) {
        centre -= changetype<Tier>(above).coefficient * load<f64>(term);
        store<f64>(term, centre, 8);
        term -= 16;
      }
      below.stale = max(below.stale, stale);
      tier.stale = row;
      tier = below;
      const closest = nearest(centre);
      offset = centre - closest;
      tier.centre = centre;
      tier.coefficient = closest;
      tier.step = copysign<f64>(1, offset);
      tier.lengthAbove = length;
      length += offset * offset * tier.squaredHeight;
    }
    if (length <= tier.limit) {
      status = ARRIVED;
      break;
    }
    row++;
  }
  current = row;
  walked += nodes;
  return status;
}

/** One step of a block reduction (BKZ): makes the shortest vector that the walk meets the first row of the block. */
export function shorten(firstRow: i32, endRow: i32, budget: i32): void {
  const height = along(firstRow, firstRow);
  startWalk(firstRow, endRow, 0.99 * height * height);
  let bestTop = -1;
  while (walk(budget) == ARRIVED) {
    bestTop = top;
    for (let row = first; row < top; row++) tierAt(row).best = tierAt(row).coefficient;
    const tier = tierAt(first);
    const offset = tier.coefficient - tier.centre;
    scaleLimits(0.999 * (tier.lengthAbove + offset * offset * tier.squaredHeight));
  }
  if (bestTop < 0) return;
  for (let row = first; row < bestTop; row++) if (tierAt(row).best != 0) addRow(bestTop, tierAt(row).best, row);
  for (let row = bestTop; row > first; row--) moveUp(row);
  reduce(first, end);
}

/** Goes on with a walk over all rows, to a vector whose coordinates after the first are signs. */
export function findSigns(budget: i32): i32 {
  const status = walk(budget);
  if (status != ARRIVED) return status;
  walked += VECTOR_NODES;
  memory.fill(FOUND, 0, 8 * (width + 1));
  for (let row = 0; row <= top; row++) {
    if (tierAt(row).coefficient != 0) addScaled(FOUND, tierAt(row).coefficient, rowAt(row), width);
  }
  for (let index = 1; index < width; index++) {
    if (abs(load<f64>(FOUND + 8 * index)) > 1) return PAUSED;
  }
  walked += OFFER_NODES;
  return ARRIVED;
}
