import { placeOf, type GivenItems } from '../items/given-items.js';
import { toReading, writtenValues, type Source } from '../items/to-reading.js';
import type { ReadingOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { quoted } from '../wording.js';
import { collectRows } from './collect-rows.js';
import { labelColumn } from './label-column.js';
import { ruleColumns } from './rule-columns.js';
import { surveyOf, type Column, type Survey } from './survey.js';
import { ALL_COLUMNS, textOf, type Table } from './table.js';
import { withoutTotals } from './total-rows.js';
import { isBareGrid, isNumeric, namedValueColumn, valueColumn } from './value-column.js';
import { isYear } from './vocabulary.js';

/** Where nothing names the columns, says what was assumed. */
function assumptions(survey: Survey, values: Column, table: Table): string[] {
  const { header, body, columns } = survey;
  if (isBareGrid(survey, table) && columns.filter(isNumeric).length > 1) {
    return [`Read only column ${values.choice}. Set column=${ALL_COLUMNS} to make every number an item.`];
  }
  if (header?.cells.length === 1 && columns.length === 1 && values.role === null) {
    return [`Took ${quoted(values.name)} (line ${header.line}) as the heading.`];
  }
  const [first = '', ...rest] = values.numbers;
  if (header || table.names || columns.length === 1 || !isYear(first) || first.endsWith('00') || rest.some(isYear))
    return [];
  return [`Took ${first} (line ${body[0].line}) as a value. If it heads the column, set column=${first}.`];
}

/** A year with no label, straight below the header, may be the header's second row. */
function yearBelowHeader(given: GivenItems): string[] {
  const first = textOf(given.cells[0]);
  if (given.labels?.[0] !== null || !given.labels[1] || !isYear(first)) return [];
  return [`Took ${first} (${placeOf(given, 0)}) as a value. Remove the row if it is part of the header.`];
}

/** Finds the header, the values and the labels of a table, and reads them. */
export function readTable(table: Table, options: ReadingOptions, warnings: string[]): Reading {
  const survey = surveyOf(table, options);
  const rules = ruleColumns(survey.columns, options);
  const ruled = rules.map(([, column]) => column);
  const unruled = { ...survey, columns: survey.columns.filter((column) => !ruled.includes(column)) };
  const values = namedValueColumn(survey, options) ?? valueColumn(unruled, table);
  const labels = labelColumn(survey, [values, ...ruled], options);
  if (options.column === undefined) warnings.push(...assumptions(unruled, values, table));
  const { given, suspects } = collectRows(table, survey, { values, labels, rules }, warnings);
  if (survey.header) warnings.push(...yearBelowHeader(given));
  const signed = withoutTotals(writtenValues(given, table.pointTrust, options, warnings), suspects, warnings);

  const source: Source = { format: table.format };
  if (table.sheet !== undefined) source.sheet = table.sheet;
  if (values.name !== '' || survey.columns.length > 1) {
    source.column = values.choice;
    source.columns = survey.columns
      .filter((column) => column === values || (isNumeric(column) && !ruled.includes(column)))
      .map(({ choice }) => choice);
  }
  if (labels) source.labelColumn = labels.choice;
  for (const [rule, { choice }] of rules) source[`${rule}Column`] = choice;
  return { ...toReading(signed, source, options, warnings), columnNames: survey.columns.map(({ choice }) => choice) };
}
