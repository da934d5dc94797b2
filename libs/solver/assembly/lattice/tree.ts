// Visits every lattice vector in the cube, one of each pair v and −v: depth first, a batch of nodes at a time.

import { branch, narrow } from './branch';
import { BATCH, BUD_BYTES, COEFFICIENT, copyBud, Level, levelAt, MOST_BUDS, MOST_LANES, Node, PARENT } from './levels';
import { plantRoot, rootRow } from './levels';

const COEFFICIENTS = memory.data(4 * MOST_LANES, 16);

/** The nodes of all trees so far. */
export let visited: f64 = 0;
let current = 0;
let firstNeeded = 0;

/** The tree leaves out the vectors that are made only of the first `idleRows` rows, and 0 with them. */
export function startTree(idleRows: i32): void {
  firstNeeded = idleRows;
  plantRoot();
  narrow(1);
  current = rootRow;
}

/** Keeps one of `ways` shares of the buds on a level. */
export function cut(row: i32, ways: u32, share: u32): void {
  levelAt(row).ways = ways;
  levelAt(row).share = share;
}

/** Goes on for about `budget` nodes, or until there are leaves to take. Returns false once the tree is done. */
export function advance(budget: i32): bool {
  for (const limit = visited + budget; visited < limit;) {
    const level = levelAt(current);
    if (level.next == level.end) {
      if (current == rootRow) return false;
      current++;
    } else if (current == 0) {
      break;
    } else {
      descend(--current);
    }
  }
  return true;
}

/** Fills an empty level with the buds of the next batch above it. */
export function descend(row: i32): void {
  const level = levelAt(row);
  const above = levelAt(row + 1);
  const waiting = <i32>(above.end - above.next) / BUD_BYTES;
  // Buds are written four at a time. Batches of one size leave no small one at the end.
  const most = min(BATCH, (MOST_BUDS - 4) / (2 * level.rings));
  const count = waiting / ((waiting + most - 1) / most);
  branch(level, above, count);
  visited += count;
  if (level.isFirstBatch || level.ways > 1) keepOwn(level);
}

export function mix(hash: u32, value: i32): u32 {
  hash = (hash + value) * 0x9e3779b1;
  return (hash ^ (hash >> 15)) * 0x85ebca6b;
}

/** Drops the buds of other shares, the idle one, and those that lead with a negative coefficient. */
function keepOwn(level: Level): void {
  let kept = level.buds;
  for (let bud = level.buds; bud < level.end; bud += BUD_BYTES) {
    trace(bud, level.row);
    let hash: u32 = 1;
    let leading = 0;
    for (let row = level.row; row < rootRow; row++) {
      const coefficient = load<i32>(COEFFICIENTS + 4 * row);
      hash = mix(hash, coefficient);
      leading = select(coefficient, leading, coefficient != 0);
    }
    if (leading == 0 && level.row <= firstNeeded) continue;
    if (leading < 0 || <u32>((<u64>hash * level.ways) >> 32) != level.share) continue;
    copyBud(kept, bud);
    kept += BUD_BYTES;
  }
  level.end = kept;
  level.isFirstBatch = false;
}

/** Writes the coefficients of a bud, from its own row up. */
function trace(bud: usize, row: i32): void {
  store<i32>(COEFFICIENTS + 4 * row, load<i32>(bud, COEFFICIENT));
  for (let node = load<Node>(bud, PARENT); ++row < rootRow; node = node.parent) {
    store<i32>(COEFFICIENTS + 4 * row, node.coefficient);
  }
}

/** Gives the address of the coefficients of the next bud on level 0, or 0 if none waits. */
export function takeLeaf(): usize {
  const level = levelAt(0);
  if (level.next == level.end) return 0;
  trace(level.next, 0);
  level.next += BUD_BYTES;
  return COEFFICIENTS;
}
