import { EventEmitter } from 'node:events';
import { PiscinaThreads, type TaskOptions, type ThreadOptions } from './piscina-threads.js';

/** The fault lies with this process, and not with the task. */
export class ThreadStartError extends Error {
  override readonly name = 'ThreadStartError';

  constructor(cause: unknown) {
    super(`A thread could not start: ${(cause as Error | null)?.message ?? String(cause)}`, { cause });
  }
}

const RETRY_MS = 2000;

/**
 * Threads that never leave a task waiting. When one fails to start, every task is rejected with a `ThreadStartError`,
 * and so is each new one, until a later attempt has started threads again.
 */
export class ThreadPool extends EventEmitter<{ broken: [ThreadStartError]; mended: [] }> {
  failure: ThreadStartError | null = null;
  /** Settles when the first `eagerThreads` have started, or one has failed to. It never rejects. */
  readonly started: Promise<void>;
  private threads: PiscinaThreads;
  private retryTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(private readonly options: ThreadOptions & { readonly eagerThreads: number }) {
    super();
    this.threads = this.open();
    this.started = this.threads.start(options.eagerThreads);
  }

  async run(task: unknown, options: TaskOptions = {}): Promise<unknown> {
    this.throwIfBroken();
    return this.threads.run(task, options).catch((error: unknown) => {
      throw this.failure ?? error;
    });
  }

  throwIfBroken(): void {
    if (this.failure) throw this.failure;
  }

  /** Ends every thread at once. */
  close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.retryTimer);
    return this.threads.close();
  }

  private open(): PiscinaThreads {
    return new PiscinaThreads(this.options, (cause) => {
      const wasWorking = !this.failure;
      this.failure = new ThreadStartError(cause);
      void this.threads.close();
      this.retryTimer = setTimeout(() => void this.retry(), RETRY_MS).unref();
      if (wasWorking) this.emit('broken', this.failure);
    });
  }

  private async retry(): Promise<void> {
    const earlier = this.failure;
    this.threads = this.open();
    await this.threads.start(Math.max(1, this.options.eagerThreads));
    if (this.failure !== earlier || this.isClosed) return;
    this.failure = null;
    this.emit('mended');
  }
}
