import { hasLists, type BriefResult, type Job, type WholeResult } from '@ssr/contract';
import { useFeed, type Feed } from '../api/feed.js';
import { useClient } from '../api/session.js';

/** The job's answer with its lists, which are fetched if the job omits them, once for each answer. */
export function useWholeResult(job: Job | undefined): Feed<WholeResult> {
  const client = useClient();
  const brief = job?.result;
  const load = async (id: string, result: BriefResult, signal: AbortSignal): Promise<WholeResult> =>
    hasLists(result) ? result : client.result(id, { signal });
  const answer = brief && String((brief.groups ?? [brief.heavy, brief.light]).map(({ sum, count }) => [sum, count]));
  return useFeed(job && brief ? (signal) => load(job.id, brief, signal) : null, [client, job?.id, job?.status, answer]);
}
