import { hasEnded, type Job } from '@ssr/contract';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useAction } from '../api/action.js';
import { useClient } from '../api/session.js';
import { Facts } from '../parts/facts.js';
import { TextField } from '../parts/fields.js';
import { Failure } from '../parts/notice.js';
import { countText, percentText } from '../text/numbers.js';
import { durationText } from '../text/time.js';
import { ProgressAdvice } from './advice.js';
import { usePace } from './pace.js';

/** The progress of a job that is not complete, and the means to stop it or go on. */
export function ProgressCard({ job, onChange }: { job: Job; onChange: () => void }): VNode {
  const client = useClient();
  const action = useAction();
  const [timeLimit, setTimeLimit] = useState('');
  const isStopped = hasEnded(job);
  const present = usePace(job);
  const { fraction, subjobsDone, subjobsTotal, etaSeconds } = present.progress;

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
            'Time left': job.status === 'running' ? etaText(etaSeconds) : null,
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
      <ProgressAdvice job={present} />
      <Failure title={isStopped ? 'The job was not resumed' : 'The job was not cancelled'} error={action.error} />
    </section>
  );
}

function etaText(seconds: number | null): string {
  if (seconds === null) return 'Estimating…';
  const step = seconds < 120 ? 1 : 60;
  return `about ${durationText(step * Math.ceil(seconds / step))}`;
}
