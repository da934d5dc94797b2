const HALF_WORD = 2 ** 32;
/** An integer below 2⁶⁴ is read as a head and a tail of this many digits, so that every product stays below 2⁵³. */
const TAIL_DIGITS = 6;
export const WORD_DIGITS = 20;
const TAIL_UNIT = 10 ** TAIL_DIGITS;

const scratch = new DataView(new ArrayBuffer(8));

/** `head` × 10⁶ + `tail`, several times faster than `BigInt` parses digits. Undefined from 2⁶⁴ on, and for NaN. */
function wordOf(head: number, tail: number): bigint | undefined {
  const headHigh = Math.floor(head / HALF_WORD);
  const low = (head - headHigh * HALF_WORD) * TAIL_UNIT + tail;
  const high = headHigh * TAIL_UNIT + Math.floor(low / HALF_WORD);
  if (!(high < HALF_WORD)) return undefined;
  scratch.setUint32(0, high);
  scratch.setUint32(4, low);
  return scratch.getBigUint64(0);
}

/** NaN unless all are digits. */
function digitsIn(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return value;
}

/** The integer that a stretch of text spells, if it is all digits and below 2⁶⁴. */
export function parseWord(text: string, start: number, end: number): bigint | undefined {
  if (end === start || end - start > WORD_DIGITS) return undefined;
  const split = Math.max(start, end - TAIL_DIGITS);
  return wordOf(digitsIn(text, start, split), digitsIn(text, split, end));
}
