import type { Dice } from './dice.js';

/** Something that people list. Amounts are whole numbers of its least unit: cents, bytes, milliseconds. */
export interface Quantity {
  readonly draw: () => number;
  /** The decimal places with which it is written. */
  readonly places: number;
  /** Steps that people round it to. */
  readonly steps: readonly number[];
}

/** Each draws the scale and the spread of one list. */
export const QUANTITIES: Record<string, (dice: Dice) => Quantity> = {
  prices(dice) {
    const [median, spread] = [dice.scaleBetween(500, 5e6), dice.between(0.3, 1.5)];
    const isEven = dice.chance() < 0.3;
    const draw = (): number => (isEven ? dice.between(0, 2 * median) : dice.logNormal(median, spread));
    return { draw, places: 2, steps: [100, 100, 500, 1000] };
  },
  salaries(dice) {
    const [median, spread] = [dice.scaleBetween(2e6, 2e7), dice.scaleBetween(0.03, 0.6)];
    return { draw: () => dice.logNormal(median, spread), places: 2, steps: [100, 10_000, 50_000, 100_000] };
  },
  'file sizes'(dice) {
    const [median, spread] = [dice.scaleBetween(1e4, 1e9), dice.between(0.5, 2.5)];
    return { draw: () => dice.logNormal(median, spread), places: 0, steps: [512, 1024, 4096] };
  },
  durations(dice) {
    const [median, spread] = [dice.scaleBetween(1e3, 1e7), dice.between(0.2, 1.8)];
    const steps = median > 6e5 ? [1000, 60_000, 300_000] : [10, 100, 1000];
    return { draw: () => dice.logNormal(median, spread), places: 3, steps };
  },
  ratings(dice) {
    return dice.chance() < 0.5
      ? { draw: () => dice.normal(1500, 300), places: 0, steps: [5, 10, 50] }
      : { draw: () => Math.min(500, dice.normal(380, 70)), places: 2, steps: [10, 50] };
  },
  weights(dice) {
    const [mean, spread] = [dice.scaleBetween(1e4, 1e9), dice.scaleBetween(0.001, 0.2)];
    const isEven = dice.chance() < 0.5;
    const draw = (): number => mean * (1 + (isEven ? dice.between(-spread, spread) : dice.normal(0, spread)));
    return { draw, places: 3, steps: [10, 100, 500, 1000] };
  },
};
