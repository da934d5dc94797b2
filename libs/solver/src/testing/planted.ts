import { Random } from '../model/random.js';

export const PLANTINGS = ['no item left out', 'two items only', 'a third left out'] as const;

/** Changes two of the values so that some signs of that kind make exactly this difference. */
export function plantedIn(given: bigint[], planting: (typeof PLANTINGS)[number], difference: bigint, seed: number) {
  const random = new Random(seed);
  const choices = { 'no item left out': [1, -1], 'two items only': [0], 'a third left out': [1, 0, -1] }[planting];
  const signs = given.map((_, index) => [1, -1][index] ?? choices[random.below(choices.length)]);
  const values = [...given];
  const sideOf = (sign: number) => values.reduce((sum, value, at) => (signs[at] === sign ? sum + value : sum), 0n);
  const excess = sideOf(1) - sideOf(-1) - difference;
  if (excess > 0n) values[1] += excess;
  else values[0] -= excess;
  return { values, signs, ratio: { numerator: sideOf(1), denominator: sideOf(-1) } };
}
