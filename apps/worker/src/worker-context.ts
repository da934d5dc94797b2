import type { RedisClient } from '@ssr/redis';
import type { Logger, Settings } from '@ssr/runtime';
import type { SolverPool } from '@ssr/threads';

/** What runs the solver's steps. Fault and load tests put their own in its place. */
export type Solver = Pick<SolverPool, 'plan' | 'run' | 'close'>;

/** What a worker is given from outside. Abstract, so that it serves as its own injection token. */
export abstract class WorkerContext {
  abstract readonly settings: Settings;
  abstract readonly logger: Logger;
  abstract readonly redis: RedisClient;
  abstract readonly subscriber: RedisClient;
  abstract readonly solver: Solver;
  /** Aborts when the worker is to hand back its work. */
  abstract readonly stopping: AbortSignal;
}

/** Planning has threads of its own, so that a new job never waits behind subjobs. They are idle nearly all the time. */
export function plannerCount({ threads }: Settings): number {
  return Math.max(2, threads);
}
