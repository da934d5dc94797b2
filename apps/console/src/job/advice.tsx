import { hasEnded, sliverNotice, slowProofNotice, type Job } from '@ssr/contract';
import type { VNode } from 'preact';
import { Notice } from '../parts/notice.js';
import { links } from '../routes.js';
import { PROBLEM_NAMES } from '../text/words.js';

/** What can be done about a job that is not complete. */
export function ProgressAdvice({ job }: { job: Job }): VNode | null {
  switch (job.status) {
    case 'queued':
      return (
        <p class="muted">
          Waiting for a worker. If this lasts, look at the <a href={links.fleet}>fleet</a>, or start one with{' '}
          <code>ssr worker</code>.
        </p>
      );
    case 'running':
      return <SlowProofAdvice job={job} />;
    case 'cancelled':
    case 'timed-out':
      return (
        <p class="muted">
          {job.result && 'The best answer so far is kept. '}Resume to go on without repeating finished slices.
        </p>
      );
    case 'failed':
      return (
        <Notice tone="error" title="The job failed">
          <p>{job.error}</p>
          <p>
            Resume to try again, or <a href={links.newJob}>start a new job</a> with other settings.
          </p>
        </Notice>
      );
    case 'completed':
      return null;
  }
}

function SlowProofAdvice({ job }: { job: Job }): VNode | null {
  const notice = slowProofNotice(job);
  if (!notice) return null;
  return (
    // Its figure changes with each better answer, which is no reason to read it out again.
    <Notice tone="warning" isQuiet>
      {notice.text} {job.result && 'Cancel to keep it. '}A job ends by itself with{' '}
      {notice.epsilon && `a custom tolerance of ${notice.epsilon}, `}“Quick” or a time limit.
    </Notice>
  );
}

/** The default problem is often answered by two equal items, which is right and seldom wanted. */
export function SliverAdvice({ job, onAskForGroups }: { job: Job; onAskForGroups: () => void }): VNode | null {
  const notice = job.isProblemDefault && hasEnded(job) && job.result && sliverNotice(job.result, job.input);
  if (!notice) return null;
  return (
    <Notice tone="info">
      {notice} To share out all of them,{' '}
      <a href={links.newJob} onClick={onAskForGroups}>
        ask for groups
      </a>
      : choose “{PROBLEM_NAMES.partition}” and how many, or give the command <code>--groups</code>.
    </Notice>
  );
}
