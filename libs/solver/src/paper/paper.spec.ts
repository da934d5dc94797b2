import fc from 'fast-check';
import { Instance, solveInTurn } from '../index.js';
import { check, positiveEpsilons, SHAPES, validate, valuesShaped } from '../testing/index.js';

describe.each([
  ['ratio', 'paper-exact'],
  ['ratio', 'paper-approx'],
  ['partition', 'paper-exact'],
  ['partition', 'paper-approx'],
])('%s by %s', (problem, algorithm) => {
  it.each(SHAPES)('keeps its guarantee on %s', (shape) => {
    check(
      fc.property(
        valuesShaped(shape, 8),
        positiveEpsilons,
        fc.constantFrom(1, 1e-5),
        (values, epsilon, taskSeconds) => {
          const goal = { problem, algorithm, epsilon };
          validate(values, goal, solveInTurn(new Instance(values, goal), { threads: 1, taskSeconds }));
        },
      ),
      30,
    );
  });
});
