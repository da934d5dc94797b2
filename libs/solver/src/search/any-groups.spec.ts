import fc from 'fast-check';
import { branchEngine } from '../engines/branch/engine.js';
import { coversEngine } from '../engines/covers/engine.js';
import { packingsEngine } from '../engines/packings/engine.js';
import {
  findConflict,
  guaranteeOf,
  Instance,
  NO_FINDINGS,
  NothingFitsError,
  run,
  solveInTurn,
  UNATTENDED,
} from '../index.js';
import {
  AIMS,
  anyGroupedCases,
  check,
  EXACT,
  groupedCases,
  groupedGoal,
  groupedOptimumOf,
  lateBranchEngine,
  randomValues,
  RULE_SETS,
  solveApart,
  solveBy,
  validateGrouped,
  validateGroups,
} from '../testing/index.js';
import { anyGroups } from './any-groups.js';

const sizings = fc.record({ threads: fc.integer({ min: 1, max: 3 }), taskSeconds: fc.constantFrom(1, 1e-4, 1e-5) });
const solve = ({ values, goal, rules }) => solveInTurn(new Instance(values, goal, rules));

function expectRight(request, optimum, search) {
  if (optimum) validateGrouped(request, search(), optimum);
  else expect(search).toThrow(NothingFitsError);
}

describe.each(AIMS)('%s by %s', (problem, objective) => {
  const aim = [problem, objective];
  const lister = problem === 'partition' ? coversEngine : packingsEngine;

  it.each(RULE_SETS.map((rules, index) => [rules, index]))('agrees with brute force under %j', (rules, index) => {
    // Each set of rules gets cases of its own.
    const cases = fc
      .array(fc.nat(), { minLength: index, maxLength: index })
      .chain(() => groupedCases(aim, rules, 1500));
    check(
      fc.property(cases, sizings, (request, sizing) => {
        const optimum = groupedOptimumOf(request);
        expectRight(request, optimum, () => solve(request));
        expectRight(request, optimum, () => solveBy([lister, lateBranchEngine()], request, sizing).findings);
        expectRight(request, optimum, () => solveBy([branchEngine], request, sizing).findings);
      }),
      2,
    );
  });

  it('refuses at once only what has no answer', () => {
    const refused = fc
      .constantFrom(...RULE_SETS)
      .chain((rules) => anyGroupedCases(aim, rules, 500))
      .filter(({ values, goal, rules }) => findConflict(values, goal, rules) !== null);
    check(
      fc.property(refused, (request) => groupedOptimumOf(request) === null),
      30,
    );
  });
});

it.each([
  ['largest', [53n, 62n, 62n]],
  ['smallest', [56n, 56n, 65n]],
  ['ratio', [55n, 59n, 63n]],
])('gives the objective %s its own optimum', (objective, sums) => {
  const { best } = solve({ values: [46n, 39n, 27n, 26n, 16n, 13n, 10n], goal: groupedGoal({ count: 3, objective }) });
  expect(best.sums.map(BigInt).sort((a, b) => Number(a - b))).toEqual(sums);
});

it.each([
  ['no answer to parties of three in groups of four', 12, [4, 4, 4], (item) => 1 + Math.floor(item / 3)],
  ['no answer to pairs in odd groups, however many', 60, [15, 15, 15, 15], (item) => 1 + (item >> 1)],
])('shows that there is %s', (_, count, sizes, partyOf) => {
  const rules = { group: null, spread: null, together: Int32Array.from({ length: count }, (_, item) => partyOf(item)) };
  const request = { values: randomValues(count, 30), goal: groupedGoal({ count: sizes.length, sizes }), rules };
  expect(findConflict(request.values, request.goal, rules)).toBeNull();
  expect(() => solve(request)).toThrow('Nothing fits');
});

it.each([2, 3])('takes values that a double holds, but not twice over, in %d groups', (count) => {
  const values = randomValues(25, 20).map((extra) => (1n << 1023n) + extra);
  const request = { values, goal: groupedGoal({ count }, { epsilon: { numerator: 1n, denominator: 1000n } }) };
  const findings = solve(request);
  validateGroups(request, findings);
  expect(guaranteeOf(findings, request.goal.epsilon)).not.toBe('none');
});

it('finishes a task on the thread where it was stopped', () => {
  const [values, goal] = [randomValues(40, 60), groupedGoal({ count: 2, shares: ['2', '3'] })];
  const stage = solveApart(anyGroups, values, goal).stages.find(({ kind }) => kind === 'streamed-covers');
  const instance = new Instance(values, goal);
  const finishes = (isStopped) =>
    run(instance, stage, 0, NO_FINDINGS, { ...UNATTENDED, shouldStop: () => isStopped }).finished;
  expect([true, false].map(finishes)).toEqual([false, true]);
});

it.each([
  ['branch and bound', branchEngine],
  ['covers', coversEngine],
])('proves nothing from a tree of %s that a slice gave up, and tries again', (_, engine) => {
  const request = { values: randomValues(12, 30), goal: groupedGoal({ count: 3 }) };
  let firstRound;
  /** The slices of the first attempt get no steps. */
  const starved = {
    ...engine,
    run(situation, work, ...task) {
      if ('depth' in work) firstRound ??= situation.course.round;
      engine.run(situation, situation.course.round === firstRound ? { ...work, steps: 0 } : work, ...task);
    },
  };
  const { findings, stages } = solveBy([starved], request, { threads: 2, taskSeconds: 1e-6 });
  validateGrouped(request, findings, groupedOptimumOf(request));
  expect(findings.roundGivenUp).toBe(firstRound);
  expect(stages.at(-1).details.course.round).toBeGreaterThan(firstRound);
});

it.each([
  [[8, 2, 1], 6, 'spread gives each group at most 7 items, but by sizes group 1 has 8.'],
  [[5, 5, 1], 6, 'spread gives each group at least 2 items, but by sizes group 3 has 1.'],
  [[7, 2, 2], 6, undefined],
])('holds the sizes %j against %d items that are spread', (sizes, marked, message) => {
  const rules = { group: null, together: null, spread: new Int32Array(11).fill(1, 0, marked) };
  expect(findConflict(randomValues(11, 20), groupedGoal({ count: 3, sizes }), rules)?.message).toBe(message);
});

describe('many items', () => {
  const values = randomValues(1200, 16);
  const column = (ruleOf) => Int32Array.from(values, (_, item) => ruleOf(item));
  const everyRule = {
    group: column((item) => (item % 100 === 7 ? 1 + (item % 3) : 0)),
    together: column((item) => (item % 10 < 2 ? 1 + Math.floor(item / 10) : 0)),
    spread: column((item) => (item % 3 === 0 ? 1 + (item % 7) : 0)),
  };

  it.each([
    ['30 groups', { count: 30 }],
    ['equal head counts', { count: 28, sizes: 'equal' }],
    ['shares', { count: 4, shares: ['5', '3', '3', '1'], objective: 'largest' }],
    ['every rule', { count: 12, sizes: 'equal', objective: 'smallest' }, everyRule],
    ['three tens', { count: 3, sizes: [10, 10, 10] }, undefined, 'ratio'],
  ])('reach the plain bound in %s', (_, grouping, rules = undefined, problem = 'partition') => {
    const request = { values, goal: groupedGoal(grouping, { problem }), rules };
    const findings = solve(request);
    const { numerator, denominator } = validateGroups(request, findings);
    expect(Number(numerator) / Number(denominator)).toBeLessThan(1.0001);
    expect(guaranteeOf(findings, EXACT)).toBe('optimal');
  });
});
