import type { Window } from '../groups/frame.js';
import { holding, isLoose, likeGroups, weightOf, type Placement, type Puzzle } from '../groups/puzzle.js';

/** A puzzle in which some blocks are already placed, with no loss of its best answer. */
export interface Reduced {
  readonly puzzle: Puzzle;
  /** Puts those blocks back. */
  readonly restore: (placement: Placement) => Placement;
}

/**
 * Gives each *giant*, a block that outweighs the mean of the groups that are left, a group of its own. That narrows the
 * others' windows. It takes groups that are all alike, and giants that are apart in some best answer: because no two fit
 * the window, or because there are no rules, and moving one of two to the lightest group then harms no objective.
 * Of two like groups, the heaviest block may be given to the first in any case, which halves the subsets.
 */
export function withGiantsPlaced(puzzle: Puzzle, [, high]: Window): Reduced {
  const { blocks, groups } = puzzle;
  let count = 0;
  if (likeGroups(groups).length === 1) {
    const hasRules = !blocks.every(isLoose);
    for (let rest = weightOf(blocks); count < Math.min(blocks.length, groups.length - 1); count++) {
      const { weight } = blocks[blocks.length - 1 - count];
      const mayShare = count > 0 && hasRules && groups[0].sum + weight + blocks[blocks.length - count].weight <= high;
      if (groups.length > 2 && (mayShare || weight * BigInt(groups.length - count) <= rest)) break;
      rest -= weight;
    }
  }
  const placed = groups.map((_, group) => (group < count ? [blocks[blocks.length - 1 - group]] : []));
  return {
    puzzle: {
      blocks: blocks.slice(0, blocks.length - count),
      groups: groups.map((group, index) => holding(group, placed[index])),
      tagRanges: puzzle.tagRanges,
      dueTags: puzzle.dueTags,
    },
    restore: (placement) => placement.map((others, group) => [...others, ...placed[group]]),
  };
}
