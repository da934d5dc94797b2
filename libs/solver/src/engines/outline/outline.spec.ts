import fc from 'fast-check';
import { findConflict, guaranteeOf, Instance, loadFraction } from '../../index.js';
import { Random } from '../../model/random.js';
import { anyGroups } from '../../search/any-groups.js';
import {
  anyStructured,
  anyValues,
  check,
  exactGoal,
  groupedOptimumOf,
  inSearch,
  isAtMost,
  randomValues,
  validateGroups,
} from '../../testing/index.js';
import { Families } from '../coarse/classes.js';
import { finestGrid } from '../coarse/grid.js';
import { frameOf } from '../groups/bounds.js';
import { costOfFrame } from '../groups/frame.js';
import { FIRST_GROUP_COURSE, offer } from '../groups/situation.js';
import { wholePuzzleOf } from '../groups/whole-puzzle.js';
import { outlineEngine, solveSketch } from './engine.js';
import { sketchesOf, sketchOf } from './sketch.js';

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const goalFor = (count, sizes, objective, epsilon = exactGoal('partition').epsilon) => ({
  ...exactGoal('partition'),
  epsilon,
  grouping: { count, sizes, shares: null, objective },
});
const someLarge = (most) =>
  fc.array(fc.oneof(whole(1, 30), whole(60, 100), whole(60, 100), whole(100, 400)).map(BigInt), {
    minLength: most,
    maxLength: most,
  });
const requests = fc.constantFrom([2, 9], [3, 7], [4, 6], [5, 6]).chain(([count, most]) =>
  fc.record({
    values: fc
      .oneof(anyStructured(most, count), someLarge(most), someLarge(most), anyValues(most, most))
      .filter((values) => values.filter(Boolean).length >= count),
    goal: fc
      .tuple(fc.constantFrom(null, 'equal'), fc.constantFrom('ratio', 'ratio', 'largest', 'smallest'))
      .map(([sizes, objective]) => goalFor(count, sizes, objective)),
  }),
);

/** From a poor answer, so that no bound hides behind a good one. */
function findingsAfter({ values, goal }, step) {
  const instance = new Instance(values, goal);
  const puzzle = wholePuzzleOf(instance);
  return inSearch(instance, (search) => {
    const situation = { search, puzzle, course: FIRST_GROUP_COURSE };
    const blocks = puzzle.blocks.toReversed();
    offer(
      situation,
      puzzle.groups.map((_, group) => blocks.filter((_block, rank) => rank % puzzle.groups.length === group)),
    );
    step(situation);
  }).search.findings;
}

it('never bounds groups above their optimum, at a glance or by any sketch', () => {
  check(
    fc.property(requests, whole(0, 8), whole(0, 8), (request, cutCount, fluidClasses) => {
      const optimum = groupedOptimumOf(request);
      const findings = findingsAfter(request, (situation) => {
        const { puzzle } = situation;
        expect(isAtMost(costOfFrame(frameOf(puzzle)), optimum)).toBe(true);
        const grid = finestGrid(puzzle.blocks.map(({ weight }) => weight));
        const classes = Families.of(grid.units, 1).classes(cutCount);
        const sketch = sketchOf(puzzle, grid, classes.slice(fluidClasses % classes.length));
        for (const each of [sketch, ...sketchesOf(puzzle)]) solveSketch(situation, each, 1e5, new Random(0));
      });
      validateGroups(request, findings);
      expect(isAtMost(loadFraction(findings.lowerBound), optimum)).toBe(true);
    }),
    150,
  );
});

it.each([
  ['a giant, with equal sizes', [10n ** 6n, ...randomValues(600, 10)], 6, 'equal'],
  ['large amounts among small ones', [...randomValues(14, 30), ...randomValues(400, 14)], 6, 'equal'],
  ['clusters', randomValues(90, 4).map((extra, at) => [1_054_510n, 2_525_990n, 3_082_820n][at % 3] + extra), 7, null],
  ['a grid with faint noise', randomValues(301, 7).map((units, at) => units * 10n ** 16n + BigInt(at % 7)), 8, null],
])('comes within 1e-4 of its bound in one turn for %s', (_, values, count, sizes) => {
  const goal = goalFor(count, sizes, 'ratio', { numerator: 1n, denominator: 10_000n });
  const findings = findingsAfter({ values, goal }, (situation) => {
    anyGroups().open(situation.search);
    outlineEngine.run(situation, { kind: 'outlines', steps: 3e8 }, 0, 1);
  });
  validateGroups({ values, goal }, findings);
  expect(guaranteeOf(findings, goal.epsilon)).not.toBe('none');
});

it('breaks no rule that a sketch ignores, in the opening', () => {
  const column = fc
    .array(whole(-12, 3), { minLength: 26, maxLength: 26 })
    .map((ids) => Int32Array.from(ids, (id) => Math.max(0, id)));
  const rules = fc.record({ group: fc.constant(null), together: fc.option(column), spread: fc.option(column) });
  check(
    fc.property(
      anyStructured(25, 25),
      whole(2, 6),
      fc.constantFrom(null, 'equal'),
      rules,
      (some, count, sizes, rules) => {
        const request = { values: [...some, 0n], goal: goalFor(count, sizes, 'ratio'), rules };
        fc.pre(!findConflict(request.values, request.goal, rules));
        const { findings } = inSearch(new Instance(request.values, request.goal, rules), anyGroups().open).search;
        if (findings.best)
          expect(isAtMost(loadFraction(findings.lowerBound), validateGroups(request, findings))).toBe(true);
      },
    ),
    12,
  );
});
