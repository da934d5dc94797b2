import { Instance, solveInTurn } from '@ssr/solver';
import { itemOf, presentResult, ratioText, summarizeResult } from './index.js';

const goalFor = (problem) => ({ problem, algorithm: 'auto', epsilon: { numerator: 0n, denominator: 1n } });
const table = { values: [200n, 0n, 255n, 460n], scale: 1, labels: [null, 'nil', 'B', 'C'], lines: null, indices: null };
const termsFor = (problem) => ({ goal: goalFor(problem), scale: 1, itemCount: 4 });
const findingsFor = (problem) => solveInTurn(new Instance(table.values, goalFor(problem)));
const itemAt = (position) => itemOf(table, position);

it.each([
  [1n, 1n, '1'],
  [3n, 2n, '1.5'],
  [46n, 45n, '1.0222222'],
  [5n, 3n, '1.666666'],
  [1000n, 3n, '333.333333'],
  [11_000_000_001n, 10_000_000_000n, '1.100000'],
  [10_999_999_999n, 10_000_000_000n, '1.0999999'],
  [3n * 10n ** 400n + 2n, 3n * 10n ** 400n, `1.${'0'.repeat(400)}666666`],
])('writes %d/%d rounded down, with six digits of its excess', (numerator, denominator, text) => {
  expect(ratioText({ numerator, denominator })).toBe(text);
});

it('presents an answer in the unit of the input', () => {
  expect(presentResult(findingsFor('ratio'), termsFor('ratio'), itemAt)).toEqual({
    ratio: '1.0109890',
    guarantee: 'optimal',
    lowerBound: '1.0109890',
    difference: '0.5',
    heavy: { sum: '46', count: 1, items: [{ index: 3, value: '46', label: 'C' }] },
    light: {
      sum: '45.5',
      count: 2,
      items: [
        { index: 0, value: '20' },
        { index: 2, value: '25.5', label: 'B' },
      ],
    },
  });
});

it('places zeros in a partition', () => {
  expect(summarizeResult(findingsFor('partition'), termsFor('partition')).light).toEqual({ sum: '45.5', count: 3 });
});

it('refuses an answer that does not add up, or that is no partition', () => {
  const findings = findingsFor('ratio');
  const altered = (position) => ({ ...itemAt(position), value: table.values[position] + 1n });
  expect(() => presentResult(findings, termsFor('ratio'), altered)).toThrow('do not add up');
  expect(() => presentResult(findings, termsFor('partition'), itemAt)).toThrow('leaves items out');
});
