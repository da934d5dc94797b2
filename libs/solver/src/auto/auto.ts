import type { Algorithm } from '../core/algorithm.js';
import type { Search } from '../core/search.js';
import { Exhaustive } from './exhaustive.js';
import { outlookFrom } from './outlook.js';
import { boundPartition } from './partition/bounds.js';
import { runFallback } from './partition/fallback.js';
import { differencing } from './quick/differencing.js';
import { runMergeTree } from './quick/merge-tree.js';
import { offerClosedForms, offerNeighbours } from './quick/neighbours.js';
import { CHEAP_SECONDS, Schedule } from './schedule.js';
import { signProblemOf, type SignProblem } from './sign-problem.js';
import { isOutgrown, windowOf } from './sweep/scope.js';
import { TUNING, type Tuning } from './tuning.js';
import { FIRST_COURSE, type Details, type Work } from './work.js';

/**
 * The tuned path, for both problems. A quick search looks for an answer that is its own proof; failing that, band sweeps
 * do the paper's iterations, least first, and prove the best answer optimal.
 */
export function auto(tuning: Tuning = TUNING): Algorithm<Details> {
  const exhaustive = new Exhaustive(tuning);
  return {
    open(search) {
      if (search.instance.goal.problem === 'partition') {
        boundPartition(search);
      } else {
        offerNeighbours(search);
        offerClosedForms(search);
      }
      if (!tuning.shortcuts) return;
      const problem = signProblemOf(search.instance);
      problem.offer(search, differencing(problem, search).signs);
      growTree(search, problem, FIRST_COURSE.listSize, 0);

      // A small instance ends here, and saves the trips through the queue.
      const { scopes, seconds } = outlookFrom(search, problem, 0, tuning);
      if (seconds > CHEAP_SECONDS) return;
      if (!scopes.every(({ scope }) => exhaustive.runWhole(search, problem, scope, true))) return;
      if (!scopes.some(({ scope }) => isOutgrown(problem, scope, search.bestRatio))) search.proveOptimal();
    },

    plan(search, finished, sizing) {
      const problem = signProblemOf(search.instance);
      const course = finished.details?.course ?? FIRST_COURSE;
      const { provedCount, mustRepeat } = review(search, problem, course.provedCount, finished.details?.work);
      const schedule = new Schedule(search, problem, { ...course, provedCount }, sizing, exhaustive, tuning);
      // Work that must be done again, more finely, was taken for cheaper than it is, so the estimate of progress starts afresh.
      return schedule.nextStage(mustRepeat ? 0 : finished.progress[1]) ?? search.proveOptimal();
    },

    run(search, { details: { course, work }, taskCount }, task) {
      const problem = signProblemOf(search.instance);
      switch (work.kind) {
        case 'merge-tree':
          growTree(search, problem, course.listSize, work.firstSeed + task);
          break;
        case 'batch': {
          const [from, to] = [task, task + 1].map((edge) => Math.floor((work.scopes.length * edge) / taskCount));
          for (const scope of work.scopes.slice(from, to)) exhaustive.runWhole(search, problem, scope);
          break;
        }
        case 'sweep':
        case 'probe':
          exhaustive.runSlice(search, problem, work.plan, task, work.sliceSteps);
          break;
        case 'table':
        case 'kellerer':
          runFallback(search, problem, work);
      }
    },
  };
}

function growTree(search: Search, problem: SignProblem, listSize: number, seed: number): void {
  const { pool } = differencing(problem, search);
  if (pool) runMergeTree(search, problem, pool, listSize, seed);
}

/** Counts the scopes of finished work as proved, up to the first that its sweep does not prove. */
function review(
  search: Search,
  problem: SignProblem,
  provedCount: number,
  work: Work | undefined,
): { provedCount: number; mustRepeat: boolean } {
  const ratio = search.bestRatio;
  const scopes = work?.kind === 'batch' ? work.scopes : work?.kind === 'sweep' ? [work.plan.scope] : [];
  for (const scope of scopes) {
    // The window can have grown only if the answer that the plan relied on was lost.
    const isUncovered = work?.kind === 'sweep' && windowOf(problem, scope, ratio) > BigInt(work.plan.window);
    if (isUncovered || isOutgrown(problem, scope, ratio)) return { provedCount, mustRepeat: true };
    provedCount = scope.last + 1;
  }
  return { provedCount, mustRepeat: work?.kind === 'kellerer' };
}
