/** A number that its format marks as one, in the notation of JSON. No convention applies to it. */
export class BareNumber {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** What a file or a request holds in one place. Text is trimmed, and a blank is the empty string. */
export type Cell = string | number | bigint | BareNumber;

export function isCell(value: unknown): value is Cell {
  const type = typeof value;
  return type === 'string' || type === 'number' || type === 'bigint' || value instanceof BareNumber;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof BareNumber);
}
