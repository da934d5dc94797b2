import type { Problem } from '@ssr/solver';
import { Dice } from './dice.js';
import { HABITS } from './habits.js';
import { QUANTITIES } from './quantities.js';

export interface EverydayList {
  readonly quantity: string;
  readonly habit: string;
  /** Exact, in units of the last decimal place that any of them has. */
  readonly values: readonly bigint[];
  readonly problem: Problem;
  /** Null for a request that is not grouped. */
  readonly groups: { readonly count: number; readonly hasEqualSizes: boolean } | null;
}

const LEAST_ITEMS = 5;
const MOST_GROUPS = 16;
/** Of every ten lists. */
const REQUESTS = 'partition ratio partition grouped partition grouped partition ratio partition grouped'.split(' ');

/** A seeded list as people have them, and what they ask of it. Any run of numbers is a fair sample. */
export function everydayList(number: number, seed = 'everyday', mostItems = 100_000): EverydayList {
  const dice = new Dice(`${seed} ${number}`);
  const [quantity, habit] = [QUANTITIES, HABITS].map((kinds) => dice.pick(Object.keys(kinds)));
  const count = Math.round(dice.scaleBetween(LEAST_ITEMS, mostItems));
  const source = QUANTITIES[quantity](dice);
  const values = exactly(HABITS[habit](Array.from({ length: count }, source.draw), source, dice));
  const request = REQUESTS[number % REQUESTS.length];
  const groups = request === 'grouped' ? groupsFor(count, dice) : null;
  return { quantity, habit, values, problem: request === 'ratio' ? 'ratio' : 'partition', groups };
}

/** Two groups of any size would be a plain partition. */
function groupsFor(itemCount: number, dice: Dice): EverydayList['groups'] {
  const count = Math.floor(dice.scaleBetween(2, Math.min(MOST_GROUPS, itemCount / 2) + 1));
  return { count, hasEqualSizes: count === 2 || dice.chance() < 0.25 };
}

/** Reads the digits that a program would print. */
function exactly(numbers: readonly number[]): bigint[] {
  const decimals = numbers.map((value) => {
    const [mantissa, exponent] = value.toExponential().split('e');
    const digits = mantissa.replace('.', '');
    return { digits, places: digits.length - 1 - Number(exponent) };
  });
  const mostPlaces = decimals.reduce((most, { places }) => Math.max(most, places), 0);
  return decimals.map(({ digits, places }) => BigInt(digits + '0'.repeat(mostPlaces - places)));
}
