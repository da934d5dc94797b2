import type { Dice } from './dice.js';
import type { Quantity } from './quantities.js';

/** Turns plain amounts into the numbers that a file would hold. */
type Habit = (amounts: number[], quantity: Quantity, dice: Dice) => number[];

const roundTo = (step: number, amount: number): number => step * Math.max(1, Math.round(amount / step));
const written = (amounts: number[], { places }: Quantity): number[] =>
  amounts.map((amount) => roundTo(1, amount) / 10 ** places);
/** A habit that only changes the amounts. */
const whole =
  (habit: Habit): Habit =>
  (amounts, quantity, dice) =>
    written(habit(amounts, quantity, dice), quantity);
const some = (count: number, draw: () => number): number[] => Array.from({ length: Math.round(count) }, draw);

/** What people, and their programs, do to lists. */
export const HABITS: Record<string, Habit> = {
  plain: written,
  rounded: whole((amounts, { steps }, dice) => {
    const step = dice.pick(steps);
    return amounts.map((amount) => roundTo(step, amount));
  }),
  'mostly round': whole((amounts, { steps }, dice) => {
    const [step, share] = [dice.pick(steps), dice.scaleBetween(0.01, 0.3)];
    const miss = dice.pick([step, Math.min(step, 10)]);
    return amounts.map((amount) => roundTo(step, amount) + (dice.chance() < share ? dice.between(0, miss) : 0));
  }),
  /** As 4.99, 12.95 and 7.49 are. */
  offset: whole((amounts, { steps }, dice) => {
    const step = dice.pick(steps);
    const offsets = dice.pick([[1], [1], [step / 20], [1, 1, 1, step / 20, step / 2 + 1], [1, 0]]);
    return amounts.map((amount) => roundTo(step, amount) - dice.pick(offsets));
  }),
  /** The difference of two readings, as a program computes it: 1.2340000000000018. */
  'float noise'(amounts, quantity, dice) {
    const clock = dice.scaleBetween(1, 1000);
    return written(amounts, quantity).map((value) => {
      const start = clock * value * dice.chance();
      return start + value - start;
    });
  },
  'single precision': (amounts, quantity) => written(amounts, quantity).map(Math.fround),
  /** To hours, pounds or another currency, and rounded again. */
  converted(amounts, quantity, dice) {
    const [step, factor] = [dice.pick(quantity.steps), dice.pick([1 / 60, 1 / 3, 2.20462, 1.0837, 1.19])];
    const places = dice.pick([2, 4, 6]);
    const rounded = amounts.map((amount) => roundTo(step, amount));
    return written(rounded, quantity).map((value) => roundTo(1, value * factor * 10 ** places) / 10 ** places);
  },
  repeated: whole((amounts, { draw }, dice) => {
    const kinds = some(dice.scaleBetween(2, 40), draw);
    return amounts.map(() => dice.pick(kinds));
  }),
  clustered: whole((amounts, { draw }, dice) => {
    const [centres, spread] = [some(dice.between(1.5, 6), draw), dice.scaleBetween(1e-6, 0.03)];
    return amounts.map(() => dice.pick(centres) * dice.normal(1, spread));
  }),
  /** A few slips of the decimal point, either way. */
  outliers: whole((amounts, _, dice) => {
    const count = dice.scaleBetween(1, 8);
    return amounts.map((amount, index) => (index < count ? amount * dice.scaleBetween(0.01, 1000) : amount));
  }),
  'one giant': whole(([, ...rest], _, dice) => [
    rest.reduce((total, amount) => total + amount) * dice.between(0.3, 1.05),
    ...rest,
  ]),
  'large among small': whole((amounts, _, dice) => {
    const [count, factor] = [dice.between(4, 32), dice.scaleBetween(100, 1e6)];
    return amounts.map((amount, index) => (index < count ? amount * factor * dice.between(0.5, 1.5) : amount));
  }),
};
