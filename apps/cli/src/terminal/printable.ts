/** What can move a terminal's cursor, change its state, or reorder the text around it. */
const CONTROL_CODES = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Spells out control codes, line ends included, in the way of JSON. So it keeps a line of JSON valid, too. */
export function printable(line: string): string {
  return line.replace(CONTROL_CODES, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
