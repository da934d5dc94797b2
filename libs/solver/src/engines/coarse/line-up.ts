import { abs, max } from '../../model/integers.js';
import { seededRandom } from '../../model/random.js';
import { orderOfDoubles } from '../../model/sorted-order.js';
import { cheapestFlips } from './cheapest-flips.js';
import type { Grid } from './grid.js';
import type { LightSide } from './light-side.js';
import type { Choice } from './swaps.js';

/** Sums of a few hundred costs stay exact in doubles. */
const MOST_COST = 2n ** 40n;

/**
 * Lines up the noise, where the grid leaves a gap that only noise can narrow. A subset of `ceiling` units is heaviest if
 * it has just the items that weigh more than their price, and each departure from that costs the item's excess. So the
 * cheapest flips that make the units right give the best answer, and their cost comes off the bound.
 */
export function lineUpNoise(side: LightSide, grid: Grid, ceiling: number, listSize: number): Choice {
  const { units } = grid;
  const excesses = side.items.map((_, index) => grid.excessOf(index));
  // Costs are rounded down, so that they can only understate a loss.
  const costUnit = excesses.reduce((most, excess) => max(most, abs(excess)), 0n) / MOST_COST + 1n;
  const costs = units.map((_, index) => Number(abs(excesses[index]) / costUnit));
  // Ties are drawn by lot, or the first of them would all be copies of one value.
  const lots = units.map(seededRandom(0));
  const cheapestFirst = orderOfDoubles(costs.slice(), (a, b) => costs[a] - costs[b] || lots[a] - lots[b]);

  const choice: Choice = Uint8Array.from(excesses, (excess) => Number(excess > 0n));
  const spare = Number(grid.lossAt(ceiling, side.bound) / costUnit);
  const isHeaviest = grid.weightOf(ceiling) <= side.bound + side.slack;
  const shortfall = giveUp(isHeaviest ? 0 : spare, ceiling, choice, units, costs, cheapestFirst);
  const flips = Array.from(cheapestFirst, (item) => ({
    item,
    change: choice[item] ? -units[item] : units[item],
    cost: costs[item],
  }));
  const { items, leastCost } = cheapestFlips(flips, shortfall, listSize, () => side.search.checkpoint());
  for (const item of items ?? []) choice[item] ^= 1;
  if (!isHeaviest) return choice;
  const atCeiling = leastCost === Infinity ? 0n : grid.weightOf(ceiling, BigInt(leastCost) * costUnit);
  side.prove(max(atCeiling, grid.weightOf(ceiling - 1)), choice);
  return choice;
}

/**
 * Flips items at a cost of at most `spare`, the dearest first, each from the side that has too many units. Items that
 * cost nothing are thus dealt out so as to balance the units. Gives the units that the subset still lacks.
 */
function giveUp(
  spare: number,
  wanted: number,
  choice: Choice,
  units: Float64Array,
  costs: Float64Array,
  cheapestFirst: Uint32Array,
): number {
  let shortfall = units.reduce((lack, count, index) => lack - count * choice[index], wanted);
  const sides = [0, 1].map((isChosen) => Array.from(cheapestFirst.filter((item) => choice[item] === isChosen)));
  for (;;) {
    const item = sides[Number(shortfall < 0)].pop();
    if (item === undefined) return shortfall;
    if (costs[item] > spare) continue;
    spare -= costs[item];
    shortfall += choice[item] ? units[item] : -units[item];
    choice[item] ^= 1;
  }
}
