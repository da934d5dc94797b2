import { partKeys, type JobHead } from './keys.js';
import { headsScript } from './scripts/read-scripts.js';
import type { Keyspace } from './scripts/script.js';

/** A job's head, with its format and run as they were when it was read. All are empty if there is no such job. */
export interface SeenJob extends JobHead {
  readonly format: string;
  readonly run: string;
}

/** A script must declare its keys, so one that changes a job needs this first. */
export async function readHeads(space: Keyspace, ids: readonly string[]): Promise<SeenJob[]> {
  if (ids.length === 0) return [];
  const keys = ids.flatMap((id) => partKeys(id, 'spare'));
  return (await headsScript.run(space, keys, ...ids)).map((fields, place) => {
    const [owner, idempotency, parts, format, run] = fields.map((field) => field ?? '');
    return { id: ids[place], owner, idempotency, parts, format, run };
  });
}
