import { min } from '../../model/integers.js';
import { differencing } from '../differencing/differencing.js';
import { runMergeTree } from '../merge-tree/merge-tree.js';
import { CellSearch, isAttained, type Aim } from './cells.js';
import type { Grid } from './grid.js';
import type { LightSide } from './light-side.js';
import { lineUpNoise } from './line-up.js';
import { choiceIn, swapProblem } from './swaps.js';
import type { View } from './views.js';

/** Lists of flips and those of a merge tree are this much shorter than the covers, to take about as long. */
const ENTRIES_PER_FLIP_SET = 8;
const ENTRIES_PER_TREE_ENTRY = 256;

/**
 * Solves the coarse problem of one view, proves its bound, and hands the best cell to the quick search.
 * @param entries The size of the covers, which sets the time.
 */
export function solveView(side: LightSide, view: View, entries: number, seed: number): void {
  const { grid, families, cutCount, isNoisy } = view;
  const { search } = side;
  search.checkpoint();
  const classes = families.classes(cutCount);
  const cells = new CellSearch(classes, families.step, aimOf(side, grid), () => search.checkpoint());
  const { ceiling, cell } = cells.solve(entries);
  const choice = cell && choiceIn(cell, classes, grid.units, seed);
  side.prove(grid.weightOf(ceiling), cell && isAttained(cell) ? choice : null);
  if (!isNoisy && (!cell || isAttained(cell))) return;

  const start =
    isNoisy || !choice ? lineUpNoise(side, grid, ceiling, Math.ceil(entries / ENTRIES_PER_FLIP_SET)) : choice;
  search.checkpoint();
  const target = min(side.bound, grid.weightOf(cell?.value ?? ceiling));
  const swaps = swapProblem(side.items, classes, start, target, (swapped) => side.offer(swapped));
  search.checkpoint();
  const { signs, pool } = differencing(swaps, search);
  swaps.offer(search, signs);
  if (pool) runMergeTree(search, swaps, pool, Math.ceil(entries / ENTRIES_PER_TREE_ENTRY), seed);
}

function aimOf(side: LightSide, grid: Grid): Aim {
  const ceiling = grid.ceilingFor(side.bound);
  const enough = grid.unitsWithin(grid.weightOf(ceiling) + grid.noise - side.slack - 1n) + 1;
  const floor = Math.min(ceiling, grid.unitsWithin(side.best));
  return { floor, ceiling, slack: Math.max(0, ceiling - enough), counts: side.halving.counts };
}
