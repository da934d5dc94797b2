import { types } from 'node:util';
import { MessageChannel } from 'node:worker_threads';
import {
  BudgetError,
  NothingFitsError,
  type Findings,
  type Outcome,
  type Plan,
  type Sizing,
  type Stage,
} from '@ssr/solver';
import type { SharedInstance, Step, StepMessage } from './messages.js';
import { ThreadPool } from './thread-pool.js';

/** A step on its way through a thread. */
export interface RunningStep<Value> {
  /** Rejects if the step throws, or its thread dies or cannot start. */
  readonly done: Promise<Value>;
  /** Tells the step of findings made elsewhere. */
  share(findings: Findings): void;
  /** Asks the step to end at its next checkpoint. `done` then resolves with what it has found. */
  stop(): void;
}

export type FindingsListener = (findings: Findings) => void;

export interface PoolOptions {
  readonly threads: number;
  /** How many threads to start at once; the rest start when needed. All by default. */
  readonly eagerThreads?: number;
  /** The module that the threads run, for tests that need a faulty one. */
  readonly threadModule?: URL;
}

/** The solver's own budgets keep it well below these. A step that passes them fails its job, and not its process. */
const HEAP_LIMITS = { maxOldGenerationSizeMb: 384, maxYoungGenerationSizeMb: 48 };

/** Runs the solver's steps on threads, so that they never block an event loop. */
export class SolverPool {
  readonly threads: ThreadPool;

  constructor({ threads, eagerThreads = threads, threadModule }: PoolOptions) {
    const module = threadModule ?? new URL('./thread.js', import.meta.url);
    this.threads = new ThreadPool({ module, threads, eagerThreads, idleMs: Infinity, limits: HEAP_LIMITS });
  }

  plan(instance: SharedInstance, finished: Stage, findings: Findings, sizing: Sizing): RunningStep<Plan> {
    return this.start(instance, { name: 'plan', finished, sizing }, findings);
  }

  run(
    instance: SharedInstance,
    stage: Stage,
    task: number,
    findings: Findings,
    onFindings: FindingsListener,
  ): RunningStep<Outcome> {
    return this.start(instance, { name: 'run', stage, task }, findings, onFindings);
  }

  /** Ends every thread at once. */
  close(): Promise<void> {
    return this.threads.close();
  }

  private start<Value>(
    instance: SharedInstance,
    step: Step,
    findings: Findings,
    onFindings?: FindingsListener,
  ): RunningStep<Value> {
    const { port1: near, port2: port } = new MessageChannel();
    const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    if (onFindings) near.on('message', onFindings);
    const done = this.threads
      .run({ instance, step, findings, port, stopFlag } satisfies StepMessage, { transferList: [port] })
      .catch(reviveError)
      .finally(() => near.close());
    return {
      done: done as Promise<Value>,
      share: (news) => near.postMessage(news),
      stop: () => void Atomics.store(stopFlag, 0, 1),
    };
  }
}

/** An error loses its class between threads, but its stack still opens with the name. */
function reviveError(error: unknown): never {
  if (!types.isNativeError(error)) throw error;
  const Revived = [BudgetError, NothingFitsError].find(({ name }) => error.stack?.startsWith(name));
  throw Revived ? new Revived(error.message) : error;
}
