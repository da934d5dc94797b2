import fc from 'fast-check';
import { FORMAT_1_KINDS, Instance, isSettled, openingStage, plan, run, solveInTurn, UNATTENDED } from '../../index.js';
import { auto } from '../../search/two-groups.js';
import {
  anyStructured,
  check,
  exactGoal,
  inSearch,
  optimumByHalves,
  randomValues,
  validate,
  validateAnswer,
} from '../../testing/index.js';
import { TUNING } from '../signs/tuning.js';

const DEFAULT = { ...exactGoal('partition'), epsilon: { numerator: 1n, denominator: 10n ** 9n } };
const drawn = (count, bits, shape, seed = 1) => randomValues(count, bits, seed).map(shape);
const withGiant = (rest) => [...rest, (9n * rest.reduce((total, value) => total + value)) / 10n];
/** Makes the units odd in all, so that the sides cannot have as many each. */
const oddUnits = (count, bits) => drawn(count, bits, (units, index) => 2n * units + (index === 0 ? 1n : 0n));
const noise = randomValues(1001, 20, 2);

it.each([
  ['an odd count of similar values', drawn(1001, 27, (extra) => 10n ** 9n + extra)],
  ['a few similar values of many digits', drawn(101, 36, (extra) => 10n ** 12n + extra)],
  ['prices that end in .99', oddUnits(100, 16).map((pounds) => 100n * pounds - 1n)],
  ['mostly round amounts', oddUnits(301, 19).map((units, at) => 1000n * units + (at % 5 ? 0n : noise[at] % 9n))],
  ['the noise of doubles', oddUnits(301, 13).map((units, at) => units * 10n ** 19n + noise[at] - 2n ** 19n)],
  ['noise that must be lined up', oddUnits(301, 13).map((units, at) => units * 10n ** 9n + noise[at] - 2n ** 19n)],
  ['thirds that were rounded', oddUnits(401, 12).map((units) => (units * 10_000n + 1n) / 3n)],
  ['two clusters', drawn(301, 13, (extra, at) => (at % 3 ? 10n ** 9n : 1_618_033_988n) + extra)],
  ['a cluster with outliers', drawn(301, 20, (extra, at) => (at < 3 ? extra * 10n ** 5n : 10n ** 12n + extra))],
  ['an item worth 90% of the rest', withGiant(randomValues(80, 40))],
  ['24 large amounts among small ones', [...randomValues(24, 44, 2), ...randomValues(200, 22, 3)]],
])('proves in the opening what the quick search alone cannot: %s', (_, values) => {
  const [without, findings] = [false, true].map(
    (coarse) => inSearch(new Instance(values, DEFAULT), auto({ ...TUNING, coarse }).open).search.findings,
  );
  validateAnswer(values, DEFAULT, findings);
  expect([without, findings].map((each) => isSettled(each, DEFAULT.epsilon))).toEqual([false, true]);
});

it('goes on in a stage with a task for each view, unless the job may have only the released kinds', () => {
  const [values, goal] = [[...randomValues(38, 43), ...randomValues(200, 3, 2)], exactGoal('partition')];
  const instance = new Instance(values, goal);
  const opened = inSearch(instance, auto().open).search.findings;
  const [released, stage] = [FORMAT_1_KINDS, undefined].map(
    (kinds) => plan(instance, openingStage(values.length), opened, { threads: 1, kinds }, UNATTENDED).stage,
  );
  expect(FORMAT_1_KINDS).toContain(released.kind);
  expect([stage.kind, stage.taskCount > 1]).toEqual(['coarse', true]);
  const { findings } = run(instance, stage, 0, opened, UNATTENDED);
  validateAnswer(values, goal, findings);
});

it('finds the optimum of structured lists that are long enough for it to run', () => {
  const goal = exactGoal('partition');
  check(
    fc.property(anyStructured(24, 24), (values) => {
      validate(values, goal, solveInTurn(new Instance(values, goal)), optimumByHalves(values, 'partition'));
    }),
    15,
  );
});
