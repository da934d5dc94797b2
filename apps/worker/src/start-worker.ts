import 'reflect-metadata';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { INestApplicationContext, NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { checkAtStart } from '@ssr/jobs';
import { connectRedis, createRedis, locateRedis } from '@ssr/redis';
import { createLogger, type Settings } from '@ssr/runtime';
import { SolverPool } from '@ssr/threads';
import { Presence } from './presence.js';
import { ProbeServer } from './probe-server.js';
import { Shift } from './shift.js';
import { plannerCount, WorkerContext, type Solver } from './worker-context.js';
import { workerModule } from './worker.module.js';

export interface RunningWorker {
  /** Hands its work back to the fleet and lets go of everything, within a few seconds even if Redis is down. */
  close(): Promise<void>;
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Nest declares its plain options as a class.
const NEST_OPTIONS: NestApplicationOptions = { logger: false, abortOnError: false };
const HAND_BACK_MS = 5000;
const LET_GO_MS = 1000;

/** Resolves once the worker takes work, or waits for a Redis that is down. One that refuses us stops the start. */
export async function startWorker(settings: Settings, solver?: Solver): Promise<RunningWorker> {
  const logger = createLogger(settings, 'worker');
  const address = await locateRedis(settings);
  const redis = await connectRedis(address, { mayBeDown: true, logger });
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const subscriber = createRedis(address);
  const context = new WorkerContext(
    settings,
    logger,
    redis,
    subscriber,
    solver ?? createSolver(settings),
    stopping.signal,
  );
  let app: INestApplicationContext | undefined;

  // Nest would close the BullMQ workers last, when their threads and queues are gone.
  async function close(): Promise<void> {
    stopping.abort();
    if (app && !(await endsWithin(HAND_BACK_MS, app.get(Shift).end()))) {
      logger.warn('Could not hand work back; other workers will take it when its locks run out');
    }
    subscriber.disconnect();
    redis.disconnect();
    await endsWithin(LET_GO_MS, Promise.all([context.solver.close(), app?.close()]));
    logger.info('The worker has stopped');
  }

  try {
    app = await NestFactory.createApplicationContext(workerModule(context), NEST_OPTIONS);
    const isRedisUp = await checkAtStart({ redis, prefix: settings.prefix }, (message) => logger.warn(message));
    await context.solver.threads?.started;
    context.solver.threads?.throwIfBroken();
    const url = await app.get(ProbeServer).listen();
    const about = { workerId: app.get(Presence).id, threads: settings.threads, url };
    const beginning = app
      .get(Shift)
      .begin()
      .then((hasBegun) => hasBegun && logger.info(about, 'The worker is ready'));
    if (isRedisUp) await beginning;
    else logger.warn(about, 'The worker waits for Redis');
  } catch (error) {
    await close();
    throw error;
  }
  let closing: Promise<void> | undefined;
  return { close: () => (closing ??= close()) };
}

function createSolver(settings: Settings): Solver {
  return new SolverPool({ threads: settings.threads + plannerCount(settings), eagerThreads: settings.threads });
}

async function endsWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  const timer = new AbortController();
  const succeeded = work.then(
    () => true,
    () => false,
  );
  return Promise.race([succeeded, sleep(milliseconds, false, { signal: timer.signal })]).finally(() => timer.abort());
}
