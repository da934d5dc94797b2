import { LIMITS } from '@ssr/contract';
import { isCell, isRecord, type Cell } from '../cell.js';
import { tooMany, tooManyItems } from '../input-error.js';
import { readingOptionsOf, type ReadingOptions } from '../options.js';
import { readItems } from '../read-items.js';
import type { FileReading, Reading } from '../reading.js';
import { chooseByName } from '../table/choose-by-name.js';
import { question, sheetOffer } from '../table/question.js';
import { readTable } from '../table/read-table.js';
import type { Table } from '../table/table.js';
import { listed } from '../wording.js';
import { JsonParser } from './parse-json.js';
import { splitRequest } from './parse-request.js';
import { areRuledItems, unreadRuleWarnings, withRuleFields } from './request-items.js';

const MOST_VALUES = 10 * LIMITS.items;
/** Records with few fields in common would make a table far larger than their text. */
const MOST_CELLS = 64 * LIMITS.items;

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  if (isCell(value)) return value;
  if (typeof value === 'boolean') return String(value);
  return value === null ? '' : Array.isArray(value) ? '[…]' : '{…}';
}

/** A record is a row with named cells, a list is a row, and a bare value is a record's `value`. */
function tableOf(rows: readonly unknown[], lines: readonly number[] | null): Table {
  const places = new Map<string, number>();
  const isRows = rows.every(Array.isArray);
  for (const row of isRows ? [] : rows) {
    for (const name of isRecord(row) ? Object.keys(row) : ['value'])
      if (!places.has(name)) places.set(name, places.size);
    if (places.size > LIMITS.columns) throw tooMany('fields', LIMITS.columns);
  }
  if (rows.length * places.size > MOST_CELLS) throw tooMany('cells', MOST_CELLS);
  const names = [...places.keys()];
  const cellsOf = (row: unknown): Cell[] => {
    if (isRows) return (row as unknown[]).map(cellOf);
    const record = isRecord(row) ? row : { value: row };
    return names.map((name) => (Object.hasOwn(record, name) ? cellOf(record[name]) : ''));
  };
  return {
    format: lines ? 'jsonl' : 'json',
    pointTrust: 'certain',
    names: isRows ? undefined : names,
    isList: !lines,
    eachRow: (visit) => void rows.every((row, at) => visit(cellsOf(row), lines ? lines[at] : at)),
  };
}

function readAsItems(items: unknown, options: ReadingOptions, warnings: string[]): Reading {
  const { table, summary, warnings: own } = readItems(items, options);
  return { table, summary: { ...summary, format: 'json' }, warnings: [...warnings, ...own] };
}

function readRows(rows: readonly unknown[], options: ReadingOptions, warnings: string[]): Reading {
  // Bare numbers leave nothing to detect.
  if (options.column === undefined && rows.every((row) => isCell(row) && typeof row !== 'string')) {
    return readAsItems(rows, options, warnings);
  }
  return readRecords(rows, null, options, warnings);
}

function readRecords(
  rows: readonly unknown[],
  lines: readonly number[] | null,
  options: ReadingOptions,
  warnings: string[],
): Reading {
  const table = tableOf(rows, lines);
  warnings.push(...unreadRuleWarnings(table.names ?? [], options));
  return readTable(table, options, warnings);
}

/** `{ "data": [...] }` wraps its rows; `{ "Alice": 10, "Bob": 20 }` maps labels to values. */
function rowsIn(object: Record<string, unknown>, options: ReadingOptions): readonly unknown[] {
  const { sheet } = options;
  const lists = Object.keys(object).filter((name) => Array.isArray(object[name]));
  if (lists.length === 0) {
    return Object.entries(object).map(([label, value]) => (isRecord(value) ? { label, ...value } : { label, value }));
  }
  if (lists.length > 1 && sheet === undefined) {
    const message = `Several lists could hold the items. Set sheet to ${listed(lists, 'or')}.`;
    const offers = lists.map((name, at) =>
      sheetOffer(name, at + 1, () => tableOf(object[name] as unknown[], null), options),
    );
    throw question('sheet', message, offers);
  }
  return object[lists[sheet === undefined ? 0 : chooseByName(lists, sheet, 'sheet')]] as unknown[];
}

function readObject(object: Record<string, unknown>, options: ReadingOptions, warnings: string[]): FileReading {
  if (!Object.hasOwn(object, 'items')) {
    const rows = rowsIn(object, options);
    const ignored = Object.keys(object).filter((name) => object[name] !== rows);
    if (ignored.length > 0 && ignored.length < Object.keys(object).length) {
      warnings.push(`Ignored ${listed(ignored, 'and')}. A request with options has its list under "items".`);
    }
    return { ...readRows(rows, options, warnings), fields: {} };
  }
  const { fields, items } = splitRequest(object);
  const given = Object.entries(options).filter(([, value]) => (value as unknown) !== undefined);
  const merged = {
    ...readingOptionsOf({ ...fields, ...Object.fromEntries(given) }),
    ...(options.isGrouped && { isGrouped: true as const }),
  };
  if (!Array.isArray(items) || areRuledItems(items, merged)) return { ...readAsItems(items, merged, warnings), fields };
  return { ...readRows(items, withRuleFields(items, merged), warnings), fields };
}

/** Reads JSON or JSON Lines: a list of values, records or rows, or a whole request. */
export function readJson(text: string, options: ReadingOptions, warnings: string[]): FileReading {
  const parser = new JsonParser(text, MOST_VALUES);
  const values: unknown[] = [];
  const lines: number[] = [];
  while (!parser.isAtEnd) {
    if (values.length === LIMITS.items) throw tooManyItems();
    if (parser.line === lines.at(-1)) throw parser.unexpected('the end of the line');
    lines.push(parser.line);
    values.push(parser.value());
  }
  if (values.length > 1) return { ...readRecords(values, lines, options, warnings), fields: {} };
  const [value] = values;
  if (isRecord(value)) return readObject(value, options, warnings);
  return { ...readRows(value as unknown[], options, warnings), fields: {} };
}
