import { branchEngine } from '../engines/branch/engine.js';
import { anyGroups } from '../search/any-groups.js';
import { solveApart } from './harness.js';

const MOST_ROUNDS = 60;

/** Stands in for rebalancing: it ends each round, and finds nothing. */
const idleEngine = {
  kinds: ['idle'],
  bid: ({ course }) => ({
    forecast: {},
    propose() {
      if (course.round > MOST_ROUNDS) throw new Error('No engine takes the search up.');
      const next = { ...course, round: course.round + 1, turns: [], spent: 0 };
      return { work: { kind: 'idle' }, course: next, taskCount: 1, seconds: 0 };
    },
  }),
  run: () => undefined,
};

/** Branch and bound, only where the greedy start breaks a rule or from a round on, so that another engine does the work. */
export const lateBranchEngine = (firstRound = Infinity) => ({
  ...branchEngine,
  bid: (situation, sizing) =>
    situation.search.bestCost && situation.course.round < firstRound ? null : branchEngine.bid(situation, sizing),
});

/** Solves a grouped request by these engines alone, from a greedy answer, on the least helpful fleet. */
export function solveBy(engines, { values, goal, rules }, sizing = { threads: 1 }) {
  return solveApart(() => anyGroups([...engines, idleEngine]), values, goal, sizing, rules);
}

export const groupedGoal = (grouping, goal = {}) => ({
  problem: 'partition',
  algorithm: 'auto',
  epsilon: { numerator: 0n, denominator: 1n },
  grouping: { sizes: null, shares: null, objective: 'ratio', ...grouping },
  ...goal,
});
