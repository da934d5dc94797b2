import { BacklogError } from './errors.js';

/** What a submit and a resume must both keep to. */
export interface AdmissionLimits {
  /** The most jobs that may be queued or running. */
  readonly backlogLimit: number;
  /** The same for each owner. */
  readonly keyBacklogLimit?: number | null;
  /** The longest time limit that a run may have. A run with none gets this one. */
  readonly keyTimeLimitSeconds?: number | null;
}

export type BacklogVerdict = 'backlog' | 'owner-backlog';

/** The two limits on live jobs, as a script takes them. */
export function backlogArguments({ backlogLimit, keyBacklogLimit }: AdmissionLimits): (string | number)[] {
  return [backlogLimit, keyBacklogLimit ?? ''];
}

export function backlogError(verdict: BacklogVerdict, limits: AdmissionLimits): BacklogError {
  const { backlogLimit, keyBacklogLimit } = limits;
  return verdict === 'backlog' ? new BacklogError(backlogLimit) : new BacklogError(keyBacklogLimit ?? 0, true);
}

/** The time limit that a new job gets, and what to tell its owner if that is not the one asked for. */
export function allowedTime(
  asked: number | null,
  { keyTimeLimitSeconds: longest }: AdmissionLimits,
): { seconds: number | null; warnings: string[] } {
  if (!longest || (asked !== null && asked <= longest)) return { seconds: asked, warnings: [] };
  const warning = `The time limit is ${longest} s and not ${asked} s, as this server allows no more.`;
  return { seconds: longest, warnings: asked === null ? [] : [warning] };
}
