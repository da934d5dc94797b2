import { dividedBy, type Fraction } from '../../model/fraction.js';
import type { Range } from '../../model/goal.js';
import { firstPassing } from '../../model/integers.js';
import { memoize } from '../../model/memoize.js';
import { Families, ItemClass } from '../coarse/classes.js';
import { finestGrid, type Grid } from '../coarse/grid.js';
import { frameOf } from '../groups/bounds.js';
import { likeGroups } from '../groups/puzzle.js';
import type { WholePuzzle } from '../groups/whole-puzzle.js';

/**
 * A partition into like groups, seen coarsely. Of each class only the count that a group takes matters, and the least
 * blocks are a *fluid* that fills up the groups, as far as their head counts allow.
 */
export interface Sketch {
  /** The heaviest first. Members are indices of blocks. */
  readonly classes: readonly ItemClass[];
  readonly fluid: ItemClass;
  readonly groupCount: number;
  readonly heads: Range;
  readonly total: number;
  /** The most that rounding to units has taken off any group. */
  readonly rounding: number;
  readonly known: Extremes;
  /** So many of the heaviest blocks need share no group with a block of a class. */
  readonly giantCount: number;
}

/** Some load is at least `greatest`, and some at most `least`. */
export interface Extremes {
  readonly greatest: number;
  readonly least: number;
}

const MOST_GROUPS = 32;
const MOST_CLASSES = 48;
const MOST_CLUSTERS = 8;
/** Blocks or gaps stand out if the next are this many times smaller. */
const LEAST_DROP = 4;
/** The few least of any values are far apart. */
const LEAST_FLUID = 4;
/** The greatest of similar values over the least. */
const SIMILAR_SPREAD = 3;
/** Of the mean load. */
const GIANT_SHARE = 0.8;

export function canBeSketched({ usesAll, groups }: WholePuzzle): boolean {
  return usesAll && groups.length <= MOST_GROUPS && likeGroups(groups).length === 1 && groups[0].sum === 0n;
}

/** The sketches that are worth a search, the likeliest first. */
export const sketchesOf = memoize((puzzle: WholePuzzle): Sketch[] => {
  const { blocks, groups } = puzzle;
  const groupCount = groups.length;
  const grid = finestGrid(blocks.map(({ weight }) => weight));
  const { units, totalUnits } = grid;

  const values = greatestValues(units, MOST_CLASSES);
  const valueAt = (rank: number): number => units[values[rank].members[0]];
  const dropBelow = (rank: number): number => valueAt(rank) / Math.max(1, valueAt(rank - 1));
  const drops = [...values.keys()].filter(
    (rank) => rank > 0 && values[rank].members[0] >= LEAST_FLUID && dropBelow(rank) >= LEAST_DROP,
  );
  const starts = drops.sort((a, b) => dropBelow(b) - dropBelow(a)).slice(0, 1);
  // Where the greatest blocks are most of a load, they may decide the cost with no gap below them.
  if (groupCount * valueAt(values.length - 1) > GIANT_SHARE * totalUnits) {
    starts.push(...[2, MOST_CLASSES].map((each) => Math.max(0, values.length - each * groupCount)));
  }
  // Other engines do better on values that all differ, and widely.
  const isNarrow = units[units.length - 1] < SIMILAR_SPREAD * units[0];
  if (values[0].members[0] === 0 && (isNarrow || 2 * values.length <= blocks.length)) starts.push(0);
  const choices = [...new Set(starts)].map((start) => values.slice(start));

  const families = Families.of(units, 1);
  const cuts = families?.naturalCuts(LEAST_DROP).find((count) => count < MOST_CLUSTERS);
  if (families && cuts) choices.push(families.classes(cuts));
  // Similar values are one cluster, and the groups with a block more are the heaviest.
  else if (families && isNarrow) choices.push(families.classes(0));
  return choices.map((classes) => sketchOf(puzzle, grid, classes));
});

/** @param classes Ascending, with all blocks from the least of them up. The blocks below are the fluid. */
export function sketchOf(puzzle: WholePuzzle, grid: Grid, classes: readonly ItemClass[]): Sketch {
  const { blocks, groups } = puzzle;
  const rounding = grid.isExact ? 0 : blocks.length;
  const { greatest, least, mean } = frameOf(puzzle);
  const unitsOf = (load: Fraction): number => {
    const { numerator, denominator } = dividedBy(load, mean);
    return Number((numerator * BigInt(grid.totalUnits)) / (denominator * BigInt(groups.length)));
  };
  const isSized = blocks.every(({ makeup }) => makeup.heads === 1);
  return {
    classes: classes.toReversed(),
    fluid: classOf(grid.units, 0, classes[0].members[0]),
    groupCount: groups.length,
    heads: isSized ? groups[0].heads : [0, blocks.length],
    total: grid.totalUnits,
    rounding,
    giantCount: isSized ? 0 : giantCountOf(classes, grid.totalUnits, groups.length),
    known: { greatest: unitsOf(greatest) - rounding, least: unitsOf(least) + rounding + Math.sign(rounding) },
  };
}

/** Where a block outweighs the mean of the groups that are left, moving its companions to the lightest harms no objective. */
function giantCountOf(classes: readonly ItemClass[], total: number, groupCount: number): number {
  let count = 0;
  for (const members of classes.toReversed()) {
    const isGiant = members.isUniform && members.least(1) * (groupCount - count) > total;
    if (!isGiant) break;
    count += members.size;
    total -= members.total;
  }
  return count;
}

/** A class for each of the `most` greatest values, ascending. */
function greatestValues(units: Float64Array, most: number): ItemClass[] {
  const classes: ItemClass[] = [];
  for (let end = units.length; end > 0 && classes.length < most; end = classes[0].members[0]) {
    classes.unshift(
      classOf(
        units,
        firstPassing(0, end, (index) => units[index] === units[end - 1]),
        end,
      ),
    );
  }
  return classes;
}

function classOf(units: Float64Array, start: number, end: number): ItemClass {
  return new ItemClass(
    Array.from({ length: end - start }, (_, rank) => start + rank),
    units,
  );
}
