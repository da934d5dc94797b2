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
