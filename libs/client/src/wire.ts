export type Problem = 'ratio' | 'partition';
export type Algorithm = 'auto' | 'paper-exact' | 'paper-approx';
export type Guarantee = 'optimal' | 'within-epsilon' | 'none';
export type JobStatus = 'queued' | 'running' | 'completed' | 'timed-out' | 'cancelled' | 'failed';

/** A number stands for its shortest decimal form, so `0.1` is one tenth. */
export type Value = number | string | bigint;
export type Item = Value | { label?: string; value: Value };

export interface SolveOptions {
  /** `ratio` (the default): items may be left out. `partition`: all are used. */
  problem?: Problem;
  /** 0 ≤ ε < 1. The answer is proved within 1 + ε of the optimum. Default 1e-9, or 1e-3 for the paper's algorithms. */
  epsilon?: number | string;
  algorithm?: Algorithm;
  /** Running time after which the best answer so far is returned. */
  timeLimitSeconds?: number;
}

/** Settles what the reader of a file would otherwise detect, or refuse. */
export interface ReadOptions {
  /** A column's name, or its number from 1. */
  column?: string;
  labelColumn?: string;
  sheet?: string;
  decimal?: 'point' | 'comma';
  negatives?: 'skip' | 'absolute';
}

export interface QueueOptions {
  /** An integer from −100 to 100, default 0. Higher runs sooner. */
  priority?: number;
  name?: string;
}

export interface SolveRequest extends SolveOptions, Pick<ReadOptions, 'decimal' | 'negatives'> {
  items: readonly Item[];
}

export interface JobRequest extends SolveRequest, QueueOptions {}

export interface ResultItem {
  /** Counts the items as given, from 0. */
  index: number;
  value: string;
  label?: string;
  /** The line or row of the file, from 1. */
  line?: number;
}

export interface SideSummary {
  sum: string;
  count: number;
}

export interface Side extends SideSummary {
  items: ResultItem[];
}

/** Numbers are decimal strings. Sums, values and the difference are exact, in the unit of the input. */
export interface Result<SideShape = Side> {
  /** Heavy sum over light sum, with at least six significant digits of ratio − 1. */
  ratio: string;
  guarantee: Guarantee;
  /** No answer has a lower ratio. Rounded down. */
  lowerBound: string;
  difference: string;
  heavy: SideShape;
  light: SideShape;
}

/** A result that omits its lists past 1,000 chosen items. */
export type BriefResult = Result<SideSummary & { items?: ResultItem[] }>;

export interface Progress {
  /** Of the whole search, from 0 to 1. A search may end early, on an answer that is its own proof. */
  fraction: number;
  subjobsDone: number;
  /** Those planned so far. It stops at 2⁵³ − 1. */
  subjobsTotal: number;
  etaSeconds: number | null;
}

/** What was read. */
export interface InputSummary {
  /** `items` for a list given in a request; otherwise the kind of file. */
  format: string;
  count: number;
  total: string;
  column?: string;
  labelColumn?: string;
  sheet?: string;
  /** What else could be chosen. */
  columns?: string[];
  sheets?: string[];
}

/** The answer to `POST /v1/preview`, which reads a body as a submit would, and queues nothing. */
export interface Preview {
  input: InputSummary;
  /** The first few. */
  items: ResultItem[];
  warnings: string[];
}

export interface Job {
  id: string;
  name: string | null;
  status: JobStatus;
  problem: Problem;
  algorithm: Algorithm;
  epsilon: string;
  timeLimitSeconds: number | null;
  priority: number;
  input: InputSummary;
  /** Times are ISO 8601. */
  createdAt: string;
  startedAt: string | null;
  finishedAt: string | null;
  /** Time spent running, without the waits in the queue and the pauses before a resume. */
  runningSeconds: number;
  progress: Progress;
  /** The best answer so far, kept however the job ends. */
  result: BriefResult | null;
  warnings: string[];
  /** Why the job failed. */
  error: string | null;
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

/** A run of a stage's subjobs. A stage is shown in a bounded number of cells, so a cell may stand for many. */
export interface ActivityCell {
  firstSubjob: number;
  subjobs: number;
  done: number;
  /** The worker that last started or finished a subjob of this cell. */
  worker: string | null;
}

export interface ActivityStage {
  kind: string;
  iterations: [first: number, last: number];
  subjobsDone: number;
  subjobsTotal: number;
  cells: ActivityCell[];
}

/** The answer to `GET /v1/jobs/{id}/activity`. Both lists are bounded. */
export interface Activity {
  /** Each better answer: running time, and log₁₀(ratio − 1), which is null for ratio 1. */
  improvements: { seconds: number; log10Excess: number | null }[];
  stages: ActivityStage[];
}

export interface WorkerInfo {
  id: string;
  host: string;
  threads: number;
  current: { jobId: string; stage: string; subjob: number; startedAt: string }[];
  subjobsDone: number;
  busySeconds: number;
  startedAt: string;
  lastSeenAt: string;
}

export interface Fleet {
  workers: WorkerInfo[];
  /** `subjobs` counts those planned and not done, enqueued or not: the figure to autoscale on. */
  backlog: { queuedJobs: number; runningJobs: number; subjobs: number };
}

/** An error, after RFC 9457. */
export interface ProblemDetails {
  type: string;
  title: string;
  status: number;
  detail: string;
  field?: string;
  item?: number;
  line?: number;
  limit?: number;
  /** Values of the option `field` that would settle an ambiguity. */
  choices?: string[];
}
