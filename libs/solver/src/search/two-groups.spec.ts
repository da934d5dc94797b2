import fc from 'fast-check';
import { guaranteeOf, Instance, NO_FINDINGS, openingStage, plan, run, solveInTurn, UNATTENDED } from '../index.js';
import {
  anyValues,
  check,
  EXACT,
  exactGoal,
  isSameRatio,
  optimumByHalves,
  optimumOf,
  positiveEpsilons,
  randomValues,
  SHAPES,
  shuffled,
  solveApart,
  tinyTunings,
  validate,
  validateAnswer,
  valuesShaped,
} from '../testing/index.js';
import { auto } from './two-groups.js';
import { TUNING } from '../engines/signs/tuning.js';

const ONE = { numerator: 1n, denominator: 1n };
const epsilons = fc.oneof(fc.constant(EXACT), positiveEpsilons);
const sizings = fc.record({ threads: fc.integer({ min: 1, max: 5 }), taskSeconds: fc.constantFrom(1, 1e-6, 1e-9) });
const solve = (values, goal) => solveInTurn(new Instance(values, goal));
const withoutCoarse = () => auto({ ...TUNING, coarse: false });
const withoutLattice = () => auto({ ...TUNING, lattice: 'never' });
const kindsOf = (stages) => stages.map(({ kind }) => kind);

describe.each([
  ['ratio', 9, 17],
  ['partition', 13, 26],
])('%s by auto', (problem, few, more) => {
  it.each(SHAPES)('keeps its guarantee on %s', (shape) => {
    check(
      fc.property(valuesShaped(shape, few), epsilons, (values, epsilon) => {
        const goal = { problem, algorithm: 'auto', epsilon };
        validate(values, goal, solve(values, goal));
      }),
      30,
    );
  });

  it.each(SHAPES)('keeps it by the sweep alone, however that is cut, on %s', (shape) => {
    check(
      fc.property(valuesShaped(shape, few), epsilons, tinyTunings, sizings, (values, epsilon, tuning, sizing) => {
        const goal = { problem, algorithm: 'auto', epsilon };
        validate(values, goal, solveApart(() => auto({ ...tuning }), values, goal, sizing).findings);
      }),
      40,
    );
  });

  it.each(SHAPES)('agrees with a plain meet in the middle on more items, on %s', (shape) => {
    const goal = exactGoal(problem);
    const tunings = fc.record({ shortcuts: fc.boolean(), bandSize: fc.constantFrom(50, TUNING.bandSize) });
    check(
      fc.property(valuesShaped(shape, more, few + 1), tunings, sizings, (values, tuning, sizing) => {
        const { findings } = solveApart(() => auto({ ...TUNING, ...tuning }), values, goal, sizing);
        validate(values, goal, findings, optimumByHalves(values, problem));
      }),
      4,
    );
  });

  it('finds the same optimum after shuffling and scaling', () => {
    const goal = exactGoal(problem);
    const twoOrders = anyValues(more).chain((values) => fc.tuple(fc.constant(values), shuffled(values)));
    check(
      fc.property(twoOrders, fc.bigInt({ min: 1n, max: 1n << 1100n }), ([values, other], factor) => {
        const scaled = other.map((value) => value * factor);
        validate(scaled, goal, solve(scaled, goal), validateAnswer(values, goal, solve(values, goal)));
      }),
      60,
    );
  });

  it('has an answer but no guarantee when it is stopped at once', () => {
    const [values, goal] = [randomValues(90, 400), exactGoal(problem)];
    const findings = solveInTurn(new Instance(values, goal), undefined, { ...UNATTENDED, shouldStop: () => true });
    validateAnswer(values, goal, findings);
    expect(guaranteeOf(findings, EXACT)).toBe('none');
  });

  it('slices a heavy sweep, and its progress rises to 1', () => {
    const values = randomValues(problem === 'ratio' ? 32 : 50, 100);
    const { stages } = solveApart(withoutLattice, values, exactGoal(problem), { threads: 4 });
    expect(stages.at(-1)).toMatchObject({ kind: 'sweep', iterations: [expect.any(Number), values.length] });
    expect(stages.at(-1).taskCount).toBeGreaterThan(1);
    const marks = stages.flatMap(({ progress }) => progress);
    expect(marks).toEqual([...marks].sort((a, b) => a - b));
    expect([marks[0], marks.at(-1)]).toEqual([0, 1]);
  });

  it('ends a loose instance in the merge tree', () => {
    const values = randomValues(200, 100);
    const goal = { problem, algorithm: 'auto', epsilon: { numerator: 1n, denominator: 10n ** 19n } };
    const { findings, stages } = solveApart(withoutLattice, values, goal, { threads: 2 });
    validate(values, goal, findings, ONE);
    expect(stages.at(-1).kind).toBe('merge-tree');
  });
});

