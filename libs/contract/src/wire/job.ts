import type { CALLBACK_STATUSES, JOB_STATUSES } from '../choices.js';
import type { Algorithm, Effort, ItemRuleFields, Objective, Problem, ReadOptions } from './request.js';
import type { BriefResult, Measure, ResultItem } from './result.js';

export type JobStatus = (typeof JOB_STATUSES)[number];

export interface Progress {
  /** Of the whole search, from 0 to 1. A search may end early, on an answer that is its own proof. */
  fraction: number;
  subjobsDone: number;
  /** Those planned so far. It stops at 2⁵³ − 1. */
  subjobsTotal: number;
  etaSeconds: number | null;
}

/** What was read. */
export interface InputSummary
  extends
    Measure,
    Pick<ReadOptions, 'column' | 'labelColumn' | 'groupColumn' | 'togetherColumn' | 'spreadColumn' | 'sheet'> {
  /** `items` for a list given in a request; otherwise the kind of file. */
  format: string;
  count: number;
  total: string;
  /** What else could be chosen. */
  columns?: string[];
  sheets?: string[];
}

/** The answer to `POST /v1/preview`, which reads a body as a submit would, and queues nothing. */
export interface Preview {
  input: InputSummary;
  /** The first few. */
  items: (ResultItem & ItemRuleFields)[];
  warnings: string[];
  /** Every column of a table, as the options name them. */
  columnNames?: string[];
}

/** The options that only a grouped job shows, with their defaults filled in. */
export interface JobGrouping {
  groups?: number;
  /** Null for any head counts. */
  sizes?: 'equal' | number[] | null;
  shares?: string[] | null;
  objective?: Objective;
  /** An ungrouped job shows this too, if it was named. */
  effort?: Effort;
}

/** The delivery of the callback for the job's latest end. */
export interface CallbackState {
  /** `waiting` for the job to end, `pending` while attempts go on, and then `delivered`, or `failed` for good. */
  status: (typeof CALLBACK_STATUSES)[number];
  attempts: number;
  lastAttemptAt: string | null;
  nextAttemptAt: string | null;
  /** Why the last attempt failed. */
  error: string | null;
}

/** The body of a callback. */
export interface CallbackEvent {
  type: `job.${JobStatus}`;
  /** When the job ended. */
  timestamp: string;
  /** The job as it ended, without item lists. */
  data: Job;
}

export interface Job extends JobGrouping {
  id: string;
  name: string | null;
  status: JobStatus;
  problem: Problem;
  /** Present if the request named no problem. */
  isProblemDefault?: true;
  algorithm: Algorithm;
  epsilon: string;
  timeLimitSeconds: number | null;
  priority: number;
  input: InputSummary;
  /** Times are ISO 8601. */
  createdAt: string;
  startedAt: string | null;
  finishedAt: string | null;
  /** Time with the status `running`, waits for a thread included. The time limit is on this clock. */
  runningSeconds: number;
  progress: Progress;
  /** The best answer so far, kept however the job ends. */
  result: BriefResult | null;
  warnings: string[];
  /** Why the job failed. */
  error: string | null;
  /** Only a job that was given the first has these two. */
  callbackUrl?: string;
  callback?: CallbackState;
}

export interface JobPage {
  /** Newest first. Their results have no lists. */
  jobs: Job[];
  /** Pass it as `cursor` for the next page. */
  nextCursor: string | null;
}

/** A server-sent event: `type` is its name, and the job its data. */
export interface JobEvent {
  type: 'progress' | 'answer' | 'end';
  job: Job;
}
