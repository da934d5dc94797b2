import { isLess, loadFraction, type StoredFraction } from '../../model/fraction.js';
import { frameOf } from '../groups/bounds.js';
import { roundedCost } from '../groups/frame.js';
import { ceilingOf, type GroupSituation } from '../groups/situation.js';
import { walk } from '../groups/tree.js';
import { treeOf } from './kept.js';
import type { Ceilings } from './work.js';

/** Walks the whole tree and proves its ceiling, if so many steps suffice. */
export function tryCovers(situation: GroupSituation, ceilings: Ceilings, steps: number): void {
  if (isProved(situation, ceilings.ceiling)) return;
  const tree = treeOf(situation, ceilings);
  if (!tree || situation.search.within(steps, () => walk(tree))) proveCeiling(situation, ceilings.ceiling);
}

export function isProved({ search }: GroupSituation, ceiling: StoredFraction): boolean {
  return !isLess(loadFraction(search.findings.lowerBound), loadFraction(ceiling));
}

/** What a search for covers proves once it has run to its end. */
export function proveCeiling({ search, puzzle }: GroupSituation, ceiling: StoredFraction): void {
  search.proveCost(roundedCost(puzzle, frameOf(puzzle), ceilingOf(search, loadFraction(ceiling))));
}
