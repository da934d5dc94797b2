import { hasEnded, type BriefResult, type Job } from '@ssr/contract';
import { toleranceText } from '../text/numbers.js';

/** What was proved, in one sentence. It never says more than the result's guarantee. */
export function verdictOf(job: Pick<Job, 'problem' | 'epsilon' | 'status'>, result: BriefResult): string {
  switch (result.guarantee) {
    case 'optimal':
      if (result.difference === '0') return 'Proved optimal: the two sums are exactly equal.';
      return job.problem === 'partition'
        ? 'Proved optimal: no split of all the items is more even.'
        : 'Proved optimal: no two groups of these items have sums closer in ratio.';
    case 'within-epsilon':
      return `Proved close: this ratio is within ${toleranceText(job.epsilon)} of the best possible.`;
    case 'none':
      return hasEnded(job)
        ? 'Not proved: it stopped early, so a better answer may exist.'
        : 'Not proved yet: this is the best answer so far.';
  }
}
