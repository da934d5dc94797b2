import fc from 'fast-check';
import { BudgetError } from '../model/errors.js';
import { anyValues, bestSumOf, check, positiveEpsilons } from '../testing/index.js';
import { horowitzSahni } from './horowitz-sahni.js';
import { kellerer, marginFor } from './kellerer.js';

const total = (values) => values.reduce((sum, value) => sum + value, 0n);
const oneIn = (denominator) => ({ numerator: 1n, denominator });
const randomValues = (count, bits) =>
  fc.sample(fc.noBias(fc.bigInt({ min: 1n, max: 1n << bits })), {
    numRuns: count,
    seed: 7,
  });

/** The sum of the subset that the routine chooses, once that is known to be a subset. */
function solve(routine, values, target = total(values) / 2n, checkpoint = () => {}) {
  const chosen = routine.solve(values, target, checkpoint);
  expect(new Set(chosen).size).toBe(chosen.length);
  return total(chosen.map((index) => values[index]));
}

/** Mostly half the total, as Partition asks; else any share of it, as a slice may. */
const cases = fc
  .tuple(anyValues(12), fc.oneof(fc.constant(50n), fc.bigInt({ min: 0n, max: 110n })))
  .map(([values, percent]) => ({
    values: values.filter(Boolean),
    target: (total(values) * percent) / 100n,
  }));

describe('Horowitz–Sahni', () => {
  it('finds the greatest sum up to the target', () => {
    check(
      fc.property(cases, ({ values, target }) => {
        expect(solve(horowitzSahni(), values, target)).toBe(bestSumOf(values, target));
      }),
      600,
    );
  });

  it('keeps equal sums once, and so takes many small values', () => {
    const values = [...randomValues(150, 6n).map((value) => 2n * value), 1n];
    expect(solve(horowitzSahni(2 ** 20), values)).toBe(total(values) / 2n);
  });
});

describe('Kellerer et al.', () => {
  it('finds the greatest sum, or one within ε′ of the target', () => {
    check(
      fc.property(cases, positiveEpsilons, ({ values, target }, margin) => {
        const [found, best] = [solve(kellerer(margin), values, target), bestSumOf(values, target)];
        expect(found <= best).toBe(true);
        expect(found === best || (target - found) * margin.denominator <= target * margin.numerator).toBe(true);
      }),
      1500,
    );
  });

  it('comes within ε′ of a planted sum, with far more subsets than intervals', () => {
    check(
      fc.property(anyValues(60, 30), fc.bigInt({ min: 20n, max: 400n }), (drawn, intervals) => {
        const values = drawn.filter(Boolean);
        const target = total(values.filter((_, index) => index % 3 === 0));
        const missing = target - solve(kellerer(oneIn(intervals)), values, target);
        expect(missing >= 0n && missing * intervals <= target).toBe(true);
      }),
    );
  });

  it('needs memory only for the occupied intervals', () => {
    // No 50 of these reach half the total, so the best light side is the 50 largest.
    const values = Array.from({ length: 101 }, (_, index) => (1n << 80n) + 3n ** BigInt(index % 20) + BigInt(index));
    const target = total(values) / 2n;
    const routine = kellerer(oneIn(10n ** 9n), 2 ** 16);
    expect(routine.cost(values, target).bytes).toBeGreaterThan(2 ** 30);
    expect(solve(routine, values)).toBe(total(values.toSorted((a, b) => Number(a - b)).slice(-50)));
  });

  it('does work in proportion to n/ε′', () => {
    const work = (count, intervals) => {
      let checkpoints = 0;
      solve(kellerer(oneIn(intervals)), randomValues(count, 60n), undefined, () => checkpoints++);
      return checkpoints;
    };
    expect(work(200, 4000n)).toBeLessThan(6 * work(100, 2000n));
  });

  it('finds out early that a long sorted list will outgrow its budget', () => {
    const values = Array.from({ length: 20_000 }, (_, index) => 10n ** 9n + BigInt(index) ** 2n);
    let checkpoints = 0;
    expect(() => solve(kellerer(oneIn(10n ** 6n), 2 ** 20), values, undefined, () => checkpoints++)).toThrow(
      BudgetError,
    );
    expect(checkpoints).toBeLessThan(250);
  });

  it('uses the margin of section 5.1', () => {
    expect(marginFor(oneIn(10n))).toEqual(oneIn(21n));
  });
});

describe.each([
  ['Horowitz–Sahni', (budget) => horowitzSahni(budget), /memory budget.*auto/],
  ['Kellerer et al.', (budget) => kellerer(oneIn(3000n), budget), /memory budget.*larger epsilon.*auto/],
])('%s', (_, routineWith, advice) => {
  const values = randomValues(28, 100n);
  const { bytes } = routineWith().cost(values, total(values) / 2n);

  it('stays within the memory that it foretold', () => {
    expect(solve(routineWith(bytes), values)).toBe(solve(routineWith(), values));
  });

  it('refuses to pass its budget, and says what to do', () => {
    expect(() => solve(routineWith(bytes / 20), values)).toThrow(BudgetError);
    expect(() => solve(routineWith(bytes / 20), values)).toThrow(advice);
  });

  it('can be stopped from its checkpoint', () => {
    const stop = () => {
      throw new Error('stopped');
    };
    expect(() => solve(routineWith(), values, undefined, stop)).toThrow('stopped');
  });
});
