import { firstPassing, prefixSumsOf } from '../../model/integers.js';
import type { Crowd } from '../coarse/crowds.js';
import { byPrice } from '../coarse/grid.js';
import { byWeight, type Block, type Group } from '../groups/puzzle.js';
import type { WholePuzzle } from '../groups/whole-puzzle.js';
import { deal } from '../rebalance/deal.js';

/**
 * A placement that lines up the noise of a grid: a crowd's groups get the blocks that weigh least for their units, or
 * as far up from those as lets them weigh their share. Null if it breaks a rule.
 */
export function dealCrowd(puzzle: WholePuzzle, { groupCount, units, unitCount }: Crowd): Block[][] | null {
  const { blocks, groups, tagRanges, dueTags } = puzzle;
  const weights = blocks.map(({ weight }) => weight);
  const order = byPrice(weights, units);
  const unitSums = prefixSumsOf(Array.from(order, (index) => BigInt(units[index])));
  const sums = prefixSumsOf(Array.from(order, (index) => weights[index]));
  const endFor = (start: number): number =>
    firstPassing(start, order.length, (end) => unitSums[end] - unitSums[start] >= unitCount);
  const isHeavyEnough = (start: number): boolean => {
    const [end, total] = [endFor(start), sums[order.length]];
    const [weight, held] = [sums[end] - sums[start], unitSums[end] - unitSums[start]];
    return held < unitCount || weight * BigInt(unitCount * groups.length) >= total * BigInt(groupCount) * held;
  };
  const start = firstPassing(0, order.length, isHeavyEnough);
  const crowded = new Set(order.subarray(start, endFor(start)));
  const dealt = (isCrowded: boolean, own: readonly Group[]): Block[][] => {
    const some = blocks.filter((_, index) => crowded.has(index) === isCrowded);
    return deal({ blocks: some, groups: own, tagRanges, dueTags }, null)?.map((each) => each.sort(byWeight)) ?? [];
  };
  const placement = [...dealt(true, groups.slice(0, groupCount)), ...dealt(false, groups.slice(groupCount))];
  return placement.length === groups.length && puzzle.allows(placement) ? placement : null;
}
