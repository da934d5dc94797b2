import { callbackText, type Job } from '@ssr/contract';
import type { VNode } from 'preact';
import { Notice } from '../parts/notice.js';
import { durationText } from '../text/time.js';

export function CallbackNotice({ job: { callbackUrl, callback } }: { job: Job }): VNode | null {
  if (!callback) return null;
  const { status, error, nextAttemptAt } = callback;
  const secondsLeft = nextAttemptAt === null ? 0 : Math.round((Date.parse(nextAttemptAt) - Date.now()) / 1000);
  return (
    <Notice
      tone={status === 'failed' ? 'error' : error ? 'warning' : 'info'}
      title={`Callback to ${callbackUrl ?? ''}`}
      isQuiet
    >
      {callbackText(callback)} {secondsLeft > 0 && `The next attempt is in ${durationText(secondsLeft)}.`}
    </Notice>
  );
}
