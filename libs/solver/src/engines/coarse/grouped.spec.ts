import fc from 'fast-check';
import { guaranteeOf, Instance, loadFraction } from '../../index.js';
import { anyGroups } from '../../search/any-groups.js';
import {
  AIMS,
  anyStructured,
  check,
  exactGoal,
  groupedCases,
  groupedOptimumOf,
  inSearch,
  isAtMost,
  randomValues,
  validateGroups,
} from '../../testing/index.js';
import { frameOf } from '../groups/bounds.js';
import { costOfFrame } from '../groups/frame.js';
import { FIRST_GROUP_COURSE } from '../groups/situation.js';
import { wholePuzzleOf } from '../groups/whole-puzzle.js';
import { openByRebalancing } from '../rebalance/engine.js';
import { groupedHalvingOf } from './halving.js';
import { LightSide } from './light-side.js';
import { solveView } from './solve-view.js';
import { structureOf } from './views.js';

const partitions = fc.constantFrom(...AIMS.filter(([problem]) => problem === 'partition'));
const inHalves = (objective) => ({
  ...exactGoal('partition'),
  grouping: { count: 2, sizes: 'equal', shares: null, objective },
});

it('never bounds groups on a grid above their optimum, under any rules', () => {
  const requests = fc
    .tuple(partitions, fc.subarray(['sizes', 'shares', 'group', 'together']))
    .chain(([aim, rules]) => groupedCases(aim, rules, 1000))
    .chain((request) =>
      anyStructured(request.values.length, request.values.length).map((values) => ({ ...request, values })),
    );
  check(
    fc.property(requests, (request) => {
      const optimum = groupedOptimumOf(request);
      fc.pre(optimum !== null);
      return isAtMost(
        costOfFrame(frameOf(wholePuzzleOf(new Instance(request.values, request.goal, request.rules)))),
        optimum,
      );
    }),
    150,
  );
});

it('never bounds two groups of equal sizes above their optimum, zeros included', () => {
  check(
    fc.property(
      anyStructured(8),
      fc.nat(2),
      partitions,
      fc.constantFrom(8, 4096),
      (some, zeros, [, objective], size) => {
        const request = { values: [...some, ...Array(zeros).fill(0n)], goal: inHalves(objective) };
        const instance = new Instance(request.values, request.goal);
        const puzzle = wholePuzzleOf(instance);
        const { findings } = inSearch(instance, (search) => {
          openByRebalancing({ search, puzzle, course: FIRST_GROUP_COURSE }, false);
          const halving = groupedHalvingOf(puzzle, request.goal.epsilon);
          for (const view of structureOf(halving, search).views)
            solveView(new LightSide(search, halving), view, size, 0);
        }).search;
        validateGroups(request, findings);
        return isAtMost(loadFraction(findings.lowerBound), groupedOptimumOf(request));
      },
    ),
    150,
  );
});

it.each([
  ['prices that end in .99', randomValues(101, 16).map((pounds) => 100n * pounds - 1n)],
  ['two clusters', randomValues(201, 13).map((extra, at) => (at % 3 ? 10n ** 9n : 1_618_033_988n) + extra)],
])('proves two groups of equal sizes in the opening, for %s', (_, values) => {
  const goal = inHalves('ratio');
  const { findings } = inSearch(new Instance(values, goal), anyGroups().open).search;
  validateGroups({ values, goal }, findings);
  expect(guaranteeOf(findings, goal.epsilon)).toBe('optimal');
});
