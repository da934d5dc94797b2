import type { JobGrouping } from '@ssr/contract';
import { decimalText } from '@ssr/input';
import { sharesOf, type Goal, type Grouping } from '@ssr/solver';

/** What a job shows of its groups and its effort. Empty for an ungrouped request that names no effort. */
export function presentGoal({ grouping, effort }: Goal): JobGrouping {
  if (!grouping) return effort ? { effort } : {};
  const { count, sizes, objective } = grouping;
  const shares = shareTexts(grouping);
  return {
    groups: count,
    sizes: sizes === null || sizes === 'equal' ? sizes : [...sizes],
    shares: shares.every((share) => share === '1') ? null : shares,
    objective,
    effort: effort ?? 'proof',
  };
}

export function shareTexts(grouping: Grouping): string[] {
  return sharesOf(grouping).map((share) => decimalText(share, grouping.shareScale ?? 0));
}
