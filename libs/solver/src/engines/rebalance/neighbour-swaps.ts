import { bitLength } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import { byWeight, type Block, type Placement } from '../groups/puzzle.js';

const REACH = 48;
const MOST_PASSES = 40;
const STEPS_PER_BLOCK = 300;
const STEPS_PER_LOOK = 4;

/**
 * With many small groups, few pairs of groups have anything to gain from each other. So each block looks among its
 * neighbours by weight, in any group, for the swap with its like that most lowers the sum of the squared loads.
 * Doubles are enough, since the caller adds the groups up again.
 */
export function swapNeighbours(
  search: Search,
  placement: Placement,
  sums: readonly bigint[],
  shares: readonly bigint[],
): Block[][] {
  const placed = placement.flatMap((blocks, group) => blocks.map((block) => ({ block, group })));
  placed.sort((a, b) => a.block.makeup.id - b.block.makeup.id || byWeight(a.block, b.block));
  search.spend(STEPS_PER_BLOCK * placed.length);
  const [scaled, scaledShare] = [sums, shares].map(scalerFor);
  const weights = Float64Array.from(placed, ({ block }) => scaled(block.weight));
  const makeups = Int32Array.from(placed, ({ block }) => block.makeup.id);
  const groups = Int32Array.from(placed, ({ group }) => group);
  const perShare = Float64Array.from(shares, (share) => 1 / Math.max(1, scaledShare(share)));
  const loads = Float64Array.from(sums, (sum, group) => scaled(sum) * perShare[group]);

  for (let pass = 0, swaps = 1; pass < MOST_PASSES && swaps > 0; pass++) {
    swaps = 0;
    for (let upper = 1; upper < weights.length; upper++) {
      const giver = groups[upper];
      let best = -1;
      let bestGain = 0;
      for (let lower = upper - 1; lower >= Math.max(0, upper - REACH) && makeups[lower] === makeups[upper]; lower--) {
        const taker = groups[lower];
        const amount = weights[upper] - weights[lower];
        const gain = amount * (2 * (loads[giver] - loads[taker]) - amount * (perShare[giver] + perShare[taker]));
        if (gain <= bestGain) continue;
        best = lower;
        bestGain = gain;
      }
      if (best < 0) continue;
      const taker = groups[best];
      loads[giver] -= (weights[upper] - weights[best]) * perShare[giver];
      loads[taker] += (weights[upper] - weights[best]) * perShare[taker];
      groups[upper] = taker;
      groups[best] = giver;
      swaps++;
    }
    search.spend(STEPS_PER_LOOK * REACH * weights.length);
  }
  const result = placement.map((): Block[] => []);
  placed.forEach(({ block }, index) => result[groups[index]].push(block));
  return result.map((blocks) => blocks.sort(byWeight));
}

/** Turns numbers up to the greatest of these into doubles whose squares do not overflow. */
function scalerFor(numbers: readonly bigint[]): (number: bigint) => number {
  const shift = BigInt(Math.max(0, ...numbers.map((number) => bitLength(number) - 64)));
  return (number) => Number(number >> shift);
}
