import fc from 'fast-check';
import { findConflict } from '../model/conflicts.js';
import type { GroupedCase } from './groups-oracle.js';
import { EXACT } from './harness.js';
import { anyValues, positiveEpsilons } from './shapes.js';

export const RULES = ['sizes', 'shares', 'group', 'together', 'spread'] as const;
export type Rule = (typeof RULES)[number];

/** Every set of rules, the empty one too. */
export const RULE_SETS: Rule[][] = Array.from({ length: 2 ** RULES.length }, (_, bits) =>
  RULES.filter((_rule, index) => (bits >> index) & 1),
);

export const AIMS = [
  ['partition', 'ratio'],
  ['partition', 'largest'],
  ['partition', 'smallest'],
  ['ratio', 'ratio'],
] as const;

const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const listOf = <Value>(each: fc.Arbitrary<Value>, count: number) =>
  fc.array(each, { minLength: count, maxLength: count });

/** Some items get one of the numbers from 1 to `most`. */
const column = (count: number, most: number, blanks: number) =>
  listOf(between(1 - blanks, most), count).map((numbers) => Int32Array.from(numbers, (number) => Math.max(0, number)));

function sizesFor(itemCount: number, count: number, problem: string) {
  const extras = problem === 'partition' ? between(0, count - 1) : between(-1, count - 1);
  const listed = listOf(extras, Math.max(0, itemCount - count)).map((groups) =>
    Array.from({ length: count }, (_, group) => 1 + groups.filter((each) => each === group).length),
  );
  return fc.oneof(fc.constant('equal' as const), listed);
}

/** Requests with just these rules, and at most so many placements, whether or not their rules conflict. */
export function anyGroupedCases(
  aim: (typeof AIMS)[number],
  rules: readonly Rule[],
  placements = 5000,
): fc.Arbitrary<GroupedCase> {
  const [problem, objective] = aim;
  const ifAsked = <Value>(rule: Rule, value: fc.Arbitrary<Value>) => (rules.includes(rule) ? value : fc.constant(null));
  return between(2, Math.min(6, Math.floor(Math.log(placements) / 2))).chain((count) => {
    const most = Math.floor(Math.log(placements) / Math.log(problem === 'partition' ? count : count + 1));
    return anyValues(most, Math.max(count, most - 2)).chain((values) =>
      fc.record({
        values: fc.constant(values),
        goal: fc.record({
          problem: fc.constant(problem),
          algorithm: fc.constant('auto' as const),
          epsilon: fc.oneof(fc.constant(EXACT), fc.constant(EXACT), positiveEpsilons),
          grouping: fc.record({
            count: fc.constant(count),
            sizes: ifAsked('sizes', sizesFor(values.length, count, problem)),
            shares: ifAsked('shares', listOf(fc.constantFrom('1', '1', '2', '3', '7', '1000003'), count)),
            objective: fc.constant(objective),
          }),
        }),
        rules: fc.record({
          group: ifAsked('group', column(values.length, count, 4 * count)),
          together: ifAsked('together', column(values.length, 2, 4)),
          spread: ifAsked('spread', column(values.length, 2, 2)),
        }),
      }),
    );
  });
}

/** Those that would not be refused at once. Some still have no answer. */
export function groupedCases(...parts: Parameters<typeof anyGroupedCases>): fc.Arbitrary<GroupedCase> {
  return anyGroupedCases(...parts).filter(({ values, goal, rules }) => !findConflict(values, goal, rules));
}
