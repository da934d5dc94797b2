import { InputError, type InputFault } from '@ssr/input';
import { wholeResult, type ResultSource } from '@ssr/jobs';
import { move } from 'piscina';
import { readPreview, readSubmit, type Upload } from './read-upload.js';
import { renderResult, type ResultFormat } from './render-result.js';

/** An error loses its class and its fields between threads, so bad input comes back as data. */
export type ThreadReading<Value> = { value: Value } | { fault: InputFault };

export interface RenderTask {
  readonly source: ResultSource;
  readonly format: ResultFormat;
}

function reporting<Value>(read: (upload: Upload) => Promise<Value>): (upload: Upload) => Promise<ThreadReading<Value>> {
  return async (upload) => {
    try {
      return { value: await read(upload) };
    } catch (error) {
      if (error instanceof InputError) return { fault: error.toData() };
      throw error;
    }
  };
}

/** Shows the pool that this thread has started. */
export function ready(): void {}

export const submit = reporting(readSubmit);
export const preview = reporting(readPreview);

export function render({ source, format }: RenderTask): unknown {
  const result = wholeResult(source);
  if (!result) throw new Error('A job has lost its answer.');
  return move(renderResult(result, format));
}
