import { LIMITS } from '@ssr/contract';
import { InputError } from '../input-error.js';
import type { RuleName } from '../items/given-items.js';
import type { ReadingOptions } from '../options.js';
import { listed, quoted, suggestion } from '../wording.js';

type ColumnField = 'column' | `${'label' | RuleName}Column`;

/** Names go into summaries and errors, which must stay small. */
export function shortName(name: string): string {
  return name.slice(0, LIMITS.nameCharacters);
}

function folded(name: string): string {
  return shortName(name).normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();
}

export function isSameName(one: string, other: string): boolean {
  return folded(one) === folded(other);
}

/** For each column or sheet, the value of an option that picks it: its name, or else its number. */
export function choicesOf(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names.map(folded)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, at) =>
    name !== '' && counts.get(folded(name)) === 1 ? name.replace(/\s+/g, ' ') : String(at + 1),
  );
}

/** Finds a column or a sheet by its name in any letter case, or else by its number from 1. */
export function chooseByName(names: readonly string[], wanted: string, field: ColumnField | 'sheet'): number {
  const noun = field === 'sheet' ? 'sheet' : 'column';
  const matches = names.flatMap((name, at) => (isSameName(name, wanted) ? [at] : []));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const choices = matches.map((at) => String(at + 1));
    const message = `Several ${noun}s are named ${quoted(wanted)}. Set ${field} to the number of one: ${listed(choices, 'or')}.`;
    throw new InputError(message, { field, choices });
  }
  if (/^[1-9]\d*$/.test(wanted) && Number(wanted) <= names.length) return Number(wanted) - 1;
  const choices = choicesOf(names);
  const message = `There is no ${noun} ${quoted(wanted)}. Set ${field} to ${listed(choices, 'or')}.`;
  throw new InputError(message + suggestion(wanted, names), { field, choices });
}

/** The column that an option names, if it is set. */
export function columnNamed<Column extends { readonly name: string }>(
  columns: readonly Column[],
  options: ReadingOptions,
  field: ColumnField,
): Column | undefined {
  const wanted = options[field];
  const names = columns.map(({ name }) => name);
  return wanted === undefined ? undefined : columns[chooseByName(names, wanted, field)];
}
