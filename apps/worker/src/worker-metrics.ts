import { Injectable } from '@nestjs/common';
import { WorkStore } from '@ssr/jobs';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Presence } from './presence.js';
import { WorkerContext } from './worker-context.js';

@Injectable()
export class WorkerMetrics {
  readonly registry = new Registry();

  readonly subjobs = new Counter({
    name: 'ssr_worker_subjobs_total',
    help: 'Subjobs run, by outcome: finished, stopped, or late (another worker had finished it, or its job had ended).',
    labelNames: ['outcome'],
    registers: [this.registry],
  });

  readonly subjobSeconds = new Histogram({
    name: 'ssr_worker_subjob_seconds',
    help: 'Time of a subjob on its thread.',
    labelNames: ['stage'],
    buckets: [0.01, 0.05, 0.25, 0.5, 1, 2, 5, 15],
    registers: [this.registry],
  });

  readonly failures = new Counter({
    name: 'ssr_worker_failures_total',
    help: 'Failed attempts at a subjob or at planning.',
    registers: [this.registry],
  });

  readonly jobsEnded = new Counter({
    name: 'ssr_worker_jobs_ended_total',
    help: 'Jobs that this worker brought to an end, by status.',
    labelNames: ['status'],
    registers: [this.registry],
  });

  constructor({ settings }: WorkerContext, presence: Presence, store: WorkStore) {
    this.gauge('ssr_worker_threads', 'Threads for subjobs.', () => settings.threads);
    this.gauge('ssr_worker_running_subjobs', 'Subjobs running now.', () => presence.current.size);
    // A connection can look open while Redis is frozen.
    this.gauge('ssr_worker_redis_up', '1 while Redis answers and can be used.', () =>
      store.checkReady().then(
        () => 1,
        () => 0,
      ),
    );
  }

  private gauge(name: string, help: string, value: () => number | Promise<number>): void {
    const collect = async (): Promise<void> => gauge.set(await value());
    const gauge: Gauge = new Gauge({ name, help, registers: [this.registry], collect });
  }
}
