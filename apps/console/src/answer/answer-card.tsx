import { hasEnded, type Job, type Result } from '@ssr/contract';
import type { VNode } from 'preact';
import type { Feed } from '../api/feed.js';
import { Card } from '../parts/card.js';
import { Decimal } from '../parts/decimal.js';
import { Empty, Loading } from '../parts/empty.js';
import { Facts } from '../parts/facts.js';
import { Failure } from '../parts/notice.js';
import { ratioText } from '../text/numbers.js';
import { Downloads } from './downloads.js';
import { StackedBars } from './stacked-bars.js';
import { verdictOf } from './verdict.js';

export function AnswerCard({ job, whole }: { job: Job; whole: Feed<Result> }): VNode {
  const { result } = job;
  if (!result) {
    return (
      <Card title="Answer">
        <Empty title="No answer yet">
          {hasEnded(job) ? 'Resume the job to get one.' : 'The first comes moments after a worker starts.'}
        </Empty>
      </Card>
    );
  }
  return (
    <Card title="Answer" aside={<Downloads id={job.id} />}>
      <p class={`verdict ${result.guarantee}`}>{verdictOf(job, result)}</p>
      <Facts
        facts={{
          Ratio: ratioText(result.ratio),
          Difference: <Decimal value={result.difference} />,
          'Lower bound':
            result.guarantee === 'optimal' || result.lowerBound === '1' ? null : ratioText(result.lowerBound),
        }}
      />
      <Failure title="The items could not be loaded. Reload the page to try again." error={whole.error} />
      {whole.value ? <StackedBars result={whole.value} /> : !whole.error && <Loading what="the items" />}
    </Card>
  );
}
