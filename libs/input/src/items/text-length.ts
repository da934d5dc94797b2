import { LIMITS } from '@ssr/contract';
import { counted, quoted } from '../wording.js';
import { itemError, type Places } from './given-items.js';

/** Counts characters, of which each may take two UTF-16 units. */
export function isLongerThan(most: number, text: string): boolean {
  return text.length > most && (text.length > 2 * most || Array.from(text).length > most);
}

/** For a label, or the text of a rule. */
export function checkLength(text: string, subject: string, places: Places, position: number, advice = ''): void {
  const limit = LIMITS.labelCharacters;
  if (!isLongerThan(limit, text)) return;
  const cause = `${subject} ${quoted(text)} is longer than the limit of ${counted(limit)} characters.${advice}`;
  throw itemError(places, position, cause, { limit });
}
