import { hasEnded, type BriefResult, type Job, type WholeResult } from '@ssr/contract';
import type { ComponentChildren, VNode } from 'preact';
import type { Feed } from '../api/feed.js';
import { Amount } from '../parts/amount.js';
import { Card } from '../parts/card.js';
import { Empty, Loading } from '../parts/empty.js';
import { Facts } from '../parts/facts.js';
import { Failure } from '../parts/notice.js';
import { ratioText } from '../text/numbers.js';
import { Downloads } from './downloads.js';
import { Drawing } from './drawing.js';
import { extremeName, verdictOf } from './verdict.js';

export function AnswerCard({ job, whole }: { job: Job; whole: Feed<WholeResult> }): VNode {
  const { result } = job;
  if (!result) {
    return (
      <Card title="Answer">
        <Empty title={job.status === 'failed' ? 'No answer' : 'No answer yet'}>{prospectOf(job)}</Empty>
      </Card>
    );
  }
  return (
    <Card title="Answer" aside={<Downloads id={job.id} />}>
      <p class={`verdict ${result.guarantee}`}>{verdictOf(job, result)}</p>
      <Facts facts={factsOf(result)} />
      <Failure title="The items could not be loaded. Reload the page to try again." error={whole.error} />
      {whole.value ? <Drawing result={whole.value} /> : !whole.error && <Loading what="the items" />}
    </Card>
  );
}

function prospectOf(job: Job): string {
  if (job.status === 'failed') return 'The job failed before it found one.';
  if (hasEnded(job)) return 'Resume the job to get one.';
  const isSeeking = job.status === 'running' && job.groups !== undefined;
  return isSeeking ? 'Looking for groups that keep every rule.' : 'The first comes moments after a worker starts.';
}

function factsOf(result: BriefResult): Record<string, ComponentChildren> {
  const { ratio, lowerBound, guarantee, difference, objective, groups = [] } = result;
  const isOpen = guarantee !== 'optimal';
  const evenness = {
    Ratio: ratioText(ratio),
    // Between groups of unlike shares it says nothing.
    Difference: groups.every(({ share }) => share === groups[0].share) ? <Amount value={difference} /> : null,
  };
  if (!objective || objective.name === 'ratio') {
    return { ...evenness, 'Lower bound': isOpen && lowerBound !== '1' ? ratioText(lowerBound) : null };
  }
  return {
    [extremeName(result)]: <Amount value={objective.value} />,
    [objective.name === 'largest' ? 'Lower bound' : 'Upper bound']: isOpen ? <Amount value={objective.bound} /> : null,
    ...evenness,
  };
}
