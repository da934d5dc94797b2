import { isLess, loadFraction } from '../../model/fraction.js';
import { Random } from '../../model/random.js';
import { frameOf } from '../groups/bounds.js';
import { roundedCost } from '../groups/frame.js';
import { ceilingOf, huntBelow, seedOf, type GroupEngine, type GroupSituation } from '../groups/situation.js';
import { isGivenUp, stepsOfGivenUp, walkSlice } from '../groups/sliced-walk.js';
import { walk } from '../groups/tree.js';
import { bidForCovers, courseAfterFailure } from './bid.js';
import { streamCovers } from './find-covers.js';
import { questionOf, treeOf } from './kept.js';
import type { CoverWork } from './work.js';

const RESTARTS_PER_TURN = 8;

/**
 * Schreiber and Korf's cached iterative weakening, for every objective and rule. List the subsets that could be a group
 * of an answer below a ceiling, cover the blocks with them, and raise the ceiling until that succeeds.
 */
export const coversEngine: GroupEngine<CoverWork> = {
  kinds: ['covers', 'streamed-covers', 'trial-covers', 'lucky-covers'],

  bid: bidForCovers,

  run(situation, work, task, taskCount) {
    const { search, puzzle } = situation;
    if (work.kind === 'streamed-covers') {
      const ceiling = loadFraction(work.ceiling);
      const question = questionOf(situation, ceiling);
      if (question) streamCovers(search, question, frameOf(puzzle), huntBelow(situation, ceiling), task, taskCount);
    } else if (work.kind === 'covers') {
      const tree = isGivenUp(situation) ? null : treeOf(situation, work);
      if (tree) walkSlice(situation, tree, work, task);
    } else if (work.kind === 'trial-covers') {
      const tree = treeOf(situation, work);
      if (!tree || search.within(work.steps, () => walk(tree))) proveCeiling(situation, work);
    } else {
      const random = new Random(seedOf(situation, task));
      for (let restart = 0; restart < RESTARTS_PER_TURN; restart++) {
        const tree = treeOf(situation, work, random);
        if (tree) search.within(work.steps / RESTARTS_PER_TURN, () => walk(tree));
      }
    }
  },

  conclude(situation, work) {
    const { search, course } = situation;
    if (work.kind === 'covers' && isGivenUp(situation)) {
      return { course: courseAfterFailure(course, stepsOfGivenUp(work)), mustRepeat: true };
    }
    if (work.kind === 'covers' || work.kind === 'streamed-covers') proveCeiling(situation, work);
    const hasFailed =
      work.kind === 'trial-covers' && isLess(loadFraction(search.findings.lowerBound), loadFraction(work.ceiling));
    return hasFailed ? { course: courseAfterFailure(course, work.steps), mustRepeat: true } : { course };
  },
};

/** What a search for covers proves once it has run to its end. */
function proveCeiling({ search, puzzle }: GroupSituation, { ceiling }: CoverWork): void {
  search.proveCost(roundedCost(puzzle, frameOf(puzzle), ceilingOf(search, loadFraction(ceiling))));
}
