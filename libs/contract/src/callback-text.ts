import type { CallbackState } from './wire/index.js';

/** The state of a job's callback, in a sentence or two. */
export function callbackText({ status, attempts, error }: CallbackState): string {
  const tried = `${attempts} ${attempts === 1 ? 'attempt' : 'attempts'}`;
  switch (status) {
    case 'waiting':
      return 'To be sent when the job ends.';
    case 'pending':
      return error === null ? 'Being sent.' : `Not delivered after ${tried}, and to be tried again. ${error}`;
    case 'delivered':
      return attempts === 1 ? 'Delivered.' : `Delivered after ${tried}.`;
    case 'failed':
      return `Given up after ${tried}. ${error ?? ''}`;
  }
}
