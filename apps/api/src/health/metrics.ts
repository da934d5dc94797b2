import { Injectable } from '@nestjs/common';
import type { Fleet } from '@ssr/contract';
import { JobStore } from '@ssr/jobs';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

const FLEET_GAUGES: [name: string, help: string, read: (fleet: Fleet) => number][] = [
  ['ssr_backlog_subjobs', 'Subjobs planned and not done: autoscale on this.', ({ backlog }) => backlog.subjobs],
  ['ssr_jobs_queued', 'Jobs that wait for a worker.', ({ backlog }) => backlog.queuedJobs],
  ['ssr_jobs_running', 'Jobs that are running.', ({ backlog }) => backlog.runningJobs],
  ['ssr_fleet_workers', 'Worker processes.', ({ workers }) => workers.length],
  ['ssr_fleet_threads', 'Threads of all workers.', ({ workers }) => workers.reduce((sum, w) => sum + w.threads, 0)],
];

@Injectable()
export class Metrics {
  private readonly registry = new Registry();
  readonly contentType = this.registry.contentType;

  readonly requestSeconds = new Histogram({
    name: 'ssr_http_request_duration_seconds',
    help: 'Time to answer a request, waits and event streams included.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.05, 0.1, 0.5, 2, 10, 60],
    registers: [this.registry],
  });

  readonly jobsSubmitted = new Counter({
    name: 'ssr_jobs_submitted_total',
    help: 'Jobs that this process has accepted.',
    labelNames: ['problem', 'algorithm'],
    registers: [this.registry],
  });

  constructor(private readonly store: JobStore) {
    collectDefaultMetrics({ register: this.registry });
  }

  /** While Redis is down the fleet's figures are left out: a zero would tell an autoscaler to stop every worker. */
  async scrape(): Promise<string> {
    const [fleet, calls] = await Promise.all([this.store.fleet(), this.store.callCounts()]).catch(
      () => [null, null] as const,
    );
    const readings = new Registry();
    const report = (name: string, help: string, value: number): void =>
      new Gauge({ name, help, registers: [readings] }).set(value);
    report('ssr_redis_up', 'Whether Redis answers.', fleet ? 1 : 0);
    if (fleet) for (const [name, help, read] of FLEET_GAUGES) report(name, help, read(fleet));
    if (calls) {
      report('ssr_callbacks_pending', 'Callbacks that are neither delivered nor given up.', calls.pending);
      const attempts = new Counter({
        name: 'ssr_callback_attempts_total',
        help: 'Attempts at a callback by the whole deployment, by outcome: delivered, retried or abandoned.',
        labelNames: ['outcome'],
        registers: [readings],
      });
      for (const [outcome, count] of calls.attempts) attempts.inc({ outcome }, count);
    }
    return Registry.merge([readings, this.registry]).metrics();
  }
}
