import { memoize } from '../../model/memoize.js';
import type { Search } from '../../search/search.js';
import { Families } from './classes.js';
import { finestGrid, noisyGrids, type Grid } from './grid.js';
import type { Halving } from './halving.js';
import { likelyModuli } from './moduli.js';

/** A guess at the coarse structure. Every view gives a true bound, and the right one gives a tight one. */
export interface View {
  readonly grid: Grid;
  readonly families: Families;
  readonly cutCount: number;
  /** Whether the grid's noise is more than ε excuses. */
  readonly isNoisy: boolean;
}

export interface Structure {
  /** The likeliest first. */
  readonly views: readonly View[];
  /** Whether there is a grid, a modulus or a very wide gap. Sums are then far from evenly spread. */
  readonly isEvident: boolean;
}

/** How many times wider than the rest some gaps must be to deserve a view, and to count as evidence. */
const LEAST_DROP = 4;
const EVIDENT_DROP = 32;
const MOST_NATURAL_VIEWS = 3;
/** Enough to set apart the greatest items of a long tail. */
const SOME_CUTS = 24;

export const structureOf = memoize(({ items, total, epsilon }: Halving, search: Search): Structure => {
  const finest = finestGrid(items);
  const grids = noisyGrids(items, finest, () => search.checkpoint());
  const excused = (total * epsilon.numerator) / (8n * epsilon.denominator);
  const base = grids.find(({ noise }) => noise <= excused) ?? finest;

  const viewsOn = (grid: Grid): View[][] =>
    likelyModuli(grid.units).flatMap((step) => {
      search.checkpoint();
      const families = Families.of(grid.units, step);
      if (!families) return [];
      const natural = families.naturalCuts(LEAST_DROP).slice(0, MOST_NATURAL_VIEWS);
      const cutCounts = [...natural, 0, Math.min(SOME_CUTS, families.mostCuts), families.mostCuts];
      return [[...new Set(cutCounts)].map((cutCount) => ({ grid, families, cutCount, isNoisy: grid !== base }))];
    });
  const ladders = viewsOn(base);
  const noisy = grids.filter(({ noise }) => noise > excused).map((grid) => viewsOn(grid)[0][0]);
  const rungs = Math.max(...ladders.map(({ length }) => length));
  const [likeliest, ...others] = Array.from({ length: rungs }, (_, rung) =>
    ladders.flatMap((ladder) => ladder.at(rung) ?? []),
  ).flat();
  return {
    views: [likeliest, ...noisy, ...others],
    isEvident:
      grids.length > 0 ||
      ladders.some(([{ families }]) => families.step > 1 || families.naturalCuts(EVIDENT_DROP).length > 0),
  };
});
