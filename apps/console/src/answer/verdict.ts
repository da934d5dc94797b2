import { gapOf, hasEnded, type BriefResult, type Job } from '@ssr/contract';
import { toleranceText } from '../text/numbers.js';
import { hasShares } from './shown-groups.js';

/** What was proved. It never says more than the result's guarantee and its bound. */
export function verdictOf(job: Pick<Job, 'problem' | 'epsilon' | 'status'>, result: BriefResult): string {
  switch (result.guarantee) {
    case 'optimal':
      return `Proved optimal: ${result.groups ? groupedOptimum(result) : twoSidedOptimum(job, result)}.`;
    case 'within-epsilon': {
      // The bound may prove far more than a loose ε asked for.
      const { text = '', epsilon = null } = gapOf(result) ?? {};
      const isTighter = text.endsWith('%') && Number(epsilon ?? 1) < Number(job.epsilon);
      return `Proved close: this answer is within ${isTighter ? text : toleranceText(job.epsilon)} of the best possible.`;
    }
    case 'none': {
      const closeness = `within ${gapText(result)} of the best possible`;
      if (job.status === 'completed') return `Not proved optimal, but ${closeness}. A longer search may do better.`;
      return hasEnded(job)
        ? `Not proved: it stopped early, so a better answer may exist. This one is ${closeness}.`
        : `Not proved yet: the best answer so far is ${closeness}.`;
    }
  }
}

/** How far from the optimum an answer can be, in words that follow "within". */
export function gapText(result: BriefResult): string {
  const gap = gapOf(result);
  return gap?.epsilon ? toleranceText(gap.epsilon) : (gap?.text ?? '0%');
}

/** What the objectives `largest` and `smallest` are about. */
export function extremeName({ objective, groups }: BriefResult): string {
  return `${objective?.name === 'largest' ? 'Largest' : 'Smallest'} sum${hasShares(groups) ? ' per share' : ''}`;
}

function twoSidedOptimum({ problem }: Pick<Job, 'problem'>, { difference }: BriefResult): string {
  if (difference === '0') return 'the two sums are exactly equal';
  return problem === 'partition'
    ? 'no split of all the items is more even'
    : 'no two groups of these items have sums closer in ratio';
}

function groupedOptimum(result: BriefResult): string {
  const { ratio, groups, objective } = result;
  if (ratio === '1') return hasShares(groups) ? 'every group has exactly its share' : 'all the sums are exactly equal';
  if (objective?.name === 'ratio')
    return `the groups are as ${hasShares(groups) ? 'true to their shares' : 'even'} as they can be`;
  return `the ${extremeName(result).toLowerCase()} is as ${objective?.name === 'largest' ? 'small' : 'large'} as it can be`;
}
