import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { InputError } from '@ssr/input';
import type { Logger } from '@ssr/runtime';
import { ThreadPool } from '@ssr/threads';
import { Refusal } from '../http/refusal.js';
import { LOGGER } from '../logger.token.js';
import { collectAfter } from './memory.js';
import { readPreview, readSubmit, type ReadPreview, type ReadSubmit, type Upload } from './read-upload.js';
import type { RenderTask, ThreadReading } from './thread.js';

/** A body this small is read in a few milliseconds, which is less than a thread takes to start. */
const MOST_INLINE_BYTES = 16 * 2 ** 10;
const THREAD_HEAP_MB = 1536;
const THREAD_YOUNG_MB = 12;

/** Does the work that grows with the number of items, on threads, so that the event loop goes on answering. */
@Injectable()
export class BulkWork implements OnApplicationShutdown {
  private readonly pool = new ThreadPool({
    module: new URL('./thread.js', import.meta.url),
    threads: 2,
    eagerThreads: 0,
    // An idle thread ends, and gives its memory back.
    idleMs: 30_000,
    limits: { maxOldGenerationSizeMb: THREAD_HEAP_MB, maxYoungGenerationSizeMb: THREAD_YOUNG_MB },
  });

  constructor(@Inject(LOGGER) logger: Logger) {
    this.pool.on('broken', ({ message }) => logger.error({ cause: message }, 'The API cannot start its threads'));
    this.pool.on('mended', () => logger.info('The API can start its threads again'));
  }

  throwIfBroken(): void {
    this.pool.throwIfBroken();
  }

  readSubmit(upload: Upload, signal: AbortSignal): Promise<ReadSubmit> {
    return isLight(upload) ? readSubmit(upload) : this.readOnThread('submit', upload, signal);
  }

  readPreview(upload: Upload, signal: AbortSignal): Promise<ReadPreview> {
    return isLight(upload) ? readPreview(upload) : this.readOnThread('preview', upload, signal);
  }

  render(task: RenderTask, signal: AbortSignal): Promise<Uint8Array> {
    // What Redis sent came in pieces, and an earlier result may still be about.
    collectAfter(task.source.items.notes.length);
    return this.run('render', task, signal);
  }

  onApplicationShutdown(): Promise<void> {
    return this.pool.close();
  }

  private async readOnThread<Value>(name: string, upload: Upload, signal: AbortSignal): Promise<Value> {
    const moved = [upload.body.buffer as ArrayBuffer];
    const reading = await this.run<ThreadReading<Value>>(name, upload, signal, moved).catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      throw new Refusal(413, `Reading this body takes more memory than the limit of ${THREAD_HEAP_MB} MB.`);
    });
    if ('fault' in reading) throw InputError.fromData(reading.fault);
    return reading.value;
  }

  private async run<Value>(
    name: string,
    task: Upload | RenderTask,
    signal: AbortSignal,
    transferList: ArrayBuffer[] = [],
  ): Promise<Value> {
    try {
      return (await this.pool.run(task, { name, signal, transferList })) as Value;
    } catch (error) {
      signal.throwIfAborted();
      throw error;
    }
  }
}

/** A workbook is a zip archive, which may unpack to any size. */
function isLight({ body }: Upload): boolean {
  return body.length <= MOST_INLINE_BYTES && String.fromCharCode(body[0], body[1]) !== 'PK';
}
