import { isUtf8 } from 'node:buffer';
import { LIMITS } from '@ssr/contract';
import { BareNumber, isRecord } from '../cell.js';
import { InputError, tooManyBytes } from '../input-error.js';
import { parsePlain } from '../items/number-text.js';
import { JsonParser } from './parse-json.js';

/** An item is at most an object, a label, a value and three rules. */
const MOST_VALUES = 7 * LIMITS.items;

export interface ParsedRequest {
  /** Everything but `items`, unchecked, as plain data. A number that a double would change comes as its text. */
  readonly fields: Record<string, unknown>;
  /** For `readItems`, on the same thread. */
  readonly items: unknown;
}

function plainData(value: unknown): unknown {
  // An option is at most a flat list with an entry for each group. More, which may be huge, is not needed to refuse it.
  return Array.isArray(value) ? value.slice(0, LIMITS.groups + 1).map(plainEntry) : plainEntry(value);
}

function plainEntry(value: unknown): unknown {
  if (Array.isArray(value)) return [];
  if (isRecord(value)) return {};
  if (!(value instanceof BareNumber) && typeof value !== 'bigint') return value;
  const text = String(value);
  const [exact, rounded] = [parsePlain(text), parsePlain(String(Number(text)))];
  return exact && exact.digits === rounded?.digits && exact.exponent === rounded.exponent ? Number(text) : text;
}

export function splitRequest({ items, ...fields }: Record<string, unknown>): ParsedRequest {
  return { fields: Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, plainData(value)])), items };
}

/** Parses the body of a JSON request without losing a digit. */
export function parseRequest(body: Uint8Array, onDecoded?: () => void): ParsedRequest {
  if (body.length > LIMITS.bytes) throw tooManyBytes();
  if (!isUtf8(body)) throw new InputError('A JSON request must be encoded in UTF-8.');
  const parser = new JsonParser(new TextDecoder().decode(body), MOST_VALUES);
  onDecoded?.();
  const request = parser.value();
  if (!parser.isAtEnd) throw parser.unexpected('the end');
  if (!isRecord(request)) {
    throw new InputError('A request must be an object, such as { "items": [20, 25, 46] }.', { field: 'items' });
  }
  return splitRequest(request);
}
