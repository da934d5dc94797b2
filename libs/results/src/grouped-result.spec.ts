import { gapOf } from '@ssr/contract';
import { checkOptions, checkRequest, readItems } from '@ssr/input';
import { sharesOf, storeFraction } from '@ssr/solver';
import fc from 'fast-check';
import { packGroups } from '../../solver/src/model/answer.js';
import { costOfSums } from '../../solver/src/model/objective.js';
import { check } from '../../solver/src/testing/index.js';
import { itemOf, presentGoal, presentResult, resultToCsv } from './index.js';

/** Presents an answer of the test's choosing, right or wrong. */
function present({ items, ...fields }, groups, { lowerBound = ['1', '1'], ...changes } = {}) {
  const { table } = readItems(items);
  const { goal } = checkRequest(fields, table);
  const sums = groups.map((group) => group.reduce((sum, position) => sum + table.values[position], 0n));
  const cost = storeFraction(costOfSums(sums, sharesOf(goal.grouping), goal.grouping.objective));
  const best = {
    sums: sums.map(String),
    counts: groups.map(({ length }) => length),
    members: packGroups(groups),
    cost,
  };
  const terms = { goal, scale: table.scale, itemCount: items.length };
  const findings = { best: { ...best, ...changes }, lowerBound: lowerBound ?? cost };
  return presentResult(findings, terms, (position) => itemOf(table, position), table.rules);
}

const fractionOf = (text) => {
  const [, whole, places = '', exponent = 0] = /^(\d+)(?:\.(\d+))?(?:e-(\d+))?$/.exec(text);
  return [BigInt(whole + places), 10n ** BigInt(places.length + Number(exponent))];
};
const isAtMost = ([a, b], [c, d]) => a * d <= c * b;

it("lists the groups in the request's order, with heavy and light by load", () => {
  const request = { items: [{ label: '=A', value: 6 }, 2.5, 1.5, 3], shares: [2, 0.5, 1], objective: 'largest' };
  const result = present(request, [[0], [1], [2, 3]]);
  expect(result).toEqual({
    ratio: '1.666666',
    guarantee: 'none',
    lowerBound: '1',
    difference: '3.5',
    heavy: { sum: '2.5', count: 1 },
    light: { sum: '6', count: 1 },
    objective: { name: 'largest', value: '5', bound: '3.714285714285714' },
    groups: [
      { sum: '6', count: 1, share: '2', items: [{ index: 0, value: '6', label: '=A' }] },
      { sum: '2.5', count: 1, share: '0.5', items: [{ index: 1, value: '2.5' }] },
      {
        sum: '4.5',
        count: 2,
        share: '1',
        items: [
          { index: 2, value: '1.5' },
          { index: 3, value: '3' },
        ],
      },
    ],
  });
  expect(resultToCsv(result)).toBe(
    "group,index,label,value,line\r\n1,0,'=A,6,\r\n2,1,,2.5,\r\n3,2,,1.5,\r\n3,3,,3,\r\n",
  );
});

it('shows one figure for the value and the bound of an optimum', () => {
  const { objective, guarantee } = present({ items: [10, 4], shares: [3, 1], objective: 'smallest' }, [[0], [1]], {
    lowerBound: null,
  });
  expect([guarantee, objective.value, objective.bound]).toEqual([
    'optimal',
    '3.3333333333333334',
    '3.3333333333333334',
  ]);
});

