import type { BriefResult, Job, WholeResult } from '@ssr/contract';
import { useFeed, type Feed } from '../api/feed.js';
import { useClient } from '../api/session.js';

/** The job's answer with its lists, which are fetched if the job omits them, once for each answer. */
export function useWholeResult(job: Job | undefined): Feed<WholeResult> {
  const client = useClient();
  const brief = job?.result;
  const load = async (id: string, result: BriefResult, signal: AbortSignal): Promise<WholeResult> =>
    groupsIn(result).every(({ items }) => items) ? (result as WholeResult) : client.result(id, { signal });
  const answer = brief && String(groupsIn(brief).map(({ sum, count }) => [sum, count]));
  return useFeed(job && brief ? (signal) => load(job.id, brief, signal) : null, [client, job?.id, job?.status, answer]);
}

function groupsIn({ groups, heavy, light }: BriefResult): BriefResult['heavy'][] {
  return groups ?? [heavy, light];
}
