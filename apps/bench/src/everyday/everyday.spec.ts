import { attempt } from './attempt.js';
import { HABITS } from './habits.js';
import { everydayList } from './lists.js';

const lists = Array.from({ length: 60 }, (_, number) => everydayList(number, 'one', 50));

it('draws the same list for a number and seed, and another for another seed', () => {
  expect(everydayList(1, 'one', 50)).toEqual(lists[1]);
  expect(everydayList(1, 'other', 50).values).not.toEqual(lists[1].values);
});

it('draws positive values with every habit, for every sort of request', () => {
  expect(lists.every(({ values }) => values.length >= 5 && values.every((value) => value > 0n))).toBe(true);
  expect(new Set(lists.map(({ habit }) => habit))).toEqual(new Set(Object.keys(HABITS)));
  const requests = lists.map(({ problem, groups }) => (groups ? `sizes ${groups.hasEqualSizes}` : problem));
  expect(new Set(requests).size).toBe(4);
});

it('measures an answer against its bound', () => {
  const list = { values: [46n, 39n, 27n, 26n, 16n, 13n, 10n], problem: 'partition', groups: { count: 3 } };
  const { heavy, light } = attempt(list, '0', Infinity);
  expect([heavy, heavy % 63n, light % 55n]).toEqual([light, 0n, 0n]);
});