it('rounds every bound and every gap to the safe side', () => {
  const amount = fc.tuple(fc.bigInt(1n, 10n ** 20n), fc.nat(8)).map(([digits, places]) => `${digits}e-${places}`);
  const pairs = fc.array(fc.tuple(amount, amount), { minLength: 2, maxLength: 4 });
  check(
    fc.property(pairs, fc.constantFrom('ratio', 'largest', 'smallest'), (drawn, objective) => {
      const [items, shares] = [0, 1].map((at) => drawn.map((pair) => pair[at]));
      const result = present(
        { items, shares, objective },
        items.map((_, position) => [position]),
      );
      const total = (texts) => texts.map(fractionOf).reduce(([a, b], [c, d]) => [a * d + c * b, b * d]);
      const over = ([a, b], [c, d]) => [a * d, b * c];
      const mean = over(total(items), total(shares));
      const loads = drawn.map((pair) => over(...pair.map(fractionOf))).sort((a, b) => (isAtMost(a, b) ? -1 : 1));
      const bound = fractionOf(result.objective.bound);
      if (objective === 'largest') expect(isAtMost(bound, mean)).toBe(true);
      if (objective === 'smallest') expect(isAtMost(mean, bound)).toBe(true);

      const cost = over(objective === 'smallest' ? mean : loads.at(-1), objective === 'largest' ? mean : loads[0]);
      const { text } = gapOf(result) ?? { text: '0' };
      const [excess, unit] = over(fractionOf(text.replace('%', '')), [text.endsWith('%') ? 100n : 1n, 1n]);
      expect(isAtMost(cost, [unit + excess, unit])).toBe(true);
    }),
  );
});

describe('a wrong answer is never shown', () => {
  const ones = (...rules) => rules.map((rule) => ({ value: 1, ...rule }));
  const [a, pin] = [{ together: 'a' }, { group: 2 }];
  const [s, t] = [{ spread: 's' }, { spread: 't' }];

  it.each([
    ['"sizes"', { items: [1, 1, 1, 1], sizes: [1, 3] }, [[0], [1, 2, 3]], [[1, 2, 3], [0]]],
    [
      '"sizes"',
      { items: [1, 1, 1, 1], sizes: 'equal' },
      [
        [0, 1],
        [2, 3],
      ],
      [[0], [1, 2, 3]],
    ],
    ['"sizes"', { items: [1, 1, 1], sizes: 'equal', problem: 'ratio' }, [[0], [1]], [[0], [1, 2]]],
    ['"group"', { items: ones(pin, {}) }, [[1], [0]], [[0], [1]]],
    ['"group"', { items: ones(pin, {}, {}), problem: 'ratio' }, [[1], [0]], [[1], [2]]],
    ['"together"', { items: ones(a, a, {}) }, [[0, 1], [2]], [[0], [1, 2]]],
    ['"together"', { items: ones(a, a, {}, {}), problem: 'ratio' }, [[2], [3]], [[0], [3]]],
    [
      '"spread"',
      { items: ones(s, s, t, t) },
      [
        [0, 2],
        [1, 3],
      ],
      [
        [0, 1],
        [2, 3],
      ],
    ],
    [
      '"spread"',
      { items: ones(s, s, s, s) },
      [
        [0, 2],
        [1, 3],
      ],
      [[0], [1, 2, 3]],
    ],
    ['leaves items out', { items: [1, 1, 1], groups: 2 }, [[0], [1, 2]], [[0], [1]]],
  ])('%#: %s', (message, request, right, wrong) => {
    expect(present(request, right).groups).toHaveLength(2);
    expect(() => present(request, wrong)).toThrow(message);
  });

  it('nor one whose figures are not its own', () => {
    const altered = (changes) => () => present({ items: [2, 3, 4], groups: 2 }, [[0, 1], [2]], changes);
    expect(altered({ cost: ['1', '1'] })).toThrow('do not have its cost');
    expect(altered({ sums: ['10', '8'] })).toThrow('do not add up');
    expect(altered({ counts: [1, 2] })).toThrow('do not add up');
  });
});

it("shows a job's groups as they were asked for", () => {
  const shown = (fields) => presentGoal(checkOptions(fields).goal);
  expect(shown({})).toEqual({});
  expect(shown({ effort: 'quick' })).toEqual({ effort: 'quick' });
  expect(shown({ shares: '0.1,0.1', sizes: 5, epsilon: 0 })).toEqual({
    groups: 2,
    sizes: [5, 5],
    shares: ['0.1', '0.1'],
    objective: 'ratio',
    effort: 'proof',
  });
});
