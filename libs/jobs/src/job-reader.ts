import type { Activity, Job, JobPage, JobStatus, WholeResult } from '@ssr/contract';
import { presentResult, type ExactItem } from '@ssr/results';
import { groupsOf, type Findings } from '@ssr/solver';
import { viewActivity } from './activity.js';
import {
  InvalidCursorError,
  JobConflictError,
  JobNotFoundError,
  UnavailableError,
  UnreadableJobError,
} from './errors.js';
import { keyPart } from './job-intake.js';
import { VIEW_FIELDS, type JobRecord } from './job-record.js';
import { briefFindings, termsOf, viewJob, type ResultSource } from './job-view.js';
import { LIVE_INDEXES, partKeys } from './keys.js';
import { RecentCache } from './recent-cache.js';
import { promptly, replyTimeoutMs } from './redis-health.js';
import type { Keyspace } from './scripts/script.js';
import * as scripts from './scripts/read-scripts.js';
import { isListed } from './stored-findings.js';
import { decodeItem } from './stored-items.js';
import { decodeRules } from './stored-rules.js';

/** The owner whose jobs a caller may see, or null for everyone's. */
export type Scope = string | null;

export interface ListQuery {
  readonly status?: JobStatus;
  readonly cursor?: string;
  readonly limit?: number;
}

const DEFAULT_PAGE_SIZE = 50;
const MOST_CACHED_ITEMS = 50_000;
const LARGE_RESULT_BYTES = 150e6;
const ITEM_PARTS = ['values', 'notes', 'offsets', 'rules'];

/** The first arguments of a script on one job. An id that could name another key finds nothing. */
export function owned(id: string, scope: Scope): [id: string, owner: string] {
  if (!/^[\w-]{1,64}$/.test(id)) throw new JobNotFoundError();
  return [id, ownerPart(scope)];
}

/** Waits for the reply of a script on one job, and throws its refusal. */
export async function granted<Value>(
  reply: Promise<scripts.OwnedReply<Value, string | Buffer>>,
  timeoutMs?: number,
): Promise<Value> {
  const [verdict, value] = await promptly(reply, timeoutMs);
  if (String(verdict) === 'missing') throw new JobNotFoundError();
  if (String(verdict) === 'restoring') throw new UnavailableError();
  if (String(verdict) === 'unreadable') throw new UnreadableJobError(String(value));
  if (String(verdict) === 'conflict') throw new JobConflictError(String(value));
  return value as Value;
}

export function parseRecord([id, openTasks, runningMs, ...values]: scripts.RecordReply): JobRecord {
  const fields = Object.fromEntries(VIEW_FIELDS.map((name, place) => [name, values[place]]));
  return { id, openTasks, runningMs, ...fields } as JobRecord;
}

/** Reads stored jobs into the forms that the API shows. */
export class JobReader {
  private readonly listedResults = new RecentCache<WholeResult>(MOST_CACHED_ITEMS);

  constructor(protected readonly space: Keyspace) {}

  /** Its cost does not grow with the number of items. */
  async get(id: string, scope: Scope): Promise<Job> {
    const record = parseRecord(
      await granted(scripts.getScript.run(this.space, readKeys(id, 'open'), ...owned(id, scope))),
    );
    const job = viewJob(record);
    const findings = briefFindings(record);
    return isListed(findings) ? { ...job, result: (await this.listedResult(record, findings)) ?? job.result } : job;
  }

  async list(scope: Scope, { status, cursor, limit = DEFAULT_PAGE_SIZE }: ListQuery = {}): Promise<JobPage> {
    if (cursor !== undefined && !/^\d{1,15}$/.test(cursor)) throw new InvalidCursorError();
    const index = `index:${ownerPart(scope)}:${status ?? 'all'}`;
    const [ids, nextCursor] = await promptly(
      scripts.pageScript.run(this.space, [index], index, cursor ?? '+inf', limit),
    );
    const keys = [index, ...ids.flatMap((id) => partKeys(id, 'open'))];
    const records = (await promptly(scripts.recordsScript.run(this.space, keys, ...ids))).map(parseRecord);
    // A job may have moved on between the two steps.
    return { jobs: records.filter((record) => !status || record.status === status).map(viewJob), nextCursor };
  }

  async activity(id: string, scope: Scope): Promise<Activity> {
    const keys = readKeys(id, 'open', 'stages', 'cells', 'improvements');
    return viewActivity(await granted(scripts.activityScript.run(this.space, keys, ...owned(id, scope))));
  }

  /** The bytes that `resultInParts` takes. */
  async resultSource(id: string, scope: Scope): Promise<ResultSource> {
    const [goal, about, findings, values, notes, offsets, rules] = await granted<scripts.ResultReply>(
      scripts.resultScript.runForBytes(this.space, readKeys(id, ...ITEM_PARTS), ...owned(id, scope)),
      replyTimeoutMs(LARGE_RESULT_BYTES),
    );
    const terms = termsOf({ goal: String(goal), about: String(about) });
    return { findings, terms, items: { values, notes, offsets, ...(rules && { rules }) } };
  }

  /** Null if Redis has lost the items. */
  private async listedResult(record: JobRecord, findings: Findings): Promise<WholeResult | null> {
    const cacheKey = `${record.id} ${record.digest}`;
    const cached = this.listedResults.get(cacheKey);
    if (cached || !findings.best) return cached ?? null;
    const positions = groupsOf(findings.best).flat();
    const keys = readKeys(record.id, ...ITEM_PARTS);
    const parts = await granted<[Buffer, Buffer][] | null>(
      scripts.itemsScript.runForBytes(this.space, keys, ...owned(record.id, null), ...positions),
    );
    if (!parts) return null;
    const terms = termsOf(record);
    const rules =
      terms.goal.grouping &&
      (await granted<Buffer | null>(scripts.rulesScript.runForBytes(this.space, keys, ...owned(record.id, null))));
    const itemAt = (position: number): ExactItem => decodeItem(position, ...parts[positions.indexOf(position)]);
    const result = presentResult(findings, terms, itemAt, rules ? decodeRules(rules) : undefined);
    if (result) this.listedResults.set(cacheKey, result, positions.length);
    return result;
  }
}

function readKeys(id: string, ...parts: string[]): string[] {
  return [...partKeys(id, 'spare', ...parts), ...LIVE_INDEXES];
}

function ownerPart(scope: Scope): string {
  return scope === null ? 'all' : keyPart(scope);
}
