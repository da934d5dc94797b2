import type { Job } from '@ssr/contract';
import { plural, scientificOf, toleranceText } from '../text/numbers.js';
import { dateText, durationText, secondsSince } from '../text/time.js';
import { ALGORITHM_NAMES, OBJECTIVE_NAMES, problemText } from '../text/words.js';

const MOST_LISTED = 8;

/** What a job was asked, in a few words for each thing. */
export function settingsOf(job: Job): string[] {
  const { input, sizes, shares, objective } = job;
  return [
    `${problemText(job)}, ${effortText(job)}`,
    plural(input.count, 'item'),
    sizes && sizesText(sizes),
    shares && `shares ${listText(shares, ' : ')}`,
    objective && objective !== 'ratio' && OBJECTIVE_NAMES[objective].toLowerCase(),
    input.togetherColumn && `together by ${input.togetherColumn}`,
    input.spreadColumn && `spread by ${input.spreadColumn}`,
    input.groupColumn && `pinned by ${input.groupColumn}`,
    job.algorithm !== 'auto' && ALGORITHM_NAMES[job.algorithm],
    job.timeLimitSeconds !== null && `limit ${durationText(job.timeLimitSeconds)}`,
    job.priority !== 0 && `priority ${job.priority}`,
    dateText(job.createdAt),
    job.status === 'completed' && `done after ${durationText(secondsSince(job.createdAt, job.finishedAt))}`,
  ].filter((setting) => typeof setting === 'string');
}

function effortText({ effort, epsilon }: Job): string {
  if (effort === 'quick') return 'quick';
  return scientificOf(epsilon).digits === '' ? 'the very best' : `within ${toleranceText(epsilon)}`;
}

function sizesText(sizes: 'equal' | number[]): string {
  if (sizes === 'equal') return 'equal sizes';
  return new Set(sizes).size === 1 ? `${sizes[0]} in each group` : `sizes ${listText(sizes, ', ')}`;
}

function listText(entries: readonly (string | number)[], separator: string): string {
  return [...entries.slice(0, MOST_LISTED), ...(entries.length > MOST_LISTED ? ['…'] : [])].join(separator);
}
