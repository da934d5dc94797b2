import { byWeight, holding, type Block } from '../groups/puzzle.js';
import type { WholePuzzle } from '../groups/whole-puzzle.js';
import { deal } from '../rebalance/deal.js';
import type { Outline } from './outline-search.js';
import type { Lot } from './reach.js';
import type { Sketch } from './sketch.js';

const HALVINGS = 60;

/** A placement with an outline's lots, whose loads are near the evenest that those allow. Null if it breaks a rule. */
export function fillIn(puzzle: WholePuzzle, { classes, fluid, total }: Sketch, outline: Outline): Block[][] | null {
  const lots = outline.lots.toSorted((a, b) => b.low + b.high - a.low - a.high);
  const held = lots.map((): Block[] => []);
  classes.forEach(({ members }, index) => {
    // The heaviest lots get the lightest blocks. Those that are alike take turns, there and back.
    for (let first = 0, next = 0, end = 1; first < lots.length; first = end++) {
      while (end < lots.length && lots[end].counts.every((count, at) => count === lots[first].counts[at])) end++;
      for (let turn = 0; turn < lots[first].counts[index]; turn++) {
        for (let seat = 0; seat < end - first; seat++) {
          held[turn % 2 ? end - 1 - seat : first + seat].push(puzzle.blocks[members[next++]]);
        }
      }
    }
  });
  const groups = evenestLoads(lots, total).map((load, group) => ({
    ...holding(puzzle.groups[group], held[group]),
    share: BigInt(Math.ceil(load) + 1),
  }));
  const { tagRanges, dueTags } = puzzle;
  const poured = deal({ blocks: puzzle.blocks.slice(0, fluid.size), groups, tagRanges, dueTags }, null);
  const placement = poured?.map((blocks, group) => blocks.concat(held[group]).sort(byWeight));
  return placement && puzzle.allows(placement) ? placement : null;
}

/** One level for all, as far as each lot can come to it. */
function evenestLoads(lots: readonly Lot[], total: number): number[] {
  const loadsAt = (level: number): number[] => lots.map(({ low, high }) => Math.max(low, Math.min(high, level)));
  let [below, above] = [0, total];
  for (let turn = 0; turn < HALVINGS; turn++) {
    const level = (below + above) / 2;
    if (loadsAt(level).reduce((sum, load) => sum + load) < total) below = level;
    else above = level;
  }
  return loadsAt(above);
}
