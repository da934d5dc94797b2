import { LIMITS } from '@ssr/contract';
import { InputError, tooManyBytes } from './input-error.js';
import { toReading } from './items/to-reading.js';
import type { FileOptions } from './options.js';
import type { FileReading } from './reading.js';
import { decodeText } from './text/decode-text.js';
import { readIntegerLines } from './text/integer-lines.js';

const ZIP_START = 'PK\x03\x04';
/** JSON after a comment is still JSON, with a fault to report. "[Draft] Payments" is a title, not a list. */
const JSON_START = /^(?:(?:#|\/\/).{0,500}\n\s*){0,20}(?:\{|\[(?!\p{L}[^\n\]",]{0,200}\]))/u;
const SNIFFED_CHARACTERS = 2 ** 16;

/**
 * Reads a file of any supported kind. `options` win over the fields of a file that is a whole request.
 * Each reader is loaded when it is needed, so that a plain list starts fast.
 */
export async function readFile(bytes: Uint8Array, options: FileOptions = {}): Promise<FileReading> {
  if (bytes.length > LIMITS.bytes) throw tooManyBytes();
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (buffer.toString('latin1', 0, ZIP_START.length) === ZIP_START) {
    const { readXlsx } = await import('./xlsx/read-xlsx.js');
    return { ...(await readXlsx(buffer, options)), fields: {} };
  }
  const integers = (options.column ?? options.labelColumn ?? options.sheet) ? null : readIntegerLines(buffer);
  if (integers) return { ...toReading(integers, { format: 'list' }, options, []), fields: {} };

  const warnings: string[] = [];
  const text = await decodeText(buffer, warnings);
  if (JSON_START.test(text.trimStart().slice(0, SNIFFED_CHARACTERS))) {
    const { readJson } = await import('./json/read-json.js');
    return readJson(text, options, warnings);
  }
  if (options.sheet !== undefined) {
    throw new InputError('sheet is set, but the file is not a workbook.', { field: 'sheet' });
  }
  const { readText } = await import('./text/read-text.js');
  return { ...(await readText(text, options, warnings)), fields: {} };
}
