import type { Job, JobStatus } from '@ssr/contract';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { gapText } from '../answer/verdict.js';
import { every, useLiveFeed } from '../api/feed.js';
import { useClient } from '../api/session.js';
import { Empty, Loading } from '../parts/empty.js';
import { Choices, type Choice } from '../parts/fields.js';
import { Failure } from '../parts/notice.js';
import { PageTitle } from '../parts/page-title.js';
import { Pager } from '../parts/pager.js';
import { StatusBadge } from '../parts/status-badge.js';
import { links } from '../routes.js';
import { percentText, plural, ratioText } from '../text/numbers.js';
import { agoText, dateText } from '../text/time.js';
import { GUARANTEE_NAMES, jobName, problemText, STATUS_NAMES } from '../text/words.js';

const PAGE_SIZE = 20;
const POLL_SECONDS = 2;

const FILTERS: Choice<JobStatus | undefined>[] = [
  { value: undefined, name: 'All' },
  ...Object.entries(STATUS_NAMES).map(([value, name]) => ({ value: value as JobStatus, name })),
];

export function JobsPage(): VNode {
  const client = useClient();
  // `cursors` are those that led to the present page.
  const [{ status, cursors }, setView] = useState<{ status?: JobStatus; cursors: string[] }>({ cursors: [] });
  const cursor = cursors.at(-1);
  const { value, error, isLoading } = useLiveFeed(
    every(POLL_SECONDS, (signal) => client.list({ status, cursor, limit: PAGE_SIZE, signal })),
    [client, status, cursor],
  );
  const next = value?.nextCursor;
  const turnTo = (trail: string[]): void => {
    if (!isLoading) setView({ status, cursors: trail });
  };

  return (
    <div class="stack">
      <div class="row spread">
        <PageTitle title="Jobs">Newest first.</PageTitle>
        <Choices
          look="pills"
          label="Status"
          choices={FILTERS}
          value={status}
          onChange={(chosen) => setView({ status: chosen, cursors: [] })}
        />
      </div>
      <Failure title="The jobs could not be loaded. Reload the page to try again." error={error} />
      <div class="card" aria-busy={isLoading}>
        {!value && !error && <Loading what="the jobs" />}
        {value?.jobs.length === 0 && (
          <Empty title={status ? `No ${STATUS_NAMES[status].toLowerCase()} jobs` : 'No jobs yet'}>
            <a href={links.newJob}>Start a new job</a>, or send one with <code>ssr submit FILE</code>.
          </Empty>
        )}
        {value && value.jobs.length > 0 && <JobTable jobs={value.jobs} />}
      </div>
      <Pager
        position={`Page ${cursors.length + 1}`}
        onPrevious={cursor ? () => turnTo(cursors.slice(0, -1)) : null}
        onNext={next ? () => turnTo([...cursors, next]) : null}
      />
    </div>
  );
}

function JobTable({ jobs }: { jobs: Job[] }): VNode {
  return (
    <table class="records" aria-label="Jobs">
      <thead>
        <tr>
          <th>Job</th>
          <th>Status</th>
          <th>Ratio</th>
          <th class="figure">Created</th>
        </tr>
      </thead>
      <tbody>
        {jobs.map((job) => (
          <tr key={job.id}>
            <td>
              <a href={links.job(job.id)}>{jobName(job)}</a>
              <small>
                {problemText(job)} · {plural(job.input.count, 'item')}
              </small>
            </td>
            <td>
              <StatusBadge status={job.status} />
              {job.status === 'running' && <span class="muted small"> {percentText(job.progress.fraction)}</span>}
            </td>
            <td>
              {job.result && ratioText(job.result.ratio)}
              <small>{proofText(job)}</small>
            </td>
            <td class="figure muted">
              <time dateTime={job.createdAt} title={dateText(job.createdAt)}>
                {agoText(job.createdAt)}
              </time>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function proofText({ result, status }: Job): string {
  if (!result) return status === 'failed' ? 'No answer' : 'No answer yet';
  const isQuickAnswer = status === 'completed' && result.guarantee === 'none';
  return isQuickAnswer ? `Within ${gapText(result)}` : GUARANTEE_NAMES[result.guarantee];
}
