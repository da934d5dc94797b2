import type { Algorithm } from './core/algorithm.js';
import type { AlgorithmName, Goal, Problem } from './core/instance.js';
import { paperAlgorithms } from './paper/index.js';

const algorithms: Record<Problem, Partial<Record<AlgorithmName, Algorithm>>> = {
  ratio: { ...paperAlgorithms.ratio },
  partition: { ...paperAlgorithms.partition },
};

export function algorithmFor({ problem, algorithm }: Goal): Algorithm {
  const found = algorithms[problem][algorithm];
  if (!found) throw new RangeError(`There is no algorithm ${algorithm} for the ${problem} problem.`);
  return found;
}
