import { MOST_TASKS } from '../../search/algorithm.js';
import { iterationsOf } from '../signs/scope.js';
import { QUICK_LEAD, settlingDifference, type SignEngine } from '../signs/situation.js';
import { exhaustiveFor } from './exhaustive.js';
import { outlookOf } from './outlook.js';
import type { SweepPlan } from './tables.js';

/** The first slices of a sweep, a slice to a task. They prove nothing. */
export interface ProbeWork {
  readonly kind: 'probe';
  readonly plan: SweepPlan;
  readonly sliceSteps: number;
}

/** A probe covers this many times the slices in which it expects one answer. */
const PROBE_REACH = 4;

/** The more terms a sweep has, the more signings each of its sums stands for. So a wider one is sooner lucky. */
export const probeEngine: SignEngine<ProbeWork> = {
  kinds: ['probe'],

  bid(situation, sizing) {
    const { search, problem, course, tuning } = situation;
    const { luck, scopes } = outlookOf(situation);
    if (!luck || !tuning.shortcuts || course.hasProbed) return null;
    return {
      forecast: { lucky: luck.seconds },
      propose(best) {
        if (best.direct < best.exhaustive || luck.seconds > QUICK_LEAD * best.nextStep) return null;
        if (best.lucky < luck.seconds) return null;
        if (luck.scope === scopes[0].scope && luck.answerCount < PROBE_REACH ** 2) return null;
        // Only answers that end the search are wanted, and so narrow a window spares many exact checks.
        const window =
          problem.prefixSums[luck.scope.smallCount] + 2n * settlingDifference(search, problem, luck.scope.last);
        const { plan, sliceSteps, sliceCount } = exhaustiveFor(tuning).planSlices(search, problem, luck.scope, sizing);
        const share = Math.min(1, PROBE_REACH / luck.answerCount);
        return {
          course: { ...course, hasProbed: true },
          work: { kind: 'probe', plan: { ...plan, window: String(window) }, sliceSteps },
          taskCount: Math.max(1, Math.ceil(Math.min(sliceCount, MOST_TASKS) * share)),
          seconds: PROBE_REACH * luck.seconds,
          isGamble: true,
          iterations: iterationsOf(problem, [luck.scope]),
        };
      },
    };
  },

  run({ search, problem, tuning }, { plan, sliceSteps }, task) {
    exhaustiveFor(tuning).runSlice(search, problem, plan, task, sliceSteps);
  },
};
