import { isRecord } from './cell.js';
import { tooManyBytes } from './input-error.js';
import { toReading, writtenValues } from './items/to-reading.js';
import { JsonParser } from './json/parse-json.js';
import { splitRequest } from './json/parse-request.js';
import { LIMITS } from './limits.js';
import { readingOptionsOf, type ReadingOptions } from './options.js';
import { readItems } from './read-items.js';
import type { FileReading } from './reading.js';

export interface FileOptions extends ReadingOptions {
  readonly fileName?: string;
  readonly contentType?: string;
}

/** Reads a file of any supported kind. `options` win over the fields of a file that is a whole request. */
export async function readFile(bytes: Uint8Array, options: FileOptions = {}): Promise<FileReading> {
  if (bytes.length > LIMITS.bytes) throw tooManyBytes();
  const text = await Promise.resolve(new TextDecoder().decode(bytes));
  if (/^\s*[[{]/.test(text)) {
    const value = new JsonParser(text).value();
    const { fields, items } = isRecord(value) ? splitRequest(value) : { fields: {}, items: value };
    const own = readingOptionsOf(fields);
    return { ...readItems(items, { ...options, problem: options.problem ?? own.problem }), fields };
  }
  const [cells, lines, warnings]: [string[], number[], string[]] = [[], [], []];
  text.split(/\r\n?|\n/).forEach((line, index) => {
    for (const cell of line
      .split('#')[0]
      .split(/[\s,]+/)
      .filter(Boolean)) {
      cells.push(cell);
      lines.push(index + 1);
    }
  });
  const table = writtenValues({ cells, lines, labels: null, indices: null }, 'unknown', options, warnings);
  return { ...toReading(table, { format: 'list' }, options, warnings), fields: {} };
}
