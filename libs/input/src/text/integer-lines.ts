import { LIMITS } from '@ssr/contract';
import { tooManyItems } from '../input-error.js';
import type { ItemTable } from '../reading.js';
import { parseWord } from '../word.js';

/** The fast path for the largest inputs: one integer below 2⁶⁴ a line, and nothing else. Null for any other file. */
export function readIntegerLines(bytes: Buffer): ItemTable | null {
  if (!/^\d/.test(bytes.toString('latin1', 0, 1))) return null;
  const text = bytes.toString('latin1');
  const values = new Array<bigint>(Math.min(LIMITS.items, text.length));
  let count = 0;
  for (let start = 0; start < text.length;) {
    let end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const value = parseWord(text, start, text[end - 1] === '\r' ? end - 1 : end);
    if (value === undefined) return null;
    if (count === LIMITS.items) throw tooManyItems();
    values[count++] = value;
    start = end + 1;
  }
  values.length = count;
  const lines = new Array<number>(count);
  for (let position = 0; position < count; position++) lines[position] = position + 1;
  return { values, scale: 0, labels: null, lines, indices: null };
}
