import { uniform } from '../shapes.js';

/** Jobs for identical machines. The objective is `largest`. */
export interface Schedule {
  readonly kind: string;
  readonly values: readonly bigint[];
  readonly groups: number;
}

type Draw = (one: number, other: number, itemCount: number) => number;

const DRAW_BITS = 32;
const between = (least: number, most: number, chance: number): number =>
  least + Math.floor(chance * (most - least + 1));
/** Box and Muller's transform. */
const normal = (mean: number, deviation: number, one: number, other: number): number =>
  Math.round(mean + deviation * Math.sqrt(-2 * Math.log(1 - one)) * Math.cos(2 * Math.PI * other));

const KINDS = Object.entries<Draw>({
  '1 to 100': (chance) => between(1, 100, chance),
  '20 to 100': (chance) => between(20, 100, chance),
  '50 to 100': (chance) => between(50, 100, chance),
  'n to 4n': (chance, _, n) => between(n, 4 * n, chance),
  '100 ± 20': (one, other) => normal(100, 20, one, other),
  '100 ± 50': (one, other) => normal(100, 50, one, other),
  '4n ± n': (one, other, n) => normal(4 * n, n, one, other),
});

/** For 2, 2.25, 2.5, 2.75 and 3 items a group: the items and groups that each step in size adds, and the first step. */
const PROPORTIONS = [
  [20, 10, 1],
  [18, 8, 2],
  [20, 8, 1],
  [22, 8, 1],
  [18, 6, 2],
];
const STEPS = 10;

/** So many instances in a row have each kind, proportion and size once. */
export const FAMILY_ROUND = KINDS.length * PROPORTIONS.length * STEPS;

/** A seeded instance after Lawrinenko's family: 20 to 220 small values, two to three a group. Any 70 in a row are a fair sample. */
export function schedule(number: number, seed = 'schedule'): Schedule {
  const [kind, draw] = KINDS[number % KINDS.length];
  const [itemsAStep, groupsAStep, firstStep] = PROPORTIONS[Math.floor(number / STEPS + number) % PROPORTIONS.length];
  const step = firstStep + (number % STEPS);
  const itemCount = step * itemsAStep;
  // A normal draw may fall below 1, so there are some to spare.
  const chances = uniform(4 * itemCount, DRAW_BITS, `${seed} ${number}`).map(
    (bits) => Number(bits - 1n) / 2 ** DRAW_BITS,
  );
  const drawn = Array.from({ length: 2 * itemCount }, (_, at) => draw(chances[2 * at], chances[2 * at + 1], itemCount));
  const values = drawn.filter((value) => value >= 1).slice(0, itemCount);
  return { kind, values: values.map(BigInt), groups: step * groupsAStep };
}
