import type { Algorithm, Guarantee, Job, JobStatus, Objective, Problem, ResultItem } from '@ssr/contract';
import { plural } from './numbers.js';

export const PROBLEM_NAMES: Record<Problem, string> = { ratio: 'Closest two groups', partition: 'Even split' };

export const OBJECTIVE_NAMES: Record<Objective, string> = {
  ratio: 'All as even as can be',
  largest: 'Keep the largest small',
  smallest: 'Make the smallest large',
};

export const ALGORITHM_NAMES: Record<Algorithm, string> = {
  auto: 'Automatic (fastest)',
  'paper-exact': 'Paper, exact Partition',
  'paper-approx': 'Paper, approximate Partition',
};

export const STATUS_NAMES: Record<JobStatus, string> = {
  queued: 'Queued',
  running: 'Running',
  completed: 'Completed',
  'timed-out': 'Timed out',
  cancelled: 'Cancelled',
  failed: 'Failed',
};

export const GUARANTEE_NAMES: Record<Guarantee, string> = {
  optimal: 'Proved optimal',
  'within-epsilon': 'Proved close',
  none: 'Not proved',
};

export function jobName({ name, input }: Job): string {
  return name?.trim() ? name : plural(input.count, 'item');
}

export function itemName({ label, index }: ResultItem): string {
  return label?.trim() ? label : `Item ${index + 1}`;
}

export function problemText({ problem, groups = 2 }: Pick<Job, 'problem' | 'groups'>): string {
  if (groups === 2) return PROBLEM_NAMES[problem];
  return problem === 'ratio' ? `Closest ${plural(groups, 'group')}` : `Split into ${plural(groups, 'group')}`;
}
