import { auto } from './two-groups.js';
import type { Algorithm } from './algorithm.js';
import type { AlgorithmName, Goal, Problem } from '../model/goal.js';
import { paperAlgorithms } from '../paper/index.js';

const algorithms: Record<Problem, Record<AlgorithmName, Algorithm>> = {
  ratio: { auto: auto(), ...paperAlgorithms.ratio },
  partition: { auto: auto(), ...paperAlgorithms.partition },
};

export function algorithmFor({ problem, algorithm }: Goal): Algorithm {
  return algorithms[problem][algorithm];
}
