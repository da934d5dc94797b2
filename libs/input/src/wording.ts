import { distance } from 'fastest-levenshtein';

const MOST_QUOTED = 60;
const MOST_LISTED = 10;
/** Control codes, and the marks that reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** A user's text as a message may show it: short, in quotes, and harmless in a terminal. */
export function quoted(text: string): string {
  const short = text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text;
  return `"${short.replace(UNPRINTABLE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
}

/** 1234567 as "1,234,567", without the start-up cost of `Intl`. */
export function counted(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${counted(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "a, b and c", cut short however long the list is. */
export function listed<T>(entries: readonly T[], word: 'and' | 'or', show: (entry: T) => string = String): string {
  const shown = entries.slice(0, MOST_LISTED).map(show);
  if (entries.length > shown.length) shown.push(`${counted(entries.length - shown.length)} more`);
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${word} ${shown[shown.length - 1]}`;
}

/** "line 3", or "lines 3, 5 and 8". */
export function linesNamed(lines: readonly number[]): string {
  return `${lines.length === 1 ? 'line' : 'lines'} ${listed(lines, 'and')}`;
}

/** Any value, as a message may show it. */
export function described(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'number' || typeof value === 'boolean' || value === null || value === undefined) {
    return String(value);
  }
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** " Did you mean …?" when one of `known` is close to `given`, and otherwise nothing. */
export function suggestion(given: string, known: readonly string[]): string {
  const fold = (text: string): string =>
    text
      .slice(0, MOST_QUOTED)
      .toLowerCase()
      .replace(/[\s_-]/g, '');
  const typed = fold(given);
  let best: string | undefined;
  let least = Math.min(3, typed.length / 2);
  for (const name of known) {
    const folded = fold(name);
    const edits = folded !== typed && typed.length >= 3 && folded.includes(typed) ? 1 : distance(typed, folded);
    if (edits < least) [best, least] = [name, edits];
  }
  return best === undefined ? '' : ` Did you mean ${quoted(best)}?`;
}
