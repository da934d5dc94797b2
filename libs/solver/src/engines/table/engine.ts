import type { SignEngine } from '../signs/situation.js';
import { cheapestFallback, runFallback, type FallbackWork } from './fallback.js';

/** Proves a partition by a table of its sums, exact or thinned out, where that is cheaper than an exhaustive search. */
export const tableEngine: SignEngine<FallbackWork> = {
  kinds: ['table', 'kellerer'],

  bid({ search, problem, course, tuning }) {
    if (!problem.usesAll || !tuning.shortcuts) return null;
    const { work, seconds } = cheapestFallback(search, problem);
    return {
      forecast: { direct: seconds },
      propose: (best) => (seconds < best.exhaustive ? { course, work, taskCount: 1, seconds } : null),
    };
  },

  run: ({ search, problem }, work) => runFallback(search, problem, work),

  // The task gives its own proof, so the search goes on only after a round whose margin was too wide.
  conclude: ({ course }, { kind }) => ({ course, mustRepeat: kind === 'kellerer' }),
};
