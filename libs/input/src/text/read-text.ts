import { InputError } from '../input-error.js';
import type { FileOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { readTable } from '../table/read-table.js';
import { findColumns } from './find-columns.js';
import { layoutOf } from './layout.js';
import { sampleOf, singleColumn } from './lines.js';
import { readList } from './plain-list.js';

/** Reads any text but JSON. */
export async function readText(text: string, options: FileOptions, warnings: string[]): Promise<Reading> {
  const sample = sampleOf(text);
  if (sample.length === 0) {
    throw new InputError('The input is empty: at least two items are needed.', { field: 'items' });
  }
  const layout = layoutOf(sample, options, warnings);
  if (typeof layout === 'object') return readList(text, layout, options, warnings);
  const table = layout === 'column' ? singleColumn(text) : await findColumns(text, sample, options, warnings);
  return readTable(table, options, warnings);
}
