import fc from 'fast-check';
import { NO_FINDINGS } from '../model/findings.js';
import { Instance } from '../model/instance.js';
import { Interruption, Search } from '../search/search.js';
import { horowitzSahni } from '../partition-routines/horowitz-sahni.js';
import { UNATTENDED } from '../search/solve-in-turn.js';
import { anyValues, check, positiveEpsilons, validate } from '../testing/index.js';
import { fillBins } from './bins.js';
import { constrainedSsr, firstLarge } from './constrained-ssr.js';
import { planIterations, slicesOf } from './schedule.js';

const searchOf = (values, epsilon) =>
  new Search(
    new Instance(values, {
      problem: 'ratio',
      algorithm: 'paper-exact',
      epsilon,
    }),
    NO_FINDINGS,
    UNATTENDED,
  );
const subsetsOf = (values) => values.reduce((known, value) => [...known, ...known.map((s) => [...s, value])], [[]]);

it('counts an item of exactly ε·aₙ as large', () => {
  const tenth = { numerator: 1n, denominator: 10n };
  expect(firstLarge(searchOf([9n, 10n, 100n], tenth).instance, 2)).toBe(1);
  expect(firstLarge(searchOf([9n, 10n, 101n], tenth).instance, 2)).toBe(2);
});

it('ends the search in the bins exactly when two subset sums share one', () => {
  check(
    fc.property(anyValues(10), positiveEpsilons, (values, epsilon) => {
      const search = searchOf(values, epsilon);
      const { items, goal } = search.instance;
      const top = items.length - 1;
      const first = firstLarge(search.instance, top);
      const bins = subsetsOf(items.slice(first)).map(
        (subset) =>
          (subset.reduce((sum, item) => sum + item, 0n) * epsilon.denominator ** 2n) /
          (epsilon.numerator ** 2n * items[top]),
      );
      if (new Set(bins).size === bins.length) {
        fillBins(search, first, top);
        expect(search.findings).toBe(NO_FINDINGS);
      } else {
        expect(() => fillBins(search, first, top)).toThrow(Interruption);
        validate(values, goal, search.findings, {
          numerator: 1n,
          denominator: 1n,
        });
      }
    }),
    500,
  );
});

it('solves Partition once for every subset of large items, however the work is cut', () => {
  // Powers of three have no answer near 1, so nothing ends the search early.
  const cuts = fc.double({ min: 3e-6, max: 1e-2, noNaN: true });
  check(
    fc.property(fc.integer({ min: 2, max: 10 }), fc.bigInt({ min: 2n, max: 9000n }), cuts, (count, reach, seconds) => {
      const values = Array.from({ length: count }, (_, index) => 3n ** BigInt(index));
      const search = searchOf(values, { numerator: 1n, denominator: reach });
      const seen = [];
      const routine = {
        ...horowitzSahni(),
        solve: (subset) => (seen.push(String(subset)), []),
      };
      const planned = planIterations(search, routine, count, {
        threads: 1,
        taskSeconds: seconds,
      });
      const stage = JSON.parse(JSON.stringify(planned));
      for (let task = 0; task < stage.taskCount; task++) {
        for (const slice of slicesOf(search, stage, task)) constrainedSsr(search, routine, slice);
      }
      const wanted = subsetsOf(values).filter((subset) => subset.length > 0 && subset[0] * reach >= subset.at(-1));
      expect(seen.sort()).toEqual(wanted.map(String).sort());
    }),
  );
});
