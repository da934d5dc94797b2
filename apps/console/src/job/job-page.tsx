import { hasEnded } from '@ssr/contract';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ActivityCards } from '../activity/activity-cards.js';
import { AnswerCard } from '../answer/answer-card.js';
import { ItemLists } from '../answer/item-lists.js';
import { useWholeResult } from '../answer/whole-result.js';
import { hasStatus } from '../api/failures.js';
import { useLiveFeed } from '../api/feed.js';
import { useClient } from '../api/session.js';
import { MeasureContext } from '../parts/amount.js';
import { DeadEnd, Loading } from '../parts/empty.js';
import { Failure, Warnings } from '../parts/notice.js';
import { PageTitle } from '../parts/page-title.js';
import { StatusBadge } from '../parts/status-badge.js';
import { links } from '../routes.js';
import { jobName } from '../text/words.js';
import { SliverAdvice } from './advice.js';
import { CallbackNotice } from './callback-notice.js';
import { DeleteJob } from './delete-job.js';
import { followJob } from './follow-job.js';
import { ProgressCard } from './progress-card.js';
import { settingsOf } from './settings-text.js';

export function JobPage({ id, onAskForGroups }: { id: string; onAskForGroups: () => void }): VNode {
  const client = useClient();
  const [changes, setChanges] = useState(0);
  const { value: job, error } = useLiveFeed((signal) => followJob(client, id, signal), [client, id, changes]);
  const whole = useWholeResult(job);

  if (hasStatus(error, 404)) {
    return (
      <DeadEnd title="There is no such job">
        It may have expired, been deleted, or belong to another key. See <a href={links.jobs}>your jobs</a>, or{' '}
        <a href={links.newJob}>start a new one</a>.
      </DeadEnd>
    );
  }
  const failure = <Failure title="The job could not be loaded. Reload the page to try again." error={error} />;
  if (!job) return error ? failure : <Loading what="the job" />;
  const lists = whole.value && <ItemLists result={whole.value} itemCount={job.input.count} />;
  const areListsFirst = job.groups !== undefined && hasEnded(job);

  return (
    <div class="stack">
      <div class="row spread top">
        <PageTitle title={jobName(job)} badge={<StatusBadge status={job.status} />}>
          {settingsOf(job).map((setting) => (
            <span key={setting} class="setting">
              {setting}
            </span>
          ))}
        </PageTitle>
        {hasEnded(job) && <DeleteJob id={id} />}
      </div>
      <span class="unseen" role="status">
        The job is {job.status}.
      </span>
      {failure}
      <Warnings warnings={job.warnings} />
      <CallbackNotice job={job} />
      {job.status !== 'completed' && <ProgressCard job={job} onChange={() => setChanges((count) => count + 1)} />}
      <SliverAdvice job={job} onAskForGroups={onAskForGroups} />
      <MeasureContext.Provider value={job.input}>
        {/* Groups need the page's whole width. Once they are final, their lists matter more than the search. */}
        <div class={job.groups ? 'stack' : 'columns'}>
          <AnswerCard job={job} whole={whole} />
          {areListsFirst && lists}
          <ActivityCards job={job} />
        </div>
        {!areListsFirst && lists}
      </MeasureContext.Provider>
    </div>
  );
}
