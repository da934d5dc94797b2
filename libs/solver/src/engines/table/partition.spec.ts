import fc from 'fast-check';
import { Instance, loadFraction, storeFraction } from '../../index.js';
import {
  anyValues,
  check,
  EXACT,
  exactGoal,
  inSearch,
  isAtMost,
  optimumOf,
  positiveEpsilons,
  validate,
  validateAnswer,
} from '../../testing/index.js';
import { signProblemOf } from '../signs/sign-problem.js';
import { boundPartition } from '../signs/partition-bounds.js';
import { bundle } from '../signs/bundles.js';
import { marginOf, runFallback } from './fallback.js';

const goal = exactGoal('partition');
const upTo = (max, maxLength = 12) => fc.array(fc.bigInt({ min: 1n, max }), { minLength: 2, maxLength });
const mostlyMultiples = fc
  .tuple(upTo(40n, 9), fc.bigInt({ min: 2n, max: 100n }), upTo(500n, 3))
  .map(([counts, unit, odd]) => [...counts.map((count) => count * unit), ...odd.slice(1)]);

/** Starts from the worst of answers, and goes on until the search is settled. */
function fallBack(kind, values, goal) {
  const instance = new Instance(values, goal);
  return inSearch(instance, (search) => {
    search.offerSigns(new Int8Array(instance.items.length).fill(1).fill(-1, 0, 1));
    for (let round = 0; round < 1000; round++) {
      runFallback(search, signProblemOf(instance), { kind, margin: storeFraction(marginOf(search)) });
    }
  }).search.findings;
}

it('never bounds a partition above its optimum', () => {
  check(
    fc.property(fc.oneof(anyValues(11), mostlyMultiples), (values) => {
      const { findings } = inSearch(new Instance(values, goal), boundPartition).search;
      validateAnswer(values, goal, findings);
      return isAtMost(loadFraction(findings.lowerBound), optimumOf(values, 'partition'));
    }),
    600,
  );
});

it('keeps every subset sum when it bundles equal items', () => {
  const sumsOf = (values) => values.reduce((known, value) => known | (known << value), 1n);
  check(
    fc.property(upTo(5n, 60), (values) => {
      const { items } = new Instance(values, goal);
      const { terms, itemSigns } = bundle(items);
      expect(sumsOf(terms)).toBe(sumsOf(items));
      terms.forEach((term, chosen) => {
        const signs = itemSigns(Int8Array.from(terms, (_, index) => (index === chosen ? 1 : 0)));
        expect(items.reduce((sum, item, index) => sum + item * BigInt(signs[index]), 0n)).toBe(term);
      });
    }),
  );
});

it('finds the optimum by the table, across the edges of its words', () => {
  check(
    fc.property(fc.oneof(upTo(3n), upTo(70n), upTo(5000n), mostlyMultiples), (values) => {
      validate(values, goal, fallBack('table', values, goal));
    }),
    400,
  );
});

it('keeps the guarantee by rounds of Kellerer et al., at ε = 0 too', () => {
  check(
    fc.property(anyValues(10), fc.oneof(fc.constant(EXACT), positiveEpsilons), (values, epsilon) => {
      validate(values, { ...goal, epsilon }, fallBack('kellerer', values, { ...goal, epsilon }));
    }),
    200,
  );
});
