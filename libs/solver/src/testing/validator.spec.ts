import { optimumOf, validate } from './index.js';

const values = [20n, 25n, 46n, 0n, 500n];
const goal = {
  problem: 'ratio',
  algorithm: 'auto',
  epsilon: { numerator: 1n, denominator: 100n },
};
const best = { sums: ['46', '45'], counts: [1, 2], members: 'bba', cost: ['46', '45'] };
const right = { best, lowerBound: ['46', '45'] };

it('knows both optima of a small instance', () => {
  expect(optimumOf(values, 'ratio')).toEqual({
    numerator: 46n,
    denominator: 45n,
  });
  expect(optimumOf(values, 'partition')).toEqual({
    numerator: 500n,
    denominator: 91n,
  });
});

it('accepts true findings, and tells a proof of optimality from a bound', () => {
  expect(validate(values, goal, right).isOptimal).toBe(true);
  expect(validate(values, goal, { best, lowerBound: ['102', '100'] }).isOptimal).toBe(false);
});

it.each([
  ['no answer', { ...right, best: null }],
  ['a wrong sum', { ...right, best: { ...best, members: 'bab' } }],
  ['a member past the end', { ...right, best: { ...best, members: 'bba9b' } }],
  ['a zero that was kept', { ...right, best: { ...best, members: 'bbab', counts: [1, 3] } }],
  ['a bound too weak for ε', { ...right, lowerBound: ['1', '1'] }],
  [
    'a false proof',
    {
      best: { sums: ['25', '20'], counts: [1, 1], members: 'ba', cost: ['25', '20'] },
      lowerBound: ['25', '20'],
    },
  ],
])('rejects %s', (_, findings) => {
  expect(() => validate(values, goal, findings)).toThrow();
});

it('rejects a partition that leaves items out', () => {
  expect(() => validate(values, { ...goal, problem: 'partition' }, right)).toThrow(/leaves items out/);
});
