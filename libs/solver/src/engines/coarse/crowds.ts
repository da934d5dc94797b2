import { sum } from '../../model/integers.js';
import { memoize } from '../../model/memoize.js';
import type { Puzzle } from '../groups/puzzle.js';
import { estimatesOf, pricedGrid, totalOf, unitsAt } from './grid.js';
import { likelyModuli } from './moduli.js';
import { likelySpacings } from './spacings.js';

/** Some `groupCount` groups hold at least `unitCount` of the blocks' `units`, and so at least `weight`. */
export interface Crowd {
  readonly groupCount: number;
  readonly units: Float64Array;
  readonly unitCount: number;
  readonly weight: bigint;
}

/** With more units than this to a group, one of them is far below the default ε. */
const MOST_UNITS_EACH = 2 ** 32;

/**
 * For each grid near which the blocks lie. If its units do not divide evenly and j are left over, the j groups with the
 * most have a unit each to spare. Noise takes off no more than it can add to all the other units.
 */
export const gridCrowdsOf = memoize(({ blocks, groups }: Puzzle): Crowd[] => {
  if (blocks.length < 2) return [];
  const weights = blocks.map(({ weight }) => weight);
  const values = estimatesOf(weights);
  const moduli = values[values.length - 1] <= Number.MAX_SAFE_INTEGER ? likelyModuli(values) : [];
  const spacings = new Set([...likelySpacings(values), ...moduli.filter((modulus) => modulus > 1)]);
  return unitsAt([...spacings], values).flatMap((units) => {
    const total = totalOf(units);
    const [each, groupCount] = [Math.floor(total / groups.length), total % groups.length];
    if (groupCount === 0 || each > MOST_UNITS_EACH) return [];
    const unitCount = groupCount * (each + 1);
    const weight = sum(weights) - pricedGrid(weights, units, total - unitCount).weightOf(total - unitCount);
    return [{ groupCount, units, unitCount, weight }];
  });
});
