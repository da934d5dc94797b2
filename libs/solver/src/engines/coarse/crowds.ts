import { sum } from '../../model/integers.js';
import { estimatesOf, pricedGrid, totalOf, unitsAt } from './grid.js';
import { likelyModuli } from './moduli.js';
import { likelySpacings } from './spacings.js';

/** With more units than this to a group, one of them is far below the default ε. */
const MOST_UNITS_EACH = 2 ** 32;

/**
 * Pairs of j and a weight that some j groups must carry, where the weights lie near a grid. If its units do not divide
 * evenly and j are left over, the j groups with the most have a unit each above the rest's mean. Noise takes off no more
 * than it can add to all the other units.
 * @param weights Ascending.
 */
export function* gridCrowds(weights: readonly bigint[], groupCount: number): Generator<[number, bigint]> {
  if (weights.length < 2) return;
  const values = estimatesOf(weights);
  const moduli = values[values.length - 1] <= Number.MAX_SAFE_INTEGER ? likelyModuli(values) : [];
  const spacings = new Set([...likelySpacings(values), ...moduli.filter((modulus) => modulus > 1)]);
  for (const units of unitsAt([...spacings], values)) {
    const total = totalOf(units);
    const [each, extra] = [Math.floor(total / groupCount), total % groupCount];
    if (extra === 0 || each > MOST_UNITS_EACH) continue;
    const others = total - extra * (each + 1);
    yield [extra, sum(weights) - pricedGrid(weights, units, others).weightOf(others)];
  }
}
