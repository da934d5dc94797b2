import type { Job } from './wire/index.js';

/** Whether a job has stopped, for good or until it is resumed. */
export function hasEnded({ status }: Pick<Job, 'status'>): boolean {
  return status !== 'queued' && status !== 'running';
}
