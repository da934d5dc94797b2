import { buffer } from 'node:stream/consumers';
import { LIMITS } from '@ssr/contract';
import { fromBufferPromise, type Entry, type ZipFile } from 'yauzl';
import { InputError, tooMany, tooManyBytes } from '../input-error.js';
import { quoted } from '../wording.js';

const MOST_PARTS = 10_000;

export function damaged(cause: unknown): InputError {
  if (cause instanceof InputError) return cause;
  const reason = quoted(cause instanceof Error ? cause.message : String(cause));
  return new InputError(`The workbook is damaged and cannot be read: ${reason}.`);
}

/**
 * The parts of a zip file. Their declared sizes are held to the limit before any is unpacked,
 * and yauzl stops unpacking one as soon as it outgrows what it declared.
 */
export class Archive {
  private unpackedBytes = 0;

  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<Archive> {
    try {
      const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
      if (zip.entryCount > MOST_PARTS) throw tooMany('parts in the workbook', MOST_PARTS);
      const entries = new Map<string, Entry>();
      let declaredBytes = 0;
      for await (const entry of zip.eachEntry()) {
        declaredBytes += entry.uncompressedSize;
        if (declaredBytes > LIMITS.bytes) throw tooManyBytes('Once unpacked, the workbook');
        entries.set(entry.fileName.toLowerCase(), entry);
      }
      return new Archive(zip, entries);
    } catch (error) {
      throw damaged(error);
    }
  }

  /** Null if there is no such part. */
  async text(path: string): Promise<string | null> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) return null;
    // Many sheets could name the same part.
    this.unpackedBytes += entry.uncompressedSize;
    if (this.unpackedBytes > LIMITS.bytes) throw tooManyBytes('Once unpacked, the workbook');
    try {
      return new TextDecoder().decode(await buffer(await this.zip.openReadStreamPromise(entry)));
    } catch (error) {
      if (!(error instanceof Error) || !error.message.startsWith('too many bytes')) throw damaged(error);
      const message = `The workbook unpacks to more than it declares, and the limit is ${LIMITS.bytes / 2 ** 20} MB.`;
      throw new InputError(message, { limit: LIMITS.bytes, tooLarge: true });
    }
  }
}
