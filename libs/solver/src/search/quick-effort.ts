import { NothingFitsError } from '../model/errors.js';
import { NO_FINDINGS } from '../model/findings.js';
import { Instance } from '../model/instance.js';
import type { Algorithm, Sizing } from './algorithm.js';
import { Search, STEPS_PER_SECOND } from './search.js';
import { openingStage, type Stage } from './stage.js';

const QUICK_SECONDS = 2;
/** Whatever the fleet's size. Short tasks let the count stop close to its limit. */
const SIZING = { threads: 1, taskSeconds: 0.1 } satisfies Sizing;

/**
 * A fixed amount of counted work, as one task. It starts from nothing and hears no one, so it takes the same steps
 * wherever it runs, and however often: whatever an earlier attempt found, it finds again.
 */
export function withQuickEffort(algorithm: Algorithm, seconds = QUICK_SECONDS): Algorithm {
  return {
    kinds: ['quick'],

    open: (search) => algorithm.open(apartFrom(search)),

    plan: (_search, finished) => ({
      ...finished,
      kind: 'quick',
      progress: [0, 1],
      estimatedSeconds: seconds,
    }),

    run(outer) {
      const search = apartFrom(outer);
      search.within(seconds * STEPS_PER_SECOND, () => solveCounting(algorithm, search));
      if (!search.findings.best) {
        throw new NothingFitsError(
          'A quick search met no answer that keeps the rules. Set effort to proof to search on.',
        );
      }
      outer.adopt({ ...search.findings, isEffortSpent: true });
    },
  };
}

/** The instance is a new one, because what a thread has kept of an instance saves steps. */
function apartFrom(outer: Search): Search {
  const { values, goal, rules } = outer.instance;
  return new Search(new Instance(values, goal, rules), NO_FINDINGS, {
    receive: () => undefined,
    report: (findings) => outer.adopt(findings),
    shouldStop() {
      outer.checkpoint();
      return false;
    },
  });
}

/** A task that counts no steps of its own is charged its estimate. */
function solveCounting(algorithm: Algorithm, search: Search): void {
  let stage: Stage = openingStage(search.instance.items.length);
  algorithm.open(search);
  for (;;) {
    stage = algorithm.plan(search, stage, SIZING);
    const seconds = Math.min(stage.secondsPerTask ?? SIZING.taskSeconds, QUICK_SECONDS);
    for (let task = 0; task < stage.taskCount; task++) {
      const before = search.steps;
      algorithm.run(search, stage, task);
      if (search.steps === before) search.spend(1 + seconds * STEPS_PER_SECOND);
    }
  }
}