it('probes a wide scope for equal sums, where that is likelier than a tree to find them', () => {
  const [values, goal] = [randomValues(38, 52), exactGoal('ratio')];
  const { findings, stages } = solveApart(withoutLattice, values, goal);
  validate(values, goal, findings, ONE);
  expect(stages.at(-1).kind).toBe('probe');
});

describe('a partition by auto', () => {
  const goal = exactGoal('partition');
  const differenceOf = ({ best }) => BigInt(best.sums[0]) - BigInt(best.sums[1]);

  it.each([
    ['an odd total', [1n, ...randomValues(10_000, 10).map((value) => 2n * value)], 1n],
    ['whole pounds and a few pence', [3n, 10n, ...randomValues(999, 20).map((value) => 200n * value), 100n], 87n],
    ['an item that outweighs the rest', [...Array(5000).fill(7n), 10n ** 30n], 10n ** 30n - 35_000n],
    ['an odd count of near-equal items', Array.from({ length: 101 }, (_, i) => 10n ** 9n + BigInt(i)), 999_997_500n],
  ])('is proved at a glance for %s', (_, values, difference) => {
    const { findings, stages } = solveApart(auto, values, goal);
    validateAnswer(values, goal, findings);
    expect([guaranteeOf(findings, EXACT), differenceOf(findings), stages]).toEqual(['optimal', difference, []]);
  });

  /** An odd number of units, each item a few over whole units: the sides differ by nearly a unit. */
  const noisyUnits = (unit, noise) =>
    noise.map((extra, index) => unit * (index === 0 ? 1n : 2n + 2n * BigInt(index % 3)) + extra);

  it.each([
    ['two huge items cancel', [10n ** 34n, 10n ** 34n]],
    ['many huge items cancel', Array.from({ length: 12 }, (_, index) => 10n ** 40n + BigInt(index))],
  ])('slices the sweep of the rest when %s', (_, huge) => {
    const { stages } = solveApart(withoutCoarse, [...huge, ...randomValues(48, 100)], goal, { threads: 4 });
    expect(stages.at(-1).taskCount).toBeGreaterThan(1);
  });

  it('falls back on the table for many small values', () => {
    const values = noisyUnits(2000n, randomValues(150, 4));
    const { findings, stages } = solveApart(withoutCoarse, values, goal);
    const sums = values.reduce((known, value) => known | (known << value), 1n);
    const total = values.reduce((sum, value) => sum + value);
    let light = total / 2n;
    while (((sums >> light) & 1n) === 0n) light--;
    validate(values, goal, findings, { numerator: total - light, denominator: light });
    expect(kindsOf(stages)).toContain('table');
  });

  it('falls back on Kellerer et al. for many great values', () => {
    const values = noisyUnits(10n ** 20n, randomValues(120, 40));
    const epsilon = { numerator: 1n, denominator: 10_000n };
    const { findings, stages } = solveApart(withoutCoarse, values, { ...goal, epsilon });
    validateAnswer(values, goal, findings);
    expect([guaranteeOf(findings, epsilon), stages.at(-1).kind]).toEqual(['optimal', 'kellerer']);
  });
});

it.each(['auto', 'paper-exact', 'paper-approx'])('%s refuses a stage of a kind that it does not know', (algorithm) => {
  const instance = new Instance(randomValues(30, 100), { ...exactGoal('ratio'), algorithm });
  const stage = { ...openingStage(30), kind: 'novel', details: { course: {}, work: { kind: 'novel' } } };
  expect(() => run(instance, stage, 0, NO_FINDINGS, UNATTENDED)).toThrow('"novel"');
  expect(() => plan(instance, stage, NO_FINDINGS, { threads: 1 }, UNATTENDED)).toThrow('"novel"');
});

it('has two oracles that agree', () => {
  check(
    fc.property(anyValues(8), fc.constantFrom('ratio', 'partition'), (values, problem) =>
      isSameRatio(optimumOf(values, problem), optimumByHalves(values, problem)),
    ),
  );
});
