import assert from 'node:assert/strict';
import { createContext, runInContext } from 'node:vm';
import fc from 'fast-check';
import { Instance, NothingFitsError, solveInTurn } from '@ssr/solver';
import { branchEngine } from '../../libs/solver/src/engines/branch/engine.js';
import { coversEngine } from '../../libs/solver/src/engines/covers/engine.js';
import { packingsEngine } from '../../libs/solver/src/engines/packings/engine.js';
import { TUNING } from '../../libs/solver/src/engines/signs/tuning.js';
import { auto } from '../../libs/solver/src/search/two-groups.js';
import * as testing from '../../libs/solver/src/testing/index.js';
import { report } from './figures.js';

const { EXACT, exactGoal, solveApart, validate, validateAnswer } = testing;
const SMALL_PER_LARGE = 100;
const MOST_CASE_MS = 120_000;
const goal = exactGoal('ratio');
const sizings = fc.record({ threads: fc.integer({ min: 1, max: 5 }), taskSeconds: fc.constantFrom(1, 1e-3, 2e-5) });
const forced = (lattice: 'always' | 'never') => () => auto({ ...TUNING, shortcuts: false, lattice });

interface Options {
  cases: number;
  seed: number;
}

/** Counts the cases on which `holds` throws or hangs. Unlike a property test, it goes on after the first. */
function campaign<Case>(what: string, all: fc.Arbitrary<Case>, { cases, seed }: Options, holds: (one: Case) => void) {
  const scope = createContext({ holds });
  let wrong = 0;
  for (const one of fc.sample(all, { numRuns: cases, seed })) {
    try {
      runInContext('holds(one)', Object.assign(scope, { one }), { timeout: MOST_CASE_MS });
    } catch (error) {
      if (wrong++ < 3) console.log(`    ${fc.stringify(one)}\n    ${String(error)}`);
    }
  }
  report(`Wrong, of ${cases} ${what}`, wrong, '', { atMost: 0 });
}

/** The lattice search alone: against brute force on small cases, and against the sweep on large ones. */
export function latticeProofs({ cases, seed }: Options) {
  const epsilons = fc.oneof(fc.constant(EXACT), testing.positiveEpsilons);
  campaign('small cases', fc.tuple(testing.anyValues(), epsilons, sizings), { cases, seed }, (one) => {
    const [values, epsilon, sizing] = one;
    validate(values, { ...goal, epsilon }, solveApart(forced('always'), values, { ...goal, epsilon }, sizing).findings);
  });

  const large = fc.record({
    count: fc.integer({ min: 28, max: 38 }),
    bits: fc.constantFrom(64, 72, 100, 200),
    planting: fc.constantFrom(null, null, null, ...testing.PLANTINGS),
    draw: fc.nat(),
    threads: fc.integer({ min: 1, max: 5 }),
  });
  campaign('cases of 28 to 38 items', fc.noBias(large), { cases: Math.ceil(cases / SMALL_PER_LARGE), seed }, (one) => {
    const { count, bits, planting, draw, threads } = one;
    const drawn = testing.randomValues(count, bits, draw);
    // About the optimum of the others, so that the planted answer and theirs compete.
    const difference = 1n + (BigInt(count) << BigInt(bits)) / 3n ** BigInt(count);
    const values = planting ? testing.plantedIn(drawn, planting, difference, draw).values : drawn;
    const optimum = validateAnswer(values, goal, solveApart(forced('never'), values, goal).findings);
    const { findings } = solveApart(forced('always'), values, goal, { threads, taskSeconds: 0.005 });
    assert(validate(values, goal, findings, optimum).isOptimal);
  });
}

/** Every problem, objective and set of rules against brute force: by all engines, and by each exhaustive one alone. */
export function groupedProofs(options: Options) {
  const requests = fc
    .tuple(fc.constantFrom(...testing.AIMS), fc.constantFrom(...testing.RULE_SETS))
    .chain(([aim, rules]) => testing.groupedCases(aim, rules, 5000));
  campaign('grouped requests', fc.tuple(requests, sizings), options, ([request, sizing]) => {
    const optimum = testing.groupedOptimumOf(request);
    const lister = request.goal.problem === 'partition' ? coversEngine : packingsEngine;
    for (const search of [
      () => solveInTurn(new Instance(request.values, request.goal, request.rules)),
      () => testing.solveBy([lister, testing.lateBranchEngine()], request, sizing).findings,
      () => testing.solveBy([branchEngine], request, sizing).findings,
    ]) {
      if (optimum) testing.validateGrouped(request, search(), optimum);
      else assert.throws(search, NothingFitsError);
    }
  });
}
