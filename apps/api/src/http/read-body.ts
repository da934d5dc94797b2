import { pipeline, Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { LIMITS } from '@ssr/contract';
import { InputError, tooManyBytes } from '@ssr/input';
import type { Request } from 'express';
import { Refusal } from './refusal.js';

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);

/**
 * The body, unpacked, in memory of its own that can move to a thread. `admit` hears of each piece, and may throw.
 * Unlike Express's reader, this refuses at once, and not after the rest of the upload.
 */
export async function readBody(request: Request, admit: (bytes: number) => void): Promise<Uint8Array> {
  if (Number(request.headers['content-length']) > LIMITS.bytes) throw tooManyBytes('The body');
  const decoder = decoderFor(request);
  const sent = request.pipe(limited('The body'));
  request.once('error', (error) => sent.destroy(error));
  // A failure anywhere in a pipeline reaches whoever reads its end.
  const unpacked = decoder ? pipeline(sent, decoder, limited('The unpacked body'), () => undefined) : sent;
  // No page is mapped until it is written to, so a length that is only claimed costs nothing.
  let body: Uint8Array = new Uint8Array(Number(request.headers['content-length'] ?? 0));
  let size = 0;
  try {
    for await (const piece of unpacked as AsyncIterable<Buffer>) {
      admit(piece.length);
      if (size + piece.length > body.length) body = enlarged(body, size + piece.length);
      body.set(piece, size);
      size += piece.length;
    }
  } catch (error) {
    if (error instanceof InputError || error instanceof Refusal) throw error;
    throw new Refusal(400, `The body cannot be read: ${(error as Error).message}.`);
  } finally {
    // The rest is dropped as it comes, since closing the connection would cost the caller the refusal.
    request.unpipe().resume();
  }
  return body.subarray(0, size);
}

function limited(subject: string): Transform {
  let size = 0;
  return new Transform({
    transform(piece: Buffer, _encoding, done) {
      size += piece.length;
      done(size > LIMITS.bytes ? tooManyBytes(subject) : null, piece);
    },
  });
}

function decoderFor(request: Request): Transform | undefined {
  const encoding = request.headers['content-encoding']?.toLowerCase() ?? 'identity';
  const decoder = DECODERS.get(encoding)?.();
  if (decoder || encoding === 'identity') return decoder;
  throw new Refusal(415, 'Content-Encoding must be gzip, deflate or br.', { field: 'Content-Encoding' });
}

function enlarged(bytes: Uint8Array, leastSize: number): Uint8Array {
  const larger = new Uint8Array(Math.min(2 * leastSize, LIMITS.bytes));
  larger.set(bytes);
  return larger;
}
