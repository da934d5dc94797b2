import { abs, max } from '../../model/integers.js';
import { Random } from '../../model/random.js';
import { orderOfDoubles } from '../../model/sorted-order.js';
import { cheapestFlips } from './cheapest-flips.js';
import type { Grid } from './grid.js';
import type { Choice } from './halving.js';
import type { LightSide } from './light-side.js';

/** Sums of a few hundred costs stay exact in doubles. */
const MOST_COST = 2n ** 40n;
/** About how many flips make the units right. Rounding their costs may take a quarter of the slack. */
const USUAL_FLIPS = 16;

/** What it costs to put each item on its worse side, in a unit of excess. */
interface Costs {
  readonly unit: bigint;
  readonly costs: Float64Array;
  readonly cheapestFirst: Uint32Array;
}

/**
 * Lines up the noise, where the grid leaves a gap that only noise can narrow. A subset of `ceiling` units is heaviest if
 * it has just the items that weigh more than their price, and each departure from that costs the item's excess. So the
 * cheapest flips that make the units right give the best answer, and their cost comes off the bound.
 */
export function lineUpNoise(side: LightSide, grid: Grid, ceiling: number, listSize: number): Choice {
  const { units } = grid;
  const excesses = side.items.map((_, index) => grid.excessOf(index));
  const leastCostUnit = excesses.reduce((most, excess) => max(most, abs(excess)), 0n) / MOST_COST + 1n;
  // Costs are rounded down, so that they can only understate a loss. Ties are drawn by lot, to get values of all sorts.
  const random = new Random(0);
  const lots = units.map(() => random.next());
  // Read once: a flip that was free must stay free, though another thread's bound may change the slack at a checkpoint.
  const spareLoss = grid.lossOf(side.slack);
  const costsFor = (flipCount: number): Costs => {
    const unit = max(leastCostUnit, spareLoss / BigInt(4 * flipCount));
    const costs = units.map((_, index) => Number(abs(excesses[index]) / unit));
    return {
      unit,
      costs,
      cheapestFirst: orderOfDoubles(costs.slice(), (a, b) => costs[a] - costs[b] || lots[a] - lots[b]),
    };
  };

  side.search.checkpoint();
  const choice: Choice = Uint8Array.from(excesses, (excess) => Number(excess > 0n));
  const isHeaviest = grid.weightOf(ceiling) <= side.bound + side.slack;
  const spare = isHeaviest ? 0n : grid.lossOf(grid.weightOf(ceiling) - side.bound);
  const shortfall = giveUp(spare, ceiling, choice, units, costsFor(Math.max(USUAL_FLIPS, units.length)));
  side.search.checkpoint();

  const { unit, costs, cheapestFirst } = costsFor(USUAL_FLIPS);
  const flips = Array.from(cheapestFirst, (item) => ({
    item,
    change: choice[item] ? -units[item] : units[item],
    cost: costs[item],
  }));
  const { items, leastCost } = cheapestFlips(flips, shortfall, listSize, () => side.search.checkpoint());
  for (const item of items ?? []) choice[item] ^= 1;
  if (!isHeaviest) return choice;
  const atCeiling = leastCost === Infinity ? 0n : grid.weightOf(ceiling, BigInt(leastCost) * unit);
  side.prove(max(atCeiling, grid.weightOf(ceiling - 1)), choice);
  return choice;
}

/**
 * Flips items for at most `loss` in all, the dearest first, each from the side that has too many units. Items that
 * cost nothing are thus dealt out so as to balance the units. Gives the units that the subset still lacks.
 */
function giveUp(
  loss: bigint,
  wanted: number,
  choice: Choice,
  units: Float64Array,
  { unit, costs, cheapestFirst }: Costs,
): number {
  let spare = Number(loss / unit);
  let shortfall = units.reduce((lack, count, index) => lack - count * choice[index], wanted);
  const sides = [0, 1].map((isChosen) => Array.from(cheapestFirst.filter((item) => choice[item] === isChosen)));
  for (;;) {
    const item = sides[Number(shortfall < 0)].pop();
    if (item === undefined) return shortfall;
    if (costs[item] > spare || (costs[item] === 0 && units[item] >= 2 * Math.abs(shortfall))) continue;
    spare -= costs[item];
    shortfall += choice[item] ? units[item] : -units[item];
    choice[item] ^= 1;
  }
}
