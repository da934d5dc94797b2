import assert from 'node:assert/strict';
import type { Findings } from '../model/findings.js';
import type { Goal } from '../model/goal.js';
import { isAtMost, optimumOf, type Ratio } from './oracle.js';

export interface Verdict {
  readonly ratio: Ratio;
  /** Whether the findings claim to be optimal. The claim has been checked. */
  readonly isOptimal: boolean;
}

/**
 * Throws unless the findings are those of a finished search: a true answer, a true lower bound, and at most a factor
 * 1+ε between them. It takes only types from the solver. Pass `optimum` when the values are too many for the oracle;
 * for an unknown optimum pass 1, which accepts only answers up to 1+ε.
 */
export function validate(
  values: readonly bigint[],
  goal: Goal,
  findings: Findings,
  optimum = optimumOf(values, goal.problem),
): Verdict {
  const ratio = validateAnswer(values, goal, findings);
  const bound = {
    numerator: BigInt(findings.lowerBound[0]),
    denominator: BigInt(findings.lowerBound[1]),
  };
  assert(bound.denominator > 0n && bound.numerator >= bound.denominator, 'The lower bound is below 1.');
  assert(isAtMost(bound, optimum), 'The lower bound is above the optimum.');
  const allowed = {
    numerator: bound.numerator * (goal.epsilon.denominator + goal.epsilon.numerator),
    denominator: bound.denominator * goal.epsilon.denominator,
  };
  assert(isAtMost(ratio, allowed), 'The answer is not within 1+ε of the lower bound.');
  assert(isAtMost(optimum, ratio), 'The answer is better than the optimum.');
  return { ratio, isOptimal: isAtMost(ratio, bound) };
}

/** Throws unless the best answer is a true one, however good, and gives its ratio. */
export function validateAnswer(values: readonly bigint[], { problem }: Goal, { best }: Findings): Ratio {
  assert(best, 'There is no answer.');
  assert.match(best.members, /^[\dab]*[ab]$/);
  const sides = { h: { sum: 0n, count: 0 }, l: { sum: 0n, count: 0 } };
  let position = -1;
  for (const [, skipped, letter] of best.members.matchAll(/(\d*)([ab])/g)) {
    position += Number(skipped) + 1;
    assert(position < values.length, 'A member is no item.');
    assert(problem === 'partition' || values[position] > 0n, 'A zero was not left out.');
    const side = letter === 'a' ? sides.h : sides.l;
    side.sum += values[position];
    side.count++;
  }
  const { h: heavy, l: light } = sides;
  assert.deepEqual([...best.sums], [String(heavy.sum), String(light.sum)]);
  assert.deepEqual([...best.counts], [heavy.count, light.count]);
  assert.deepEqual([...best.cost], [...best.sums]);
  assert(heavy.sum >= light.sum && light.sum > 0n, 'The light side is empty, or the heavier.');
  assert(problem === 'ratio' || heavy.count + light.count === values.length, 'A partition leaves items out.');
  return { numerator: heavy.sum, denominator: light.sum };
}
