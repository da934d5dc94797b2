import type { Fleet, WorkerInfo } from '@ssr/contract';
import { isoTime, safeCount } from './job-view.js';
import { backlogScript, heartbeatScript, leaveScript, reportsScript } from './scripts/fleet-scripts.js';
import type { Keyspace } from './scripts/script.js';

export type WorkerReport = Omit<WorkerInfo, 'lastSeenAt'>;

/** Keeps a worker in the fleet for `leaseMs`, and gives the threads of the whole fleet. */
export async function sendHeartbeat(space: Keyspace, report: WorkerReport, leaseMs: number): Promise<number> {
  return Number(await heartbeatScript.run(space, report.id, report.threads, leaseMs, JSON.stringify(report)));
}

export async function leaveFleet(space: Keyspace, workerId: string): Promise<void> {
  await leaveScript.run(space, workerId);
}

export async function readWorkers(space: Keyspace): Promise<WorkerInfo[]> {
  const workers = (await reportsScript.run(space)).map((entry) => {
    const space = entry.indexOf(' ');
    return { ...(JSON.parse(entry.slice(space)) as WorkerReport), lastSeenAt: isoTime(entry.slice(0, space)) };
  });
  return workers.sort((a, b) => a.startedAt.localeCompare(b.startedAt) || a.id.localeCompare(b.id));
}

export async function readBacklog(space: Keyspace): Promise<Fleet['backlog']> {
  const [queuedJobs, runningJobs, subjobs] = await backlogScript.run(space);
  return { queuedJobs, runningJobs, subjobs: safeCount(Number(subjobs)) };
}
