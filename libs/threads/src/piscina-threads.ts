import type { ResourceLimits } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { THREAD_FLAGS } from './thread-flags.js';

export interface ThreadOptions {
  /** What the threads run. Besides its tasks, it exports a function `ready` that does nothing. */
  readonly module: URL;
  readonly threads: number;
  /** How long a thread is kept without work. */
  readonly idleMs: number;
  readonly limits: ResourceLimits;
}

export interface TaskOptions {
  /** The export to call, if not the default. */
  readonly name?: string;
  readonly signal?: AbortSignal;
  readonly transferList?: NonNullable<Parameters<Piscina['run']>[1]>['transferList'];
}

const START_TIMEOUT_MS = 20_000;

/** A Piscina that tells when a thread does not start. By itself it would keep the queued tasks waiting for ever. */
export class PiscinaThreads {
  private readonly piscina: Piscina<unknown, unknown>;
  private readonly started = new Set<{ readonly destroyed: boolean }>();
  private readonly tasks = new Set<TaskOptions>();
  private hasLostAStart = false;
  private startTimer: NodeJS.Timeout | undefined;

  constructor(
    { module, threads, idleMs, limits }: ThreadOptions,
    private onStartFailure: (cause: unknown) => void,
  ) {
    this.piscina = new Piscina({
      filename: module.href,
      // Piscina takes its first threads for started without asking, and replaces them for ever if they are not.
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: idleMs,
      resourceLimits: limits,
      execArgv: THREAD_FLAGS,
    });
    this.piscina.on('workerCreate', (thread: { readonly destroyed: boolean }) => {
      this.started.add(thread);
      clearTimeout(this.startTimer);
      this.startTimer = undefined;
      this.timeTheStarts();
    });
    this.piscina.on('workerDestroy', () => this.noteLoss());
    // A thread that dies while idle fails no task.
    this.piscina.on('error', (error) => this.explainLostStart(error));
  }

  /** Resolves once `count` threads have been asked for, and have answered. */
  async start(count: number): Promise<void> {
    const ready = Array.from({ length: count }, () => this.run(null, { name: 'ready' }));
    await Promise.all(ready).catch((error: unknown) => this.onStartFailure(error));
  }

  async run(task: unknown, options: TaskOptions): Promise<unknown> {
    this.tasks.add(options);
    try {
      const done = this.piscina.run(task, options);
      this.timeTheStarts();
      return await done;
    } catch (error) {
      this.explainLostStart(error);
      throw error;
    } finally {
      this.tasks.delete(options);
    }
  }

  /** Ends every thread at once, and rejects every task. */
  close(): Promise<void> {
    this.onStartFailure = () => undefined;
    clearTimeout(this.startTimer);
    return this.piscina.destroy();
  }

  private noteLoss(): void {
    const lost = [...this.started].find((thread) => thread.destroyed);
    // An abort ends the thread of its task, which may not have started yet.
    if (lost || [...this.tasks].some(({ signal }) => signal?.aborted)) {
      if (lost) this.started.delete(lost);
      // Piscina replaces a thread only when a task is added or ends.
      setImmediate(() => this.piscina.queueSize > 0 && void this.start(1));
    } else {
      this.hasLostAStart = true;
      // The cause follows at once, as an event or as the rejection of a task, unless the thread just exited.
      setImmediate(() => this.explainLostStart(new Error('It exited while it loaded.')));
    }
  }

  private explainLostStart(cause: unknown): void {
    if (this.hasLostAStart) this.onStartFailure(cause);
  }

  private timeTheStarts(): void {
    const isStarting = (): boolean => this.piscina.threads.length > this.started.size;
    if (this.startTimer || !isStarting()) return;
    this.startTimer = setTimeout(() => {
      this.startTimer = undefined;
      if (isStarting()) this.onStartFailure(new Error(`It was still loading after ${START_TIMEOUT_MS / 1000} s.`));
    }, START_TIMEOUT_MS).unref();
  }
}
