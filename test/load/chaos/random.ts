import { Random as Draws } from '../../../libs/solver/src/model/random.js';

export type Random = ReturnType<typeof choicesFrom>;

export function choicesFrom(seed: number) {
  const draws = new Draws(seed);
  /** Both ends included. */
  const between = (least: number, most: number) => least + draws.below(most - least + 1);
  return { between, pick: <Value>(values: readonly Value[]) => values[between(0, values.length - 1)] };
}
