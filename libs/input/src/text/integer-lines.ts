import { tooManyItems } from '../input-error.js';
import { LIMITS } from '../limits.js';
import type { ItemTable } from '../reading.js';
import { HALF_WORD, wordOf } from '../word.js';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const ZERO = 0x30;
const NINE = 0x39;
/** Taking six digits at a time keeps every product below 2⁵³. */
const CHUNK_LIMIT = 1e6;

/**
 * The fast path for the largest inputs: one integer below 2⁶⁴ a line, and nothing else. It makes no strings.
 * Null for any other file.
 */
export function readIntegerLines(bytes: Uint8Array): ItemTable | null {
  const { length } = bytes;
  const values = new Array<bigint>(Math.min(LIMITS.items, length));
  let count = 0;
  for (let at = 0; at < length; at++) {
    const start = at;
    let high = 0;
    let low = 0;
    while (at < length && bytes[at] >= ZERO) {
      let chunk = 0;
      let unit = 1;
      for (; unit < CHUNK_LIMIT && at < length && bytes[at] >= ZERO; at++, unit *= 10) {
        if (bytes[at] > NINE) return null;
        chunk = 10 * chunk + (bytes[at] - ZERO);
      }
      low = low * unit + chunk;
      const carry = Math.floor(low / HALF_WORD);
      low -= carry * HALF_WORD;
      high = high * unit + carry;
      if (high >= HALF_WORD) return null;
    }
    if (at === start) return null;
    if (at < length && bytes[at] === RETURN) at++;
    if (at < length && bytes[at] !== LINE_FEED) return null;
    if (count === LIMITS.items) throw tooManyItems();
    values[count++] = wordOf(high, low);
  }
  if (count === 0) return null;
  values.length = count;
  const lines = new Array<number>(count);
  for (let position = 0; position < count; position++) lines[position] = position + 1;
  return { values, scale: 0, labels: null, lines, indices: null };
}
