import { distance } from 'fastest-levenshtein';

const MOST_QUOTED = 60;
const MOST_PLACES = 10;
const MOST_NAMES = 20;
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

function joined(shown: readonly string[], count: number, word: string): string {
  const parts = count > shown.length ? [...shown, `${counted(count - shown.length)} more`] : shown;
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} ${word} ${parts[parts.length - 1]}`;
}

/** Names in quotes, as "a", "b" and "c", cut short however many there are. */
export function listed(names: readonly string[], word: 'and' | 'or'): string {
  return joined(names.slice(0, MOST_NAMES).map(quoted), names.length, word);
}

/** Counts lines or items and keeps only the first few, so that a warning stays short however many it concerns. */
export class Tally {
  count = 0;
  private last = -1;
  private distinct = 0;
  private readonly shown: string[] = [];

  constructor(private readonly noun: 'line' | 'item' = 'line') {}

  /** Places come in ascending order. */
  add(place: number): void {
    this.count++;
    if (place === this.last) return;
    this.last = place;
    if (++this.distinct <= MOST_PLACES) this.shown.push(String(place));
  }

  /** "line 3", or "lines 3, 5 and 8". */
  get places(): string {
    return `${this.noun}${this.distinct === 1 ? '' : 's'} ${joined(this.shown, this.distinct, 'and')}`;
  }

  /** "Left out 2 blank values (lines 3 and 5).", or nothing if there are none. */
  warnings(verb: string, noun: string, rest = ''): string[] {
    return this.count === 0 ? [] : [`${verb} ${plural(this.count, noun)}${rest} (${this.places}).`];
  }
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
