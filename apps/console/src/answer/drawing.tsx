import type { WholeResult } from '@ssr/contract';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { barsOf } from './bars.js';
import { ManyBars } from './many-bars.js';
import { areFew, hasShares, shownGroups } from './shown-groups.js';
import { StackedBars } from './stacked-bars.js';

export function Drawing({ result }: { result: WholeResult }): VNode {
  const bars = useMemo(() => barsOf(shownGroups(result)), [result]);
  if (!result.groups) return <StackedBars bars={bars} fairness={null} />;
  const fairness = hasShares(bars) ? 'shares' : 'even';
  if (!areFew(bars)) return <ManyBars bars={bars} fairness={fairness} />;
  return (
    <>
      <StackedBars bars={bars} fairness={fairness} />
      <p class="muted small key">
        {fairness === 'even' ? 'The mean of the sums' : 'Each group’s share of the total'}. The percentages say how far
        a group is from it.
      </p>
    </>
  );
}
