import type { Fleet, WorkerInfo } from '@ssr/contract';
import { isoTime, safeCount } from './job-view.js';
import { LIVE_INDEXES, partKeys } from './keys.js';
import * as scripts from './scripts/fleet-scripts.js';
import type { Keyspace } from './scripts/script.js';

const JOBS_A_SCRIPT = 500;

export type WorkerReport = Omit<WorkerInfo, 'lastSeenAt'>;

/** Keeps a worker in the fleet for `leaseMs`, and gives the threads of the whole fleet. */
export function sendHeartbeat(space: Keyspace, report: WorkerReport, leaseMs: number): Promise<number> {
  const args = [report.id, report.threads, leaseMs, JSON.stringify(report)];
  return scripts.heartbeatScript.run(space, scripts.FLEET_KEYS, ...args);
}

export async function leaveFleet(space: Keyspace, workerId: string): Promise<void> {
  await scripts.leaveScript.run(space, scripts.FLEET_KEYS, workerId);
}

export async function readWorkers(space: Keyspace): Promise<WorkerInfo[]> {
  const workers = (await scripts.reportsScript.run(space, scripts.FLEET_KEYS)).map((entry) => {
    const space = entry.indexOf(' ');
    return { ...(JSON.parse(entry.slice(space)) as WorkerReport), lastSeenAt: isoTime(entry.slice(0, space)) };
  });
  return workers.sort((a, b) => a.startedAt.localeCompare(b.startedAt) || a.id.localeCompare(b.id));
}

export async function readBacklog(space: Keyspace): Promise<Fleet['backlog']> {
  const [queued, running] = await scripts.liveJobsScript.run(space, LIVE_INDEXES);
  const live = [...queued, ...running];
  let subjobs = 0;
  for (let first = 0; first < live.length; first += JOBS_A_SCRIPT) {
    const ids = live.slice(first, first + JOBS_A_SCRIPT);
    const keys = ids.flatMap((id) => partKeys(id, 'open'));
    subjobs += Number(await scripts.tasksLeftScript.run(space, keys, ...ids));
  }
  return { queuedJobs: queued.length, runningJobs: running.length, subjobs: safeCount(subjobs) };
}
