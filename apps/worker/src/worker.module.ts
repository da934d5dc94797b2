import { BullModule, getQueueToken, Processor } from '@nestjs/bullmq';
import { Module, type DynamicModule, type Type } from '@nestjs/common';
import { FORMATS, JobQueues, QUEUE_NAMES, queueOptions, workerOptions, WorkStore } from '@ssr/jobs';
import type { Settings } from '@ssr/runtime';
import type { Queue } from 'bullmq';
import { Deliveries } from './deliveries.js';
import { PlanProcessor } from './plan.processor.js';
import { Presence } from './presence.js';
import { ProbeServer } from './probe-server.js';
import { PROCESSORS, Shift } from './shift.js';
import { StepRunner } from './step-runner.js';
import { SubjobProcessor } from './subjob.processor.js';
import { ThreadSlots } from './thread-slots.js';
import { plannerCount, WorkerContext } from './worker-context.js';
import { WorkerMetrics } from './worker-metrics.js';

@Module({ providers: [Deliveries, Presence, ProbeServer, Shift, StepRunner, WorkerMetrics] })
class WorkerModule {}

export function workerModule(context: WorkerContext): DynamicModule {
  const { settings, logger, redis, subscriber } = context;
  const space = { redis, prefix: settings.prefix };
  const onError = (error: unknown): void => logger.warn({ err: error }, 'Background work in Redis failed');
  const queueNames = FORMATS.flatMap((format) => Object.values<string>(QUEUE_NAMES[format]));
  const processors = FORMATS.flatMap((format) => [
    processor(PlanProcessor, QUEUE_NAMES[format].plans, plannerCount(settings), settings),
    processor(SubjobProcessor, QUEUE_NAMES[format].subjobs, settings.threads, settings),
  ]);
  return {
    module: WorkerModule,
    imports: [
      BullModule.forRoot(queueOptions(space)),
      BullModule.registerQueue(...queueNames.map((name) => ({ name }))),
    ],
    providers: [
      { provide: WorkerContext, useValue: context },
      { provide: ThreadSlots, useValue: new ThreadSlots(settings.threads) },
      {
        provide: WorkStore,
        inject: queueNames.map((name) => getQueueToken(name)),
        useFactory: (...queues: Queue[]) => {
          const named = (name: string): Queue => queues[queueNames.indexOf(name)];
          return new WorkStore({ ...space, subscriber, onError, queues: new JobQueues(named) });
        },
      },
      ...processors,
      { provide: PROCESSORS, inject: processors, useFactory: (...all: object[]) => all },
    ],
  };
}

/** `@Processor` takes its options as the class is defined, so each worker's settings need a subclass of their own. */
function processor(base: Type<object>, queue: string, concurrency: number, { lockMs }: Settings): Type<object> {
  @Processor(queue, {
    concurrency,
    autorun: false,
    ...workerOptions(lockMs),
  })
  class Configured extends base {}
  return Configured;
}
