import type { Readable, Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { LIMITS, tooManyBytes } from '@ssr/input';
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
  const pieces: Buffer[] = [];
  try {
    await new Promise<void>((resolve, reject) => {
      const take = (stream: Readable, subject: string, keep?: (piece: Buffer) => void): void => {
        let size = 0;
        stream.on('data', (piece: Buffer) => {
          try {
            if ((size += piece.length) > LIMITS.bytes) throw tooManyBytes(subject);
            keep?.(piece);
          } catch (error) {
            reject(error);
          }
        });
        stream.on('error', ({ message }) => reject(new Refusal(400, `${subject} cannot be read: ${message}.`)));
      };
      const keep = (piece: Buffer): void => {
        admit(piece.length);
        pieces.push(piece);
      };
      take(request, 'The body', decoder ? undefined : keep);
      if (decoder) take(request.pipe(decoder), 'The unpacked body', keep);
      (decoder ?? request).once('end', resolve);
    });
  } finally {
    // The rest is dropped as it comes, since closing the connection would cost the caller the refusal.
    request.unpipe().removeAllListeners('data').resume();
    decoder?.destroy();
  }
  return joined(pieces);
}

function decoderFor(request: Request): Transform | undefined {
  const encoding = request.headers['content-encoding']?.toLowerCase() ?? 'identity';
  const decoder = DECODERS.get(encoding)?.();
  if (decoder || encoding === 'identity') return decoder;
  throw new Refusal(415, 'Content-Encoding must be gzip, deflate or br.', { field: 'Content-Encoding' });
}

function joined(pieces: Buffer[]): Uint8Array {
  const body = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let offset = 0;
  for (const piece of pieces.splice(0)) {
    body.set(piece, offset);
    offset += piece.length;
  }
  return body;
}
