import type { BriefResult, Job, Result } from '@ssr/contract';
import { useFeed, type Feed } from '../api/feed.js';
import { useClient } from '../api/session.js';

/** The job's answer with its lists, which are fetched if the job omits them, once for each answer. */
export function useWholeResult(job: Job | undefined): Feed<Result> {
  const client = useClient();
  const brief = job?.result;
  const load = async (id: string, result: BriefResult, signal: AbortSignal): Promise<Result> =>
    isWhole(result) ? result : client.result(id, { signal });
  const answer = brief && [brief.heavy.sum, brief.heavy.count, brief.light.sum, brief.light.count].join();
  return useFeed(job && brief ? (signal) => load(job.id, brief, signal) : null, [client, job?.id, job?.status, answer]);
}

function isWhole(result: BriefResult): result is Result {
  return result.heavy.items !== undefined && result.light.items !== undefined;
}
