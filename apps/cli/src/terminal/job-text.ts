import { callbackText, type Fleet, type Job } from '@ssr/contract';
import { tableLines } from './table.js';
import { counted, durationText, percentText, progressText, shortRatio } from './wording.js';

export function jobLines(job: Job): string[] {
  const { id, name, status, progress, error, callback } = job;
  const subjobs = `${progress.subjobsDone} of ${counted(progress.subjobsTotal, 'subjob')}`;
  const pace = status === 'running' ? progressText(progress) : percentText(progress.fraction);
  return tableLines([
    ['Job', name ? `${id} (${name})` : id],
    ['Status', error ? `${status}: ${error}` : status],
    ['Request', requestText(job)],
    ...(status === 'completed' || status === 'queued' ? [] : [['Progress', `${pace} (${subjobs})`]]),
    ...(callback ? [['Callback', callbackText(callback)]] : []),
  ]);
}

function requestText({ problem, algorithm, epsilon, groups, objective = 'ratio', effort }: Job): string {
  const method = groups === undefined ? algorithm : `${groups} groups, objective ${objective}`;
  return `${problem}, ${method}, epsilon ${epsilon}${effort ? `, effort ${effort}` : ''}`;
}

export function jobTable(jobs: readonly Job[]): string[] {
  return tableLines([
    ['ID', 'STATUS', 'DONE', 'ITEMS', 'RATIO', 'CREATED', 'NAME'],
    ...jobs.map(({ id, status, progress, input, result, createdAt, name }) => [
      id,
      status,
      percentText(progress.fraction),
      String(input.count),
      result ? shortRatio(result.ratio) : '-',
      createdAt.replace(/\.\d+Z$/, 'Z'),
      name ?? '',
    ]),
  ]);
}

export function fleetLines({ workers, backlog }: Fleet): string[] {
  const table = tableLines([
    ['ID', 'BUSY THREADS', 'SUBJOBS DONE', 'TIME WORKED', 'LAST SEEN', 'HOST'],
    ...workers.map(({ id, current, threads, subjobsDone, busySeconds, lastSeenAt, host }) => [
      id,
      `${current.length} of ${threads}`,
      String(subjobsDone),
      durationText(busySeconds),
      lastSeenAt.replace(/\.\d+Z$/, 'Z'),
      host,
    ]),
  ]);
  return [
    ...(workers.length > 0 ? table : ['No worker is running. `ssr worker` starts one.']),
    '',
    `Backlog: ${counted(backlog.queuedJobs, 'job')} queued, ${backlog.runningJobs} running, ${counted(backlog.subjobs, 'subjob')} to do.`,
  ];
}
