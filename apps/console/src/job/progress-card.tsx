import { hasEnded, type Job } from '@ssr/contract';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useAction } from '../api/action.js';
import { useClient } from '../api/session.js';
import { Facts } from '../parts/facts.js';
import { TextField } from '../parts/fields.js';
import { Failure, Notice } from '../parts/notice.js';
import { links } from '../routes.js';
import { countText, percentText } from '../text/numbers.js';
import { durationText } from '../text/time.js';

/** The progress of a job that is not complete, and the means to stop it or go on. */
export function ProgressCard({ job, onChange }: { job: Job; onChange: () => void }): VNode {
  const client = useClient();
  const action = useAction();
  const [timeLimit, setTimeLimit] = useState('');
  const isStopped = hasEnded(job);
  const { fraction, subjobsDone, subjobsTotal, etaSeconds } = job.progress;
  // A new stage has no pace yet, and the estimate should not blink.
  const eta = useRef<number | null>(null);
  eta.current = isStopped ? null : (etaSeconds ?? eta.current);

  // The event stream may outrun the reply. The button must not offer the next step while it would still ignore it.
  const busyText = useRef('');
  if (!action.isBusy) busyText.current = isStopped ? 'Resuming…' : 'Cancelling…';

  const toggle = (event: Event): void => {
    event.preventDefault();
    const timeLimitSeconds = timeLimit === '' ? undefined : Number(timeLimit);
    action.start(() =>
      (isStopped ? client.resume(job.id, { timeLimitSeconds }) : client.cancel(job.id)).then(onChange),
    );
  };

  return (
    <section class="card stack" aria-label="Progress">
      <div class="row spread">
        <Facts
          facts={{
            Searched: percentText(fraction),
            'Time left': job.status === 'running' ? etaText(eta.current) : null,
            Subjobs: `${countText(subjobsDone)} of ${countText(subjobsTotal)}`,
          }}
        />
        <form class="row tight bottom" onSubmit={toggle}>
          {isStopped && (
            <TextField
              label="New time limit in seconds"
              placeholder={String(job.timeLimitSeconds ?? 'None')}
              range={{ min: 0, step: 'any' }}
              value={timeLimit}
              onChange={setTimeLimit}
            />
          )}
          <button class={isStopped ? 'primary' : undefined} aria-busy={action.isBusy}>
            {action.isBusy ? busyText.current : isStopped ? 'Resume' : 'Cancel'}
          </button>
        </form>
      </div>
      <progress class={job.status} aria-label="Searched" value={fraction} />
      <Advice job={job} />
      <Failure title={isStopped ? 'The job was not resumed' : 'The job was not cancelled'} error={action.error} />
    </section>
  );
}

function etaText(seconds: number | null): string {
  if (seconds === null) return 'Estimating…';
  const step = seconds < 120 ? 1 : 60;
  return `about ${durationText(step * Math.ceil(seconds / step))}`;
}

function Advice({ job }: { job: Job }): VNode | null {
  switch (job.status) {
    case 'queued':
      return (
        <p class="muted">
          Waiting for a worker. If this lasts, look at the <a href={links.fleet}>fleet</a>, or start one with{' '}
          <code>ssr worker</code>.
        </p>
      );
    case 'cancelled':
    case 'timed-out':
      return <p class="muted">The best answer so far is kept. Resume to go on without repeating finished slices.</p>;
    case 'failed':
      return (
        <Notice tone="error" title="The job failed">
          <p>{job.error}</p>
          <p>
            Resume to try again, or <a href={links.newJob}>start a new job</a> with other settings.
          </p>
        </Notice>
      );
    default:
      return null;
  }
}
