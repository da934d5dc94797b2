import { loadFraction } from '../../model/fraction.js';
import { Random } from '../../model/random.js';
import { frameOf } from '../groups/bounds.js';
import { huntBelow, seedOf, type GroupEngine } from '../groups/situation.js';
import { isGivenUp, stepsOfGivenUp, walkSlice } from '../groups/sliced-walk.js';
import { walk } from '../groups/tree.js';
import { bidForCovers, courseAfterFailure } from './bid.js';
import { streamCovers } from './find-covers.js';
import { questionOf, treeOf } from './kept.js';
import { isProved, proveCeiling, tryCovers } from './trial.js';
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
      tryCovers(situation, work, work.steps);
    } else {
      const random = new Random(seedOf(situation, task));
      for (let restart = 0; restart < RESTARTS_PER_TURN; restart++) {
        const tree = treeOf(situation, work, random);
        if (tree) search.within(work.steps / RESTARTS_PER_TURN, () => walk(tree));
      }
    }
  },

  conclude(situation, work) {
    const { course } = situation;
    if (work.kind === 'covers' && isGivenUp(situation)) {
      return { course: courseAfterFailure(course, stepsOfGivenUp(work)), mustRepeat: true };
    }
    if (work.kind === 'covers' || work.kind === 'streamed-covers') proveCeiling(situation, work.ceiling);
    const hasFailed = work.kind === 'trial-covers' && !isProved(situation, work.ceiling);
    return hasFailed ? { course: courseAfterFailure(course, work.steps), mustRepeat: true } : { course };
  },
};
