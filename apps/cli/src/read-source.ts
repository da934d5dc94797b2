import { createReadStream } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { LIMITS } from '@ssr/contract';
import { InputError, tooManyBytes } from '@ssr/input';
import { tell } from './terminal/output.js';

const CHUNK_BYTES = 1 << 20;

/** The bytes of a file, or of standard input for `-`. It stops at the limit, since a pipe may have no end. */
export async function readSource(file: string): Promise<Uint8Array> {
  if (file === '-' && process.stdin.isTTY) tell('Type the numbers, then Ctrl-D.');
  const source: AsyncIterable<Buffer> =
    file === '-' ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES });
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of source) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > LIMITS.bytes) break;
    }
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${JSON.stringify(file)}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
  }
  if (size > LIMITS.bytes) throw tooManyBytes();
  return Buffer.concat(chunks, size);
}
