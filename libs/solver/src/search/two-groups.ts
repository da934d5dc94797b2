import { coarseEngine, openCoarse } from '../engines/coarse/engine.js';
import { differencing } from '../engines/differencing/differencing.js';
import { latticeEngine } from '../engines/lattice/engine.js';
import { huntEngine } from '../engines/lattice/hunt-engine.js';
import { growTree, mergeTreeEngine } from '../engines/merge-tree/engine.js';
import { offerClosedForms, offerNeighbours } from '../engines/signs/neighbours.js';
import { boundPartition } from '../engines/signs/partition-bounds.js';
import { scopesFrom } from '../engines/signs/scope.js';
import { signProblemOf } from '../engines/signs/sign-problem.js';
import { FIRST_COURSE, type Course, type SignSituation } from '../engines/signs/situation.js';
import { TUNING, type Tuning } from '../engines/signs/tuning.js';
import { sweepAllIfCheap, sweepEngine } from '../engines/sweep/engine.js';
import { probeEngine } from '../engines/sweep/probe-engine.js';
import { tableEngine } from '../engines/table/engine.js';
import type { Algorithm } from './algorithm.js';
import { chooseAmong, type Details } from './chooser.js';

/**
 * The tuned path for two groups and no rules, for both problems. A quick search looks for an answer that is its own
 * proof; failing that, an exhaustive one does the paper's iterations, least first, and proves the best answer optimal.
 */
export function auto(tuning: Tuning = TUNING): Algorithm<Details<Course>> {
  return chooseAmong<SignSituation>({
    firstCourse: FIRST_COURSE,
    engines: [
      coarseEngine(true),
      mergeTreeEngine,
      huntEngine,
      coarseEngine(false),
      latticeEngine,
      probeEngine,
      tableEngine,
      sweepEngine,
    ],
    situate: (search, course) => ({
      search,
      course,
      tuning,
      // Derived when first needed, as the opening's first answer must not wait for it.
      get problem() {
        return signProblemOf(search.instance);
      },
    }),
    open,
    endIfCovered({ search, problem, course }) {
      if (scopesFrom(search, problem, course.provedCount, tuning).next().done) search.proveOptimal();
    },
  });
}

function open(situation: SignSituation): void {
  const { search, tuning } = situation;
  if (search.instance.goal.problem === 'partition') {
    boundPartition(search);
  } else {
    offerNeighbours(search);
    offerClosedForms(search);
  }
  if (!tuning.shortcuts) return;
  const { problem } = situation;
  problem.offer(search, differencing(problem, search).signs);
  growTree(situation, 0);
  openCoarse(situation);
  sweepAllIfCheap(situation);
}
