import fc from 'fast-check';
import { Instance } from '../../index.js';
import { anyValues, check, exactGoal, inSearch, isAtMost, randomValues, validateAnswer } from '../../testing/index.js';
import { signProblemOf } from '../signs/sign-problem.js';
import { differencing } from '../differencing/differencing.js';
import { runMergeTree } from './merge-tree.js';
import { offerNeighbours } from '../signs/neighbours.js';
import { mergeLists, singleton } from './short-list.js';

const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

function ratioAfter(values, problem, step) {
  const instance = new Instance(values, exactGoal(problem));
  const { search } = inSearch(instance, (search) => step(search, signProblemOf(instance)));
  return validateAnswer(values, instance.goal, search.findings);
}

it('offers the closest two items, even where doubles tie or overflow', () => {
  check(
    fc.property(anyValues(30), (values) => {
      const ratio = ratioAfter(values, 'ratio', offerNeighbours);
      const items = values.filter((value) => value > 0n).sort(ascending);
      return items.slice(1).every((item, index) => isAtMost(ratio, { numerator: item, denominator: items[index] }));
    }),
    300,
  );
});

it('differences as Karmarkar and Karp do', () => {
  const distinct = anyValues(15).filter((values) => new Set([0n, ...values]).size > values.length);
  check(
    fc.property(distinct, (values) => {
      const ratio = ratioAfter(values, 'partition', (search, problem) =>
        problem.offer(search, differencing(problem, search).signs),
      );
      const rest = [...values];
      while (rest.sort(ascending).length > 1) rest.push(rest.pop() - rest.pop());
      expect(ratio.numerator - ratio.denominator).toBe(rest[0]);
    }),
  );
});

it('merges two lists into all their differences, exact to 100 bits', () => {
  const listOf = (differences) => {
    const parts = (name) => Float64Array.from(differences, (difference) => singleton(difference)[name][0]);
    return { differences, highs: parts('highs'), lows: parts('lows'), estimates: parts('estimates') };
  };
  const lists = fc
    .array(fc.bigInt({ min: 0n, max: 1n << 100n }), { minLength: 1, maxLength: 25 })
    .map((values) => listOf(values.sort(ascending)));
  const valueOf = ({ differences }, reference) =>
    reference === 0 ? 0n : BigInt(Math.sign(reference)) * differences[Math.abs(reference) - 1];
  check(
    fc.property(lists, lists, fc.boolean(), (left, right, mayLeaveOut) => {
      const all = left.differences.flatMap((a) => right.differences.flatMap((b) => [a + b, a < b ? b - a : a - b]));
      if (mayLeaveOut) all.push(...left.differences, ...right.differences);
      const { list, lefts, rights } = mergeLists(left, right, all.length, mayLeaveOut);
      const merged = Array.from(lefts, (_, entry) => BigInt(list.highs[entry]) + BigInt(list.lows[entry]));
      expect(merged.map((_, entry) => valueOf(left, lefts[entry]) + valueOf(right, rights[entry]))).toEqual(merged);
      expect(merged.sort(ascending)).toEqual(all.sort(ascending));
    }),
  );
});

it.each([
  ['ratio', 100, 1500],
  ['partition', 128, 100],
])('gets further for %s with longer lists in the merge tree', (kind, count, bits) => {
  const [short, long] = [64, 4096].map((listSize) =>
    ratioAfter(randomValues(count, bits), kind, (search, problem) =>
      runMergeTree(search, problem, differencing(problem, search).pool, listSize, 0),
    ),
  );
  const [shortExcess, longExcess] = [short, long].map(({ numerator, denominator }) => numerator - denominator);
  expect(longExcess * 1000n).toBeLessThan(shortExcess);
});
