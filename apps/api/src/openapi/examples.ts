import type { Activity, Fleet, Job, JobPage, JobRequest, Preview, Result } from '@ssr/contract';
import { resultToCsv } from '@ssr/results';
import type { Health } from './schemas.js';

export const REQUEST_EXAMPLE: JobRequest = { items: [20, 25, { label: 'C', value: 46 }], epsilon: 0 };
export const FILE_EXAMPLE = 'name,value\nA,20\nB,25\nC,46\n';

const time = '2026-01-15T09:30:00.000Z';
const input = { format: 'items', count: 3, total: '91' };
const items = [
  { index: 0, value: '20' },
  { index: 1, value: '25' },
  { index: 2, value: '46', label: 'C' },
];
const worker = 'node-1-4242';

const result: Result = {
  ratio: '1.0222222',
  guarantee: 'optimal',
  lowerBound: '1.0222222',
  difference: '1',
  heavy: { sum: '46', count: 1, items: items.slice(2) },
  light: { sum: '45', count: 2, items: items.slice(0, 2) },
};

const job: Job = {
  id: '0b9d2c1e-7a44-4c3b-9a55-3f1c6d8e2b70',
  name: null,
  status: 'completed',
  problem: 'ratio',
  algorithm: 'auto',
  epsilon: '0',
  timeLimitSeconds: null,
  priority: 0,
  input,
  createdAt: time,
  startedAt: time,
  finishedAt: time,
  runningSeconds: 0.004,
  progress: { fraction: 1, subjobsDone: 1, subjobsTotal: 1, etaSeconds: 0 },
  result,
  warnings: [],
  error: null,
};

/** By the name of their schema. */
export const EXAMPLES = {
  WholeResult: result,
  Job: job,
  JobPage: { jobs: [{ ...job, status: 'cancelled', result: null }], nextCursor: '41' } satisfies JobPage,
  Preview: { input, items, warnings: [] } satisfies Preview,
  Activity: {
    improvements: [{ seconds: 0.002, log10Excess: -1.653 }],
    stages: [
      {
        kind: 'opening',
        iterations: [1, 3],
        subjobsDone: 1,
        subjobsTotal: 1,
        cells: [{ firstSubjob: 0, subjobs: 1, done: 1, worker }],
      },
    ],
  } satisfies Activity,
  Fleet: {
    workers: [
      {
        id: worker,
        host: 'node-1',
        threads: 2,
        current: [{ jobId: job.id, stage: 'opening', subjob: 0, startedAt: time }],
        subjobsDone: 118,
        busySeconds: 52.4,
        startedAt: time,
        lastSeenAt: time,
      },
    ],
    backlog: { queuedJobs: 0, runningJobs: 1, subjobs: 1 },
  } satisfies Fleet,
  Health: { status: 'ok' } satisfies Health,
};

export const RESULT_CSV_EXAMPLE = resultToCsv(result);
export const EVENTS_EXAMPLE = `event: end\ndata: ${JSON.stringify(job)}\n\n`;
export const METRICS_EXAMPLE = '# TYPE ssr_backlog_subjobs gauge\nssr_backlog_subjobs 12\n';
