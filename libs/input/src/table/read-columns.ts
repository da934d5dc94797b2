import { spellOutDurations } from '../items/duration-text.js';
import { placeOf, type GivenItems, type SignedItems } from '../items/given-items.js';
import { writtenValues } from '../items/to-reading.js';
import type { ReadingOptions } from '../options.js';
import { collectRows, type Chosen } from './collect-rows.js';
import type { Survey } from './survey.js';
import { textOf, type Table } from './table.js';
import { withoutTotals } from './total-rows.js';
import { isYear } from './vocabulary.js';

/** A year with no label, straight below the header, may be the header's second row. */
function yearBelowHeader(given: GivenItems): string[] {
  const first = textOf(given.cells[0]);
  if (given.labels?.[0] !== null || !given.labels[1] || !isYear(first)) return [];
  return [`Took ${first} (${placeOf(given, 0)}) as a value. Remove the row if it is part of the header.`];
}

/** The items in the chosen columns, without the total rows. */
export function readColumns(
  table: Table,
  survey: Survey,
  chosen: Chosen,
  options: ReadingOptions,
  warnings: string[],
): SignedItems {
  const { given, signs } = collectRows(table, survey, chosen, warnings);
  if (survey.header) warnings.push(...yearBelowHeader(given));
  spellOutDurations(given.cells, chosen.values.name, chosen.values.texts);
  // Rates and coordinates may come from another program, in its own convention.
  const neighbours = survey.columns
    .filter((column) => column !== chosen.values && column.role === 'value')
    .flatMap(({ numbers }) => numbers);
  return withoutTotals(writtenValues(given, table.pointTrust, options, warnings, neighbours), signs, warnings);
}
