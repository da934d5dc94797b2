import fc from 'fast-check';
import {
  anyValues,
  check,
  isAtMost,
  isSameRatio,
  optimumOf,
  SHAPES,
  valuesShaped,
} from '../../../../libs/solver/src/testing/index.js';
import { uniform } from '../shapes.js';
import { CONTENDERS } from './index.js';
import { karmarkarKarp } from './karmarkar-karp.js';
import { melissinosPagourtzis } from './melissinos-pagourtzis.js';

const NO_EPSILON = { numerator: 0n, denominator: 1n };

function ratioOf(values, { heavy, light }) {
  expect(new Set([...heavy, ...light]).size).toBe(heavy.length + light.length);
  const [numerator, denominator] = [heavy, light].map((side) => side.reduce((sum, index) => sum + values[index], 0n));
  expect(numerator >= denominator && denominator > 0n).toBe(true);
  return { numerator, denominator };
}

it.each(SHAPES)('Melissinos–Pagourtzis is within 1+ε of the optimum on %s', (shape) => {
  check(
    fc.property(valuesShaped(shape, 8), fc.constantFrom(2n, 10n, 50n, 400n), (drawn, reach) => {
      const values = drawn.filter(Boolean);
      const found = ratioOf(values, melissinosPagourtzis(values, { numerator: 1n, denominator: reach }));
      const { numerator, denominator } = optimumOf(values, 'ratio');
      expect(isAtMost(found, { numerator: numerator * (reach + 1n), denominator: denominator * reach })).toBe(true);
    }),
    25,
  );
});

it('the model for HiGHS has the optimal ratio, not the least difference', async () => {
  const solve = await CONTENDERS.HiGHS();
  for (const values of [[1n, 2n, 100n, 110n], [5n, 5n], uniform(6, 20)]) {
    const found = ratioOf(values, solve(values, NO_EPSILON, 'ratio')());
    expect(isSameRatio(found, optimumOf(values, 'ratio'))).toBe(true);
  }
});

it('Karmarkar–Karp gives the sides of the last difference', () => {
  check(
    fc.property(anyValues(30), (values) => {
      const left = [...values];
      while (left.length > 1) left.push(left.sort((a, b) => Number(a - b)).pop() - left.pop());
      const sides = karmarkarKarp(values);
      const { numerator, denominator } = ratioOf(values, sides);
      expect([numerator - denominator, sides.heavy.length + sides.light.length]).toEqual([left[0], values.length]);
    }),
  );
});

it("the greedy package's numbers are traced back to their positions", () => {
  const values = [3n, 3n, 2n, 2n, 2n];
  const found = CONTENDERS['greedy-number-partitioning']()(values, NO_EPSILON, 'partition')();
  expect(ratioOf(values, found)).toEqual({ numerator: 7n, denominator: 5n });
});
