import { InputError, type InputFault } from '@ssr/input';
import { resultInParts, type ResultSource } from '@ssr/jobs';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { frugally } from './memory.js';
import { readPreview, readSubmit, type Upload } from './read-upload.js';
import { renderInParts, type ResultFormat } from './render-result.js';

/** An error loses its class and its fields between threads, so bad input comes back as data. */
export type ThreadReading<Value> = { value: Value } | { fault: InputFault };

export interface RenderTask {
  readonly source: ResultSource;
  readonly format: ResultFormat;
}

/** Room for a value's digits and the names of its fields. */
const RENDERED_BYTES_A_VALUE_BYTE = 10;

function reporting<Value>(read: (upload: Upload) => Promise<Value>): (upload: Upload) => Promise<ThreadReading<Value>> {
  return async (upload) => {
    try {
      return { value: await frugally(upload.body.length, () => read(upload)) };
    } catch (error) {
      if (error instanceof InputError) return { fault: error.toData() };
      throw error;
    }
  };
}

/** Shows the pool that this thread has started. */
export function ready(): void {}

export const preview = reporting(readPreview);

/** The items move to the API's own thread, without a copy. */
export async function submit(upload: Upload): Promise<unknown> {
  const outcome = await reporting(readSubmit)(upload);
  if ('fault' in outcome) return outcome;
  const { notes, offsets } = outcome.value.reading;
  return move({ [valueSymbol]: outcome, [transferableSymbol]: [notes.buffer, offsets.buffer] });
}

export function render({ source, format }: RenderTask): Promise<unknown> {
  const { notes, values } = source.items;
  return frugally(notes.length + values.length, () => {
    const parts = resultInParts(source);
    if (!parts) throw new Error('A job has lost its answer.');
    return move(renderInParts(parts, format, notes.length + RENDERED_BYTES_A_VALUE_BYTE * values.length));
  });
}
