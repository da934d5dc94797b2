import { tooManyItems } from '../input-error.js';
import { LIMITS } from '../limits.js';
import type { ItemTable } from '../reading.js';

const [LINE_FEED, RETURN, ZERO] = Buffer.from('\n\r0');
const WORD = 2 ** 32;

/**
 * The fast path for the largest inputs: one 64-bit integer a line, and nothing else. It makes no strings.
 * Null for any other file.
 */
export function readIntegerLines(bytes: Uint8Array): ItemTable | null {
  const most = Math.min(LIMITS.items, Math.ceil(bytes.length / 2));
  const words = new DataView(new ArrayBuffer(8 * most));
  let [count, at] = [0, 0];
  while (at < bytes.length) {
    const start = at;
    let [high, low] = [0, 0];
    while (at < bytes.length && bytes[at] >= ZERO) {
      // Six digits at a time keep both products exact.
      let [chunk, unit] = [0, 1];
      for (; unit < 1e6 && at < bytes.length && bytes[at] >= ZERO; at++, unit *= 10) {
        const digit = bytes[at] - ZERO;
        if (digit > 9) return null;
        chunk = 10 * chunk + digit;
      }
      const product = low * unit + chunk;
      const carry = Math.floor(product / WORD);
      low = product - carry * WORD;
      high = high * unit + carry;
      if (high >= WORD) return null;
    }
    if (at === start) return null;
    if (bytes[at] === RETURN) at++;
    if (at < bytes.length && bytes[at++] !== LINE_FEED) return null;
    if (count === most) throw tooManyItems();
    words.setUint32(8 * count, high);
    words.setUint32(8 * count++ + 4, low);
  }
  if (count === 0) return null;
  const values = new Array<bigint>(count);
  const lines = new Array<number>(count);
  for (let position = 0; position < count; position++) {
    values[position] = words.getBigUint64(8 * position);
    lines[position] = position + 1;
  }
  return { values, scale: 0, labels: null, lines, indices: null };
}
