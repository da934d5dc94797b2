import type { WorkerInfo } from '@ssr/contract';
import type { VNode } from 'preact';
import { links } from '../routes.js';
import { plural } from '../text/numbers.js';
import { agoText, durationText, secondsSince } from '../text/time.js';
import { stageName } from '../text/stage-names.js';

/** A worker may hold its next subjob while its threads are still on the last. */
export function busyThreads({ current, threads }: WorkerInfo): number {
  return Math.min(current.length, threads);
}

export function WorkerTable({ workers }: { workers: WorkerInfo[] }): VNode {
  return (
    <table class="records" aria-label="Workers">
      <thead>
        <tr>
          <th>Worker</th>
          <th>Load</th>
          <th>Working on</th>
          <th>Work done</th>
          <th class="figure">Heartbeat</th>
        </tr>
      </thead>
      <tbody>
        {workers.map((worker) => (
          <WorkerRow key={worker.id} worker={worker} />
        ))}
      </tbody>
    </table>
  );
}

function WorkerRow({ worker }: { worker: WorkerInfo }): VNode {
  const stagesByJob = new Map(worker.current.map(({ jobId, stage }) => [jobId, stage]));
  return (
    <tr>
      <td>
        <strong>{worker.id}</strong>
        <small>
          on {worker.host} for {durationText(Math.ceil(secondsSince(worker.startedAt)))}
        </small>
      </td>
      <td>
        <progress aria-label="Busy threads" value={busyThreads(worker)} max={worker.threads} />
        <small>
          {busyThreads(worker)} of {plural(worker.threads, 'thread')}
        </small>
      </td>
      <td>
        {stagesByJob.size === 0 && <span class="muted">Idle</span>}
        {[...stagesByJob].map(([jobId, stage]) => (
          <div key={jobId}>
            <a href={links.job(jobId)}>Job {jobId.slice(0, 8)}</a>
            <small>{stageName(stage)}</small>
          </div>
        ))}
      </td>
      <td>
        {plural(worker.subjobsDone, 'subjob')}
        <small>in {durationText(worker.busySeconds)}</small>
      </td>
      <td class="figure muted">Seen {agoText(worker.lastSeenAt)}</td>
    </tr>
  );
}
