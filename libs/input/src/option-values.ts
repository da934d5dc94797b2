import type { OptionField } from '@ssr/contract';
import { InputError } from './input-error.js';
import { described, listed, suggestion } from './wording.js';

/** Options as they came, from a request, a query or the flags. */
export type RawOptions = Readonly<Partial<Record<OptionField, unknown>>>;

export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

export function refusal(field: OptionField, rule: string, value: unknown, advice = ''): InputError {
  return new InputError(`${field} must be ${rule}, not ${described(value)}.${advice}`, { field });
}

export function choiceOf<Choice extends string>(
  raw: RawOptions,
  field: OptionField,
  choices: readonly Choice[],
): Choice | undefined {
  const value = raw[field] ?? undefined;
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined || value === undefined) return choice;
  const advice = typeof value === 'string' ? suggestion(value, choices) : '';
  const { message } = refusal(field, listed(choices, 'or'), value, advice);
  throw new InputError(message, { field, choices: [...choices] });
}

export function nameOf(raw: RawOptions, field: OptionField): string | undefined {
  const value = raw[field] ?? undefined;
  if (value === undefined) return undefined;
  if (typeof value === 'number' || (typeof value === 'string' && value.trim() !== '')) return String(value).trim();
  throw refusal(field, 'a name, or a number from 1', value);
}

/** Empty for anything that cannot be a number. */
export function numberText(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'
    ? String(value).trim()
    : '';
}
