import { InputError } from '../input-error.js';
import type { FileOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { readTable } from '../table/read-table.js';
import { findColumns } from './find-columns.js';
import { isLineOfAmounts, layoutOf } from './layout.js';
import { sampleOf, singleColumn, type Line } from './lines.js';
import { commasAreInside } from './number-lines.js';
import { withoutListMarks } from './pasted-lists.js';
import { readList } from './plain-list.js';

async function readSampled(
  text: string,
  sample: readonly Line[],
  options: FileOptions,
  warnings: string[],
): Promise<Reading> {
  if (sample.length === 0) {
    throw new InputError('The input is empty: at least two items are needed.', { field: 'items' });
  }
  const layout = layoutOf(sample, options, warnings);
  if (typeof layout === 'object') return readList(text, layout, options, warnings);
  const table = layout === 'column' ? singleColumn(text) : await findColumns(text, sample, options, warnings);
  return readTable(table, options, warnings);
}

/** Reads any text but JSON and XML. */
export function readText(text: string, options: FileOptions, warnings: string[]): Promise<Reading> {
  const sample = sampleOf(text);
  const unmarked = withoutListMarks(text, sample, options, warnings);
  return readSampled(unmarked ?? text, unmarked === null ? sample : sampleOf(unmarked), options, warnings);
}

/** What stood in brackets is one list, however its lines are broken. */
export function readBracketed(inside: string, options: FileOptions, warnings: string[]): Reading {
  const sample = sampleOf(inside);
  const text = sample
    .map((line) => line.text.trim())
    .join('\n')
    .replace(/(?<=\d,\d+,)\n/g, '')
    .replaceAll('\n', ' ');
  if (isLineOfAmounts(text))
    return readList(inside, { firstLine: 1, commasAreInside: true, hasUnits: true }, options, warnings);
  const lines = [{ text, line: sample.at(0)?.line ?? 1 }];
  const layout = { firstLine: 1, commasAreInside: commasAreInside({ lines, hasHeading: false }, options) };
  return readList(inside, layout, options, warnings);
}
