import type { Algorithm } from '../core/algorithm.js';
import type { Search } from '../core/search.js';
import { Exhaustive } from './exhaustive.js';
import { outlookFrom } from './outlook.js';
import { boundPartition } from './partition/bounds.js';
import { runFallback } from './partition/fallback.js';
import { differencing } from './quick/differencing.js';
import { runMergeTree } from './quick/merge-tree.js';
import { offerClosedForms, offerNeighbours } from './quick/neighbours.js';
import { CHEAP_SECONDS, FIRST_COURSE, Schedule, type Course, type Details } from './schedule.js';
import { signProblemOf, type SignProblem } from './sign-problem.js';
import { isOutgrown, windowOf, type Scope } from './sweep/scope.js';
import { TUNING, type Tuning } from './tuning.js';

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
      for (const { scope } of scopes) exhaustive.runWhole(search, problem, scope);
      if (!scopes.some(({ scope }) => isOutgrown(problem, scope, search.bestRatio))) search.proveOptimal();
    },

    plan(search, finished, sizing) {
      const problem = signProblemOf(search.instance);
      const course = finished.details ? courseAfter(search, problem, finished.details) : FIRST_COURSE;
      const stage = new Schedule(search, problem, course, sizing, tuning).nextStage(exhaustive, finished.progress[1]);
      return stage ?? search.proveOptimal();
    },

    run(search, { details: { course, work }, taskCount }, task) {
      const problem = signProblemOf(search.instance);
      switch (work.kind) {
        case 'merge-tree':
          return growTree(search, problem, course.listSize, work.firstSeed + task);
        case 'batch': {
          const boundary = (index: number): number => Math.floor((work.scopes.length * index) / taskCount);
          const own = work.scopes.slice(boundary(task), boundary(task + 1));
          return own.forEach((scope) => exhaustive.runWhole(search, problem, scope));
        }
        case 'sweep':
          return exhaustive.runSlice(search, problem, work.plan, task, taskCount);
        default:
          return runFallback(search, problem, work.kind);
      }
    },
  };
}

function growTree(search: Search, problem: SignProblem, listSize: number, seed: number): void {
  const { pool } = differencing(problem, search);
  if (pool) runMergeTree(search, problem, pool, listSize, seed);
}

/** Counts the scopes of a finished stage as proved, up to the first that its sweep does not prove. */
function courseAfter(search: Search, problem: SignProblem, { course, work }: Details): Course {
  let scopes: readonly Scope[] = [];
  if (work.kind === 'batch') scopes = work.scopes;
  // The window can have grown only if the answer that the plan relied on was lost.
  if (work.kind === 'sweep' && windowOf(problem, work.plan.scope, search.bestRatio) <= BigInt(work.plan.window)) {
    scopes = [work.plan.scope];
  }
  let { provedCount } = course;
  for (const scope of scopes) {
    if (isOutgrown(problem, scope, search.bestRatio)) break;
    provedCount = scope.last + 1;
  }
  return { ...course, provedCount };
}
