import fc from 'fast-check';
import { costOf } from '../../index.js';
import { check, groupedGoal, lateBranchEngine, randomValues, solveBy, validateGrouped } from '../../testing/index.js';
import { coversEngine } from '../covers/engine.js';
import { patternsEngine } from './engine.js';

const between = (min, max) => fc.noBias(fc.integer({ min, max }));

it.each(['ratio', 'largest', 'smallest'])('proves the same optimum as covers do, for %s', (objective) => {
  let proofs = 0;
  const shapes = fc.record({ count: between(3, 6), extra: between(0, 5), least: between(0, 60), seed: fc.nat() });
  check(
    fc.property(
      shapes,
      fc.constantFrom(null, 'equal'),
      fc.boolean(),
      ({ count, extra, least, seed }, sizes, isPinned) => {
        const values = randomValues(2 * count + extra, 6, seed).map((value) => value + BigInt(least));
        const group = Int32Array.from(values, (_, item) => (isPinned && item < 2 ? item + 1 : 0));
        const request = {
          values,
          goal: groupedGoal({ count, sizes, objective }),
          rules: { group, together: null, spread: null },
        };
        const { findings, stages } = solveBy([patternsEngine, lateBranchEngine(2)], request);
        validateGrouped(request, findings, costOf(solveBy([coversEngine], request).findings.best));
        if (stages.at(-1)?.kind === 'patterns') proofs++;
      },
    ),
    12,
  );
  expect(proofs).toBeGreaterThan(5);
});

it('settles a schedule that is far beyond a search', () => {
  const request = {
    values: randomValues(100, 6).map((value) => value + 40n),
    goal: groupedGoal({ count: 40, objective: 'largest' }),
  };
  const { findings, stages } = solveBy([patternsEngine], request);
  validateGrouped(request, findings, costOf(findings.best));
  expect(stages.at(-1).kind).toBe('patterns');
});
