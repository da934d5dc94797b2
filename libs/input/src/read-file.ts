import { LIMITS } from '@ssr/contract';
import { InputError, tooManyBytes } from './input-error.js';
import type { SignedItems } from './items/given-items.js';
import { toReading } from './items/to-reading.js';
import type { FileOptions } from './options.js';
import type { FileReading, Reading } from './reading.js';
import { lastRowWarnings, mayEndInTotal } from './table/last-row.js';
import { decodeText, SAVE_AS } from './text/decode-text.js';
import { readIntegerLines } from './text/integer-lines.js';
import { insideBrackets } from './text/pasted-lists.js';

const ZIP_START = 'PK\x03\x04';
/** JSON after a comment is still JSON, with a fault to report. "[Draft] Payments" is a title, not a list. */
const JSON_START = /^(?:(?:#|\/\/).{0,500}\n\s*){0,20}(?:\{|\[(?!\p{L}[^\n\]",]{0,200}\]))/u;
const SNIFFED_CHARACTERS = 2 ** 16;
const MARKUP = /^<(?:\?xml|!doctype|!--|html|table|testsuite)/i;
const TEST_REPORT = /<(?:\w+:)?testsuites?[\s>/]/;

function refuseOption(field: 'sheet' | 'per', options: FileOptions, kind: string): void {
  if (options[field] !== undefined) throw new InputError(`${field} is set, but the file is not ${kind}.`, { field });
}

function readIntegers(integers: SignedItems, options: FileOptions): Reading {
  const warnings = mayEndInTotal(integers.values) ? lastRowWarnings(integers) : [];
  return toReading(integers, { format: 'list' }, options, warnings);
}

async function readDecoded(text: string, options: FileOptions, warnings: string[]): Promise<Reading | FileReading> {
  const start = text.trimStart().slice(0, SNIFFED_CHARACTERS);
  if (MARKUP.test(start)) {
    if (!TEST_REPORT.test(start))
      throw new InputError(`This is an HTML or XML document, and no JUnit report. ${SAVE_AS}`);
    const { readJunit } = await import('./junit/read-junit.js');
    return readJunit(text, options, warnings);
  }
  refuseOption('per', options, 'a JUnit report');
  const inside = insideBrackets(text);
  if (inside === null && JSON_START.test(start)) {
    const { readJson } = await import('./json/read-json.js');
    return readJson(text, options, warnings);
  }
  refuseOption('sheet', options, 'a workbook');
  const { readBracketed, readText } = await import('./text/read-text.js');
  return inside === null ? readText(text, options, warnings) : readBracketed(inside, options, warnings);
}

/**
 * Reads a file of any supported kind. `options` win over the fields of a file that is a whole request.
 * Each reader is loaded when it is needed, so that a plain list starts fast.
 * @param onDecoded Called if the bytes are no longer needed while most of the work is still to come.
 */
export async function readFile(
  bytes: Uint8Array,
  options: FileOptions = {},
  onDecoded?: () => void,
): Promise<FileReading> {
  if (bytes.length > LIMITS.bytes) throw tooManyBytes();
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (buffer.toString('latin1', 0, ZIP_START.length) === ZIP_START) {
    refuseOption('per', options, 'a JUnit report');
    const { readXlsx } = await import('./xlsx/read-xlsx.js');
    return { fields: {}, ...(await readXlsx(buffer, options)) };
  }
  const { column, labelColumn, sheet, per, encoding } = options;
  const integers = (column ?? labelColumn ?? sheet ?? per ?? encoding) ? null : readIntegerLines(buffer);
  if (integers) return { fields: {}, ...readIntegers(integers, options) };

  const warnings: string[] = [];
  const text = await decodeText(buffer, encoding, warnings);
  onDecoded?.();
  // A question about names that look wrong must say how to mend them.
  const doubts = warnings.map((warning) => `\n${warning}`).join('');
  try {
    return { fields: {}, ...(await readDecoded(text, options, warnings)) };
  } catch (error) {
    if (!(error instanceof InputError) || error.message.includes(doubts.trim())) throw error;
    throw InputError.fromData({ ...error.toData(), message: error.message + doubts });
  }
}
