import { Scratch } from '../scratch.js';
import { differencing } from './differencing.js';
import { GroupedCase } from './grouped-case.js';
import { FAMILY_ROUND, schedule } from './scheduling-family.js';
import { SPLITTERS } from './splitters.js';

const scratch = new Scratch();
afterAll(() => scratch.remove());

const VALUES = [8n, 7n, 6n, 5n, 4n];
const sumsOf = (groups) =>
  groups.map((group) => group.reduce((sum, at) => sum + VALUES[at], 0n)).sort((a, b) => Number(a - b));

it('differences into any number of groups', () => {
  expect(sumsOf(differencing(VALUES, 2))).toEqual([14n, 16n]);
  expect(sumsOf(differencing(VALUES, 3))).toEqual([8n, 11n, 11n]);
});

it("traces greedy's groups back to their positions", () => {
  expect(sumsOf(SPLITTERS.greedy()(VALUES, 2).groups)).toEqual([13n, 17n]);
});

describe('the judge of groups', () => {
  const judge = (subject, groups, guarantee = 'none') => subject.judgeSplit('A', { groups, guarantee }, '0');

  it.each([
    ['an item twice', [[0, 1], [1, 2], [3]]],
    ['an item left out', [[0, 1], [2], [3]]],
    [
      'too few groups',
      [
        [0, 1],
        [2, 3, 4],
      ],
    ],
  ])('rejects %s', (_, groups) => {
    expect(() => judge(new GroupedCase(scratch, VALUES, 3), groups)).toThrow(/from A/);
  });

  it('refutes a false claim by the objective', () => {
    const subject = new GroupedCase(scratch, VALUES, 3);
    judge(subject, [[0, 4], [1], [2, 3]], 'optimal');
    expect(() => judge(subject, [[0], [1, 4], [2, 3]])).toThrow(/A claims optimal/);
  });
});

it('draws each kind, proportion and size of the scheduling family once in a round', () => {
  const round = Array.from({ length: FAMILY_ROUND }, (_, number) => schedule(number));
  expect(new Set(round.map(({ kind, values, groups }) => `${kind} ${values.length} ${groups}`)).size).toBe(
    FAMILY_ROUND,
  );
  const counts = round.map(({ values }) => values.length);
  expect([Math.min(...counts), Math.max(...counts)]).toEqual([20, 220]);
  expect(new Set(round.map(({ values, groups }) => values.length / groups))).toEqual(new Set([2, 2.25, 2.5, 2.75, 3]));
  expect(round.every(({ values }) => values.every((value) => value > 0n))).toBe(true);
});
