import type { JobStatus } from '@ssr/contract';

/*
 * The keys, after the prefix and a colon. A job's record is the truth, and the janitor mends the rest from it.
 *
 *   job:ID               hash    the record, with the findings and the ledger; see job-record.ts and scripts/ledger.ts
 *   job:ID:spare         hash    an earlier copy of the record, should it be lost
 *   job:ID:open          hash    in format 1, the ledger's open tasks; see scripts/format-1.ts
 *   job:ID:values        string  the items; see stored-items.ts. So are :notes, :offsets and :rules
 *   job:ID:stages        list    the latest stages, for the activity
 *   job:ID:cells         hash    a cell of a stage → the worker that last worked in it; see scripts/cell-names.ts
 *   job:ID:improvements  list    the latest better answers
 *   index:OWNER:STATUS   zset    job ids by order of submission; either part may be `all`
 *   sequence             string  the last number in that order
 *   idempotency:HASH     string  a job id
 *   deadlines, expiries  zset    job ids by the end of their time limit, and of their retention
 *   shares:…, index:…:by-rank    see scripts/share-scripts.ts
 *   fleet:…, janitor:…           see scripts/fleet-scripts.ts and scripts/janitor-scripts.ts
 *   job:ID:calls, outbox…        the callbacks that are owed; see scripts/outbox-scripts.ts
 *   callbacks…                   BullMQ's; see outbox.ts
 *   plans…, subjobs…             BullMQ's; see job-queues.ts
 */

export const LIVE_STATUSES = ['queued', 'running'] as const satisfies JobStatus[];
export const STATUSES = [...LIVE_STATUSES, 'completed', 'timed-out', 'cancelled', 'failed'] as const;

const PARTS = ['spare', 'open', 'values', 'notes', 'offsets', 'stages', 'cells', 'improvements', 'calls'];

/** The fields of a record that the names of the job's other keys depend on. They never change, in any format. */
export interface JobHead {
  readonly id: string;
  /** This and the next are hashes, or empty. */
  readonly owner: string;
  readonly idempotency: string;
  /** The job's keys beyond `PARTS`, with spaces between. By it any version can erase a job of any format. */
  readonly parts: string;
}

export const indexesOf = (owner: string): string[] => ['all', ...STATUSES].map((status) => `index:${owner}:${status}`);

export const LIVE_INDEXES = LIVE_STATUSES.map((status) => `index:all:${status}`);

/** What tells whether a process of format 1 is about. */
export const PRESENCE_KEYS = ['fleet:leases', 'fleet:leases:2', 'janitor:turns', 'janitor:2:watch'];

/** The record and the given parts. */
export function partKeys(id: string, ...parts: string[]): string[] {
  return [`job:${id}`, ...parts.map((part) => `job:${id}:${part}`)];
}

/** All that taking a task touches in format 2, and finishing it if that does not end the job. Each key costs time. */
export function taskKeys(id: string): string[] {
  return [...partKeys(id, 'cells', 'improvements'), 'shares:running'];
}

/** Every key that a change to the job may touch. */
export function jobKeys({ id, owner, idempotency, parts }: JobHead): string[] {
  return [
    ...partKeys(id, ...PARTS, ...parts.split(' ').filter(Boolean)),
    ...['all', owner].flatMap(indexesOf),
    ...LIVE_STATUSES.flatMap((status) => [`index:${owner}:${status}:by-rank`, `shares:${status}`]),
    ...(idempotency ? [`idempotency:${idempotency}`] : []),
    'deadlines',
    'expiries',
    'outbox',
  ];
}
