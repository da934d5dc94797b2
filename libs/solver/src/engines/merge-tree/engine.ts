import type { Sizing } from '../../search/algorithm.js';
import type { Forecast } from '../../search/engine.js';
import { differencing } from '../differencing/differencing.js';
import {
  CHEAP_SECONDS,
  QUICK_LEAD,
  settlingDifference,
  type SignEngine,
  type SignSituation,
} from '../signs/situation.js';
import { runMergeTree } from './merge-tree.js';
import { TreeForecast } from './tree-forecast.js';

/** Each task grows a tree from its own seed. */
interface TreeWork {
  readonly kind: 'merge-tree';
  readonly firstSeed: number;
}

/** Trees that are not the likeliest way to the end give only a good answer early, for at most this share and time. */
const TREE_SHARE = 0.004;
const EARLY_ANSWER_SECONDS = 2;
const SURE_FINDS = 50;
const DOUBTFUL_TREE_SHARE = 0.1;
const YEAR_SECONDS = 365 * 86_400;

/** Grows ever larger merge trees, while they are cheap beside a proof. */
export const mergeTreeEngine: SignEngine<TreeWork> = {
  kinds: ['merge-tree'],

  bid(situation, sizing) {
    const { search, problem, course, tuning } = situation;
    const pool = tuning.shortcuts ? differencing(problem, search).pool : null;
    const trees = pool && new TreeForecast(problem, pool);
    const listSize = trees?.nextListSize(course.listSize);
    if (!trees || !listSize) return null;
    const each = trees.seconds(listSize);
    // Longer lists gain far more than other seeds, so seeds only keep the threads busy until the lists stop growing.
    const wanted = each < CHEAP_SECONDS ? 1 : listSize > course.listSize ? sizing.threads : 4 * sizing.threads;
    return {
      forecast: {},
      propose(best) {
        const lead = QUICK_LEAD * best.nextStep * sizing.threads;
        const allowance = Math.min(worth(situation, trees, best, sizing), lead, best.direct);
        const taskCount = Math.min(wanted, Math.floor((allowance - course.treeSeconds) / each));
        if (taskCount < 1) return null;
        const seconds = taskCount * each;
        return {
          course: { ...course, trees: course.trees + taskCount, treeSeconds: course.treeSeconds + seconds, listSize },
          work: { kind: 'merge-tree', firstSeed: course.trees },
          taskCount,
          seconds,
          isGamble: true,
        };
      },
    };
  },

  run: (situation, { firstSeed }, task) => growTree(situation, firstSeed + task),
};

export function growTree({ search, problem, course }: SignSituation, seed: number): void {
  const { pool } = differencing(problem, search);
  if (pool) runMergeTree(search, problem, pool, course.listSize, seed);
}

/** The time until a tree is expected to end the search. Infinite once the last should have done so many times over. */
export function secondsToLuckyTree({ search, problem, course, tuning }: SignSituation): number {
  const pool = tuning.shortcuts ? differencing(problem, search).pool : null;
  if (!pool) return Infinity;
  const trees = new TreeForecast(problem, pool);
  const enough = settlingDifference(search, problem, problem.terms.length - 1);
  return trees.finds(enough, course.listSize) > SURE_FINDS ? Infinity : trees.secondsToFind(enough, course.listSize);
}

/** The time that all trees together deserve. */
function worth(
  { search, problem, course }: SignSituation,
  trees: TreeForecast,
  best: Forecast,
  sizing: Sizing,
): number {
  const withoutTrees = Math.min(best.exhaustive, best.lucky);
  // With no proof in sight, trees are what improves the answer.
  if (withoutTrees > YEAR_SECONDS) return Infinity;
  const enough = settlingDifference(search, problem, problem.terms.length - 1);
  // The last tree should have found many, so the sums are not spread evenly, and there may be nothing to find.
  if (trees.finds(enough, course.listSize) > SURE_FINDS) return DOUBTFUL_TREE_SHARE * withoutTrees;
  if (trees.secondsToFind(enough, course.listSize) < withoutTrees) return 2 * withoutTrees * sizing.threads;
  // A hunt gives a better early answer, in far less memory.
  return course.hunts ? 0 : Math.min(TREE_SHARE * withoutTrees, EARLY_ANSWER_SECONDS);
}
