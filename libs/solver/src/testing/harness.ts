import fc from 'fast-check';
import { TUNING } from '../engines/signs/tuning.js';
import { Interruption, Search } from '../search/search.js';
import { Instance, isSettled, merge, NO_FINDINGS, openingStage, UNATTENDED } from '../index.js';

export const EXACT = { numerator: 0n, denominator: 1n };

export const exactGoal = (problem) => ({ problem, algorithm: 'auto', epsilon: EXACT });

function outlived() {
  throw new Error('A search was used after its step had ended, so it would obey the wrong budget and stop flag.');
}

/** Runs a step until it ends or is interrupted, and gives its search and what it returned. */
export function inSearch(instance, step, findings = NO_FINDINGS, control = UNATTENDED) {
  const search = new Search(instance, findings, control);
  try {
    return { search, value: step(search) };
  } catch (error) {
    if (error instanceof Interruption) return { search, value: null };
    throw error;
  } finally {
    search.spend = search.checkpoint = outlived;
  }
}

/** A link to other threads, which bring this news at the checkpoint with that number, counted from 0. */
export function newsAt(checkpoint, news) {
  let passed = 0;
  return { ...UNATTENDED, receive: () => (passed++ === checkpoint ? news : undefined) };
}

/**
 * Drives an algorithm as the least helpful fleet would: stages pass through JSON, tasks run last to first, none hears
 * of another's findings, and planning and running happen on threads that share no memory.
 */
export function solveApart(makeAlgorithm, values, goal, sizing = { threads: 1 }, rules = undefined) {
  const [planner, runner] = [0, 1].map(() => ({
    algorithm: makeAlgorithm(),
    instance: new Instance(values, goal, rules),
  }));
  const stages = [];
  let stage = openingStage(values.length);
  let { findings } = inSearch(runner.instance, (search) => runner.algorithm.open(search)).search;
  while (!isSettled(findings, goal.epsilon)) {
    const planned = inSearch(planner.instance, (search) => planner.algorithm.plan(search, stage, sizing), findings);
    findings = planned.search.findings;
    if (!planned.value) break;
    stage = JSON.parse(JSON.stringify(planned.value));
    stages.push(stage);
    for (let task = stage.taskCount - 1; task >= 0; task--) {
      const run = (search) => runner.algorithm.run(search, stage, task);
      findings = merge(findings, inSearch(runner.instance, run, planned.search.findings).search.findings);
    }
  }
  return { findings, stages };
}

/** Only the sweep searches, and its lists, bands and buffers are so small that a few items reach all their edges. */
export const tinyTunings = fc
  .record({
    groupSize: fc.constantFrom(1, 2, 3, 8),
    topListSize: fc.constantFrom(0, 4, 100),
    innerSize: fc.constantFrom(3, 9, 1000),
    outerSize: fc.constantFrom(1, 4, 1000),
    bandSize: fc.constantFrom(0.25, 1, 7, 1000),
    runLength: fc.constantFrom(0.01, 1),
    bufferSize: fc.constantFrom(1, 5, 1000),
    joinSize: fc.constantFrom(1, 3, 1000),
  })
  .map((sizes) => ({ ...TUNING, ...sizes, shortcuts: false, lattice: 'never' }));

/** The same values in every run, uniform from 1 to 2^`bits`. */
export function randomValues(count, bits, seed = 1) {
  return fc.sample(fc.noBias(fc.bigInt({ min: 1n, max: 1n << BigInt(bits) })), { numRuns: count, seed });
}
