import { hasEnded, type Activity, type Job } from '@ssr/contract';
import type { VNode } from 'preact';
import { every, useLiveFeed } from '../api/feed.js';
import { useClient } from '../api/session.js';
import { Card } from '../parts/card.js';
import { Empty } from '../parts/empty.js';
import { Failure } from '../parts/notice.js';
import { excessOf, scientificText } from '../text/numbers.js';
import { GapPlot } from './gap-plot.js';
import { SliceMap } from './slice-map.js';
import { rowsOf } from './stage-rows.js';

const POLL_SECONDS = 1;

export function ActivityCards({ job }: { job: Job }): VNode {
  const client = useClient();
  const load = (signal: AbortSignal): Promise<Activity> => client.activity(job.id, { signal });
  const { value, error } = useLiveFeed(hasEnded(job) ? load : every(POLL_SECONDS, load), [client, job.id, job.status]);
  const isAboutRatio = (job.objective ?? 'ratio') === 'ratio';
  const gap = job.result && isAboutRatio && (
    <span class="muted small">ratio − 1 = {scientificText(excessOf(job.result.ratio))}</span>
  );

  return (
    <div class={job.groups ? 'columns' : 'stack activity'}>
      <Failure title="The activity could not be loaded. Reload the page to try again." error={error} />
      <Card title="Best gap over time" aside={gap}>
        {value?.improvements.length ? (
          <GapPlot job={job} improvements={value.improvements} />
        ) : (
          <Empty title="Nothing to plot yet">Each better answer will show here.</Empty>
        )}
      </Card>
      <Card title={job.groups ? 'Stages and slices' : 'Iterations and slices'}>
        {value?.stages.length ? (
          <SliceMap stages={rowsOf(value.stages)} isLive={!hasEnded(job)} hasIterations={!job.groups} />
        ) : (
          <Empty title="Nothing planned yet">The work will show here as workers take it.</Empty>
        )}
      </Card>
    </div>
  );
}
