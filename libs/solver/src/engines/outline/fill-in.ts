import { byWeight, holding, type Block } from '../groups/puzzle.js';
import type { WholePuzzle } from '../groups/whole-puzzle.js';
import { deal } from '../rebalance/deal.js';
import type { Outline } from './outline-search.js';
import type { Lot } from './reach.js';
import type { Sketch } from './sketch.js';

const HALVINGS = 60;

/** A placement with an outline's lots, whose loads are near the evenest that those allow. Null if it breaks a rule. */
export function fillIn(puzzle: WholePuzzle, { classes, fluid, total }: Sketch, outline: Outline): Block[][] | null {
  const blocksAt = (members: readonly number[]): Block[] => members.map((member) => puzzle.blocks[member]);
  // The heaviest lots get the lightest blocks of each class.
  const lots = outline.lots.toSorted((a, b) => b.low + b.high - a.low - a.high);
  const taken = classes.map(() => 0);
  const held = lots.map(({ counts }) =>
    classes.flatMap(({ members }, index) => blocksAt(members.slice(taken[index], (taken[index] += counts[index])))),
  );
  const groups = evenestLoads(lots, total).map((load, group) => ({
    ...holding(puzzle.groups[group], held[group]),
    share: BigInt(Math.ceil(load) + 1),
  }));
  const { tagRanges, dueTags } = puzzle;
  const poured = deal({ blocks: blocksAt(fluid.members), groups, tagRanges, dueTags }, null);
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
