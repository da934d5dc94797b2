import type { RedisClient } from '@ssr/redis';
import type { Logger, Settings } from '@ssr/runtime';
import type { SolverPool } from '@ssr/threads';

/** What runs the solver's steps. Fault and load tests put their own in its place. */
export type Solver = Pick<SolverPool, 'plan' | 'run' | 'close'> & Partial<Pick<SolverPool, 'threads'>>;

/** What a worker is given from outside. A class, so that it serves as its own injection token. */
export class WorkerContext {
  constructor(
    readonly settings: Settings,
    readonly logger: Logger,
    readonly redis: RedisClient,
    readonly subscriber: RedisClient,
    readonly solver: Solver,
    /** Aborts when the worker is to hand back its work. */
    readonly stopping: AbortSignal,
  ) {}
}

/** Planning has threads of its own, so that a new job never waits behind subjobs. They are idle nearly all the time. */
export function plannerCount({ threads }: Settings): number {
  return Math.max(2, threads);
}
