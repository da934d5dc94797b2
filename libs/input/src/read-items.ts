import { LIMITS } from '@ssr/contract';
import { isCell, isRecord, type Cell } from './cell.js';
import { InputError, tooManyItems } from './input-error.js';
import { exactValues } from './items/exact-values.js';
import { itemError, NO_PLACES, RULE_NAMES, type GivenItems, type RuleName } from './items/given-items.js';
import { toReading, writtenValues } from './items/to-reading.js';
import type { ReadingOptions } from './options.js';
import type { Reading } from './reading.js';
import { described, listed, quoted, suggestion } from './wording.js';

export const ITEM_FIELDS: readonly string[] = ['label', 'value', ...RULE_NAMES];

function listOf(items: unknown): ArrayLike<unknown> {
  if (Array.isArray(items) || (ArrayBuffer.isView(items) && 'length' in items)) return items as ArrayLike<unknown>;
  const found = items === undefined ? 'but it is missing' : `not ${described(isCell(items) ? String(items) : items)}`;
  const message = `items must be a list of numbers, decimal strings or { label, value } objects, ${found}.`;
  throw new InputError(message, { field: 'items' });
}

function labelOf(item: Record<string, unknown>, index: number): string | null {
  for (const field in item) {
    if (ITEM_FIELDS.includes(field)) continue;
    const cause = `unknown field ${quoted(field)}; an item has only ${listed(ITEM_FIELDS, 'and')}.`;
    throw itemError(NO_PLACES, index, cause + suggestion(field, ITEM_FIELDS));
  }
  if (item.value === undefined) throw itemError(NO_PLACES, index, 'the field "value" is missing.');
  const label = item.label ?? null;
  if (label === null || typeof label === 'string') return label;
  throw itemError(NO_PLACES, index, 'the label must be a string.');
}

function ruleCellOf(item: Record<string, unknown>, rule: RuleName, index: number): Cell {
  const cell = item[rule] ?? '';
  if (isCell(cell)) return typeof cell === 'string' ? cell.trim() : cell;
  const wanted = rule === 'group' ? 'a whole number from 1' : 'a string';
  throw itemError(NO_PLACES, index, `${rule} must be ${wanted}, not ${described(cell)}.`);
}

/** Checks the shape of a request's items. */
function givenItems(items: unknown): GivenItems {
  const list = listOf(items);
  if (list.length > LIMITS.items) throw tooManyItems();
  const cells = new Array<Cell>(list.length);
  let labels: (string | null)[] | null = null;
  const ruleCells: Partial<Record<RuleName, Cell[]>> = {};
  for (let index = 0; index < list.length; index++) {
    let value = list[index];
    if (isRecord(value)) {
      const label = labelOf(value, index);
      if (label !== null) (labels ??= new Array<string | null>(list.length).fill(null))[index] = label;
      for (const rule of RULE_NAMES) {
        const cell = ruleCellOf(value, rule, index);
        if (cell !== '') (ruleCells[rule] ??= new Array<Cell>(list.length).fill(''))[index] = cell;
      }
      value = value.value;
    }
    if (!isCell(value)) throw itemError(NO_PLACES, index, `${described(value)} is not a number.`);
    cells[index] = typeof value === 'string' ? value.trim() : value;
  }
  return { cells, labels, ruleCells, ...NO_PLACES };
}

/**
 * Reads the `items` of a request: numbers, bigints, decimal strings and `{ label, value }`, perhaps with rules.
 * A string is a plain decimal, unless `decimal` names the convention that it is written in.
 */
export function readItems(items: unknown, options: ReadingOptions = {}): Reading {
  const given = givenItems(items);
  const warnings: string[] = [];
  const table = options.decimal
    ? writtenValues(given, 'certain', options, warnings)
    : exactValues(given, null, warnings);
  return toReading(table, { format: 'items' }, options, warnings);
}
