import { BullModule, getQueueToken, Processor } from '@nestjs/bullmq';
import { Module, type DynamicModule, type Provider, type Type } from '@nestjs/common';
import { JobQueues, PLAN_QUEUE, queueOptions, SUBJOB_QUEUE, WorkStore } from '@ssr/jobs';
import type { Settings } from '@ssr/runtime';
import { Deliveries } from './deliveries.js';
import { PlanProcessor } from './plan.processor.js';
import { Presence } from './presence.js';
import { ProbeServer } from './probe-server.js';
import { Shift } from './shift.js';
import { StepRunner } from './step-runner.js';
import { SubjobProcessor } from './subjob.processor.js';
import { plannerCount, WorkerContext } from './worker-context.js';
import { WorkerMetrics } from './worker-metrics.js';

@Module({ providers: [Deliveries, Presence, ProbeServer, Shift, StepRunner, WorkerMetrics] })
class WorkerModule {}

export function workerModule(context: WorkerContext): DynamicModule {
  const { settings, logger, redis, subscriber } = context;
  const space = { redis, prefix: settings.prefix };
  const onError = (error: unknown): void => logger.warn({ err: error }, 'Background work in Redis failed');
  return {
    module: WorkerModule,
    imports: [
      BullModule.forRoot(queueOptions(space)),
      BullModule.registerQueue({ name: PLAN_QUEUE }, { name: SUBJOB_QUEUE }),
    ],
    providers: [
      { provide: WorkerContext, useValue: context },
      {
        provide: WorkStore,
        inject: [getQueueToken(PLAN_QUEUE), getQueueToken(SUBJOB_QUEUE)],
        useFactory: (plans: JobQueues['plans'], subjobs: JobQueues['subjobs']) =>
          new WorkStore({ ...space, subscriber, onError, queues: new JobQueues(plans, subjobs) }),
      },
      processor(PlanProcessor, PLAN_QUEUE, plannerCount(settings), settings),
      processor(SubjobProcessor, SUBJOB_QUEUE, settings.threads, settings),
    ],
  };
}

/** `@Processor` takes its options as the class is defined, so each worker's settings need a subclass of their own. */
function processor(base: Type<object>, queue: string, concurrency: number, { lockMs }: Settings): Provider {
  @Processor(queue, {
    concurrency,
    autorun: false,
    lockDuration: lockMs,
    stalledInterval: Math.ceil(lockMs / 4),
    // BullMQ would fail a stalled job without telling its processor, so `Deliveries` keeps this count instead.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: 250,
  })
  class Configured extends base {}
  return { provide: base, useClass: Configured };
}
