import { fraction, isLess, type Fraction } from '../../model/fraction.js';
import type { Random } from '../../model/random.js';
import type { Search } from '../../search/search.js';
import { costOfFrame, frameWith, windowsOf, type Frame } from '../groups/frame.js';
import { isFilledBy, totalOf, type Puzzle } from '../groups/puzzle.js';
import type { Hunt } from '../groups/situation.js';
import { walk } from '../groups/tree.js';
import { CoverTree } from './cover-tree.js';
import { withGiantsPlaced, type Reduced } from './giants.js';
import { Listing, orderFor, type Order } from './listing.js';
import { blocksOf } from './subsets.js';

/** A search for the partitions of a puzzle that cost less than a ceiling. */
export interface Question extends Order {
  readonly restore: Reduced['restore'];
}

const MOST_ENTRIES = 50_000;
const STEPS_PER_GROUP = 10_000;

/** Null if the frame alone rules them all out. */
export function questionFor(search: Search, whole: Puzzle, frame: Frame, ceiling: Fraction): Question | null {
  search.spend(STEPS_PER_GROUP * whole.groups.length);
  const [first] = windowsOf(whole, frame, ceiling) ?? [null];
  const reduced = first && withGiantsPlaced(whole, first);
  const windows = reduced && windowsOf(reduced.puzzle, frame, ceiling);
  return windows && { ...orderFor(search, reduced.puzzle, windows), restore: reduced.restore };
}

export function huntWithin({ restore }: Question, hunt: Hunt): Hunt {
  return { ceiling: () => hunt.ceiling(), found: (placement) => hunt.found(restore(placement)) };
}

/** Finds a best partition of a puzzle, if one costs less than the hunt's ceiling. */
export function findCovers(search: Search, puzzle: Puzzle, frame: Frame, hunt: Hunt, random?: Random): void {
  const ceiling = hunt.ceiling();
  if (puzzle.groups.length === 1) {
    const [[group], sum] = [puzzle.groups, totalOf(puzzle)];
    const isAnswer = sum > 0n && isFilledBy(puzzle, group, puzzle.blocks);
    if (isAnswer && isLess(costOfFrame(frameWith(frame, fraction(sum, group.share))), ceiling))
      hunt.found([puzzle.blocks]);
    return;
  }
  const question = questionFor(search, puzzle, frame, ceiling);
  if (!question) return;
  const listing = puzzle.groups.length > 2 && Listing.of(search, question, MOST_ENTRIES);
  if (listing) walk(new CoverTree(search, listing, frame, ceiling, huntWithin(question, hunt), random));
  else streamCovers(search, question, frame, hunt);
}

/** The type whose subsets are the quickest to find. */
export function streamedType({ subsets }: Question): number {
  return subsets.reduce((best, { steps }, type) => (steps < subsets[best].steps ? type : best), 0);
}

/**
 * Keeps no list: each subset for one group is taken as it is found, and the rest is a smaller puzzle. So the finding
 * itself can be shared out, in parts, which is where the time goes when the groups are few.
 */
export function streamCovers(search: Search, question: Question, frame: Frame, outer: Hunt, part = 0, parts = 1): void {
  const { puzzle, piles, types } = question;
  const hunt = huntWithin(question, outer);
  const type = streamedType(question);
  const [first] = types[type];
  // Of like groups, this may as well be the one with the fewest blocks.
  const mostBlocks = puzzle.blocks.length / types[type].length;
  const groups = puzzle.groups.filter((_, group) => group !== first);
  question.subsets[type].forEach(
    search,
    (subset, excess) => {
      const sum = question.windows[type][0] + excess;
      if (subset.length > mostBlocks) return;
      const taken = blocksOf(piles, subset);
      const blocks = puzzle.blocks.filter((block) => !taken.includes(block));
      findCovers(search, { ...puzzle, groups, blocks }, frameWith(frame, fraction(sum, puzzle.groups[first].share)), {
        ceiling: () => hunt.ceiling(),
        found: (placement) => hunt.found(placement.toSpliced(first, 0, taken)),
      });
    },
    part,
    parts,
  );
}
