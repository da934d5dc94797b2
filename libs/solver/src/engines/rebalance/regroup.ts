import { lesser, type Fraction } from '../../model/fraction.js';
import type { Objective } from '../../model/goal.js';
import { costOfSums } from '../../model/objective.js';
import type { Random } from '../../model/random.js';
import type { Search } from '../../search/search.js';
import { findCovers } from '../covers/find-covers.js';
import { log2StepFor, raised } from '../covers/forecast.js';
import { costOfFrame, plainFrame } from '../groups/frame.js';
import { byWeight, holding, sumsOf, type Block, type Placement, type Puzzle } from '../groups/puzzle.js';

export interface Regrouping {
  readonly objective: Objective;
  /** How many blocks are free to move, about. */
  readonly blockCount: number;
  readonly steps: number;
}

const EXPECTED_COVERS = 8;
const STEPS_PER_BLOCK = 100;

/**
 * Places the blocks of a few groups anew, by the search for covers: exactly, if the steps suffice.
 * Null if it finds nothing better for the objective among these groups alone.
 * @param current The groups of `puzzle`, and what they have.
 */
export function regroup(
  search: Search,
  puzzle: Omit<Puzzle, 'blocks'>,
  current: Placement,
  { objective, blockCount, steps }: Regrouping,
  random: Random,
): Block[][] | null {
  const all = current.reduce((count, blocks) => count + blocks.length, 0);
  search.spend(STEPS_PER_BLOCK * all);
  const each = all > blockCount ? Math.ceil(blockCount / current.length) : all;
  const freed = current.map((blocks) => random.sample(blocks, each));
  const kept = current.map((blocks, group) => blocks.filter((block) => !freed[group].includes(block)));
  const groups = puzzle.groups.map((group, index) => holding(group, kept[index]));
  const part: Puzzle = {
    tagRanges: puzzle.tagRanges,
    dueTags: puzzle.dueTags,
    groups,
    blocks: freed.flat().sort(byWeight),
  };

  const shares = groups.map(({ share }) => share);
  const costOf = (placement: Placement): Fraction => costOfSums(sumsOf(part, placement), shares, objective);
  const [frame, start] = [plainFrame(part, objective), costOf(freed)];
  let best = null as Placement | null;
  let ceiling = start;
  const found = (placement: Placement): void => {
    [best, ceiling] = [placement, costOf(placement)];
  };
  search.within(steps, () => {
    let log2Step = log2StepFor(part, frame, EXPECTED_COVERS);
    do {
      ceiling = lesser(start, raised(costOfFrame(frame), log2Step));
      findCovers(search, part, frame, { ceiling: () => ceiling, found }, random);
      log2Step += 2;
    } while (!best && ceiling !== start);
  });
  return best?.map((blocks, group) => kept[group].concat(blocks).sort(byWeight)) ?? null;
}
