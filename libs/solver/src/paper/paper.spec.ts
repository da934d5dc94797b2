import fc from 'fast-check';
import { BudgetError, Instance, NO_FINDINGS, openingStage, plan, run, solveInTurn, UNATTENDED } from '../index.js';
import {
  anyValues,
  check,
  isAtMost,
  isSameRatio,
  optimumOf,
  positiveEpsilons,
  SHAPES,
  shuffled,
  validate,
  validateAnswer,
  valuesShaped,
} from '../testing/index.js';

const ONE = { numerator: 1n, denominator: 1n };
const tenToMinus = (places) => ({ numerator: 1n, denominator: 10n ** places });
const onePlus = ({ numerator, denominator }) => ({
  numerator: denominator + numerator,
  denominator,
});
/** So small that no two ratios of the test values are within it of each other. */
const NEGLIGIBLE = tenToMinus(700n);
const slicings = fc.record({
  threads: fc.integer({ min: 1, max: 5 }),
  taskSeconds: fc.constantFrom(1, 1e-4, 7e-6),
});
const dense = (count) =>
  fc.sample(fc.noBias(fc.bigInt({ min: 1n, max: 1n << 200n })), {
    numRuns: count,
    seed: 3,
  });

function solve(values, goal, sizing?, optimum?) {
  return validate(values, goal, solveInTurn(new Instance(values, goal), sizing), optimum);
}

describe.each([
  ['ratio', 'paper-exact'],
  ['ratio', 'paper-approx'],
  ['partition', 'paper-exact'],
  ['partition', 'paper-approx'],
])('%s by %s', (problem, algorithm) => {
  it.each(SHAPES)('keeps its guarantee, and claims what it should, on %s', (shape) => {
    check(
      fc.property(valuesShaped(shape), positiveEpsilons, slicings, (values, epsilon, sizing) => {
        const { ratio, isOptimal } = solve(values, { problem, algorithm, epsilon }, sizing);
        if (algorithm === 'paper-approx') expect(isOptimal).toBe(isSameRatio(ratio, ONE));
        else if (problem === 'ratio') expect(isOptimal || isAtMost(ratio, onePlus(epsilon))).toBe(true);
      }),
      50,
    );
  });

  it('finds the same optimum after shuffling, scaling and any slicing', () => {
    const goal = { problem, algorithm, epsilon: NEGLIGIBLE };
    const twoOrders = anyValues(8).chain((values) => fc.tuple(fc.constant(values), shuffled(values)));
    check(
      fc.property(twoOrders, fc.bigInt({ min: 1n, max: 1n << 70n }), slicings, ([values, other], factor, sizing) => {
        const optimum = optimumOf(values, problem);
        const scaled = other.map((value) => value * factor);
        expect(isSameRatio(solve(values, goal, undefined, optimum).ratio, optimum)).toBe(true);
        expect(isSameRatio(solve(scaled, goal, sizing, optimum).ratio, optimum)).toBe(true);
      }),
    );
  });

  it('cuts heavy work into tasks, and has an answer but no proof when stopped in one', () => {
    const values = dense(problem === 'ratio' ? 20 : 48);
    const instance = new Instance(values, {
      problem,
      algorithm,
      epsilon: NEGLIGIBLE,
    });
    const opening = openingStage(values.length);
    const { findings } = run(instance, opening, 0, NO_FINDINGS, UNATTENDED);
    const { stage } = plan(instance, opening, findings, { threads: 1 }, UNATTENDED);
    expect(stage.taskCount).toBeGreaterThan(20);
    expect(JSON.stringify(stage).length).toBeLessThan(1000);

    const outcome = run(instance, stage, 0, findings, {
      ...UNATTENDED,
      shouldStop: () => true,
    });
    expect(outcome.finished).toBe(false);
    expect(outcome.findings.lowerBound).toEqual(['1', '1']);
    validateAnswer(values, instance.goal, outcome.findings);
  });

  it('takes very many items', () => {
    const values = Array.from({ length: 100_000 }, (_, index) => BigInt(1 + (index % 7)));
    if (problem === 'partition' && algorithm === 'paper-exact') values.length = 500;
    else values.push(100n);
    solve(values, { problem, algorithm, epsilon: tenToMinus(3n) }, undefined, ONE);
  });

  it('refuses ε = 0', () => {
    const goal = {
      problem,
      algorithm,
      epsilon: { numerator: 0n, denominator: 1n },
    };
    expect(() => solve([20n, 25n, 46n], goal)).toThrow(/ε > 0.*auto/);
  });
});

describe.each(['paper-exact', 'paper-approx'])('%s at the edges of the lemmas', (algorithm) => {
  const ratioOf = (values, epsilon) => solve(values, { problem: 'ratio', algorithm, epsilon }).ratio;

  it('sets the largest item alone against the small ones', () => {
    const values = [1n, 3n, 9n, 27n, 46n];
    expect(ratioOf(values, { numerator: 59n, denominator: 100n })).toEqual({
      numerator: 46n,
      denominator: 40n,
    });
  });

  it('takes two equal items for an answer', () => {
    expect(isSameRatio(ratioOf([7n, 7n, 100n, 1000n], tenToMinus(3n)), ONE)).toBe(true);
  });

  it('goes on to a crowded iteration that lies below sparse ones', () => {
    const values = [...dense(40), 1n << 300n, 1n << 400n];
    solve(values, { problem: 'ratio', algorithm, epsilon: tenToMinus(3n) }, undefined, ONE);
  });

  it('batches a long run of cheap iterations', () => {
    const values = Array.from({ length: 300 }, (_, index) => 3n ** BigInt(index));
    const optimum = {
      numerator: 3n ** 299n,
      denominator: (3n ** 299n - 1n) / 2n,
    };
    solve(values, { problem: 'ratio', algorithm, epsilon: tenToMinus(2n) }, undefined, optimum);
  });
});

describe('paper-exact', () => {
  it('proves an unsliced partition optimal, even below 1+ε', () => {
    const goal = {
      problem: 'partition',
      algorithm: 'paper-exact',
      epsilon: tenToMinus(3n),
    };
    expect(solve([3000n, 3000n, 2000n, 2000n, 2001n], goal).isOptimal).toBe(true);
  });

  it.each(['ratio', 'partition'])('suggests auto when a %s instance outgrows its memory budget', (problem) => {
    const values = dense(80);
    const instance = new Instance(values, {
      problem,
      algorithm: 'paper-exact',
      epsilon: tenToMinus(30n),
    });
    expect(() => solveInTurn(instance)).toThrow(
      expect.objectContaining({
        name: BudgetError.name,
        message: expect.stringMatching(/memory budget.*auto/),
      }),
    );
  });
});
