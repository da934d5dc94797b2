import { toReading, type Source } from '../items/to-reading.js';
import type { ReadingOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { quoted } from '../wording.js';
import { dressOf, isNumeric } from './column-kinds.js';
import { labelColumn } from './label-column.js';
import { readColumns } from './read-columns.js';
import { ruleColumns } from './rule-columns.js';
import { surveyOf, type Column, type Survey } from './survey.js';
import { ALL_COLUMNS, type Table } from './table.js';
import { isBareGrid, valueColumn } from './value-column.js';
import { isYear } from './vocabulary.js';

/** Where nothing names the columns, says what was assumed. */
function assumptions(survey: Survey, values: Column, table: Table, ruled: readonly Column[]): string[] {
  const { header, body, columns } = survey;
  if (
    isBareGrid(survey, table) &&
    columns.filter((column) => isNumeric(column) && !ruled.includes(column)).length > 1
  ) {
    return [`Read only column ${values.choice}. Set column=${ALL_COLUMNS} to make every number an item.`];
  }
  if (header && columns.length === 1 && values.role === null) {
    return [`Took ${quoted(values.name)} (line ${header.line}) as the heading.`];
  }
  const [first = '', ...rest] = values.numbers;
  if (header || table.names || columns.length === 1 || !isYear(first) || first.endsWith('00') || rest.some(isYear))
    return [];
  return [`Took ${first} (line ${body[0].line}) as a value. If it heads the column, set column=${first}.`];
}

/** Finds the header, the values and the labels of a table, and reads them with the rules that are named. */
export function readTable(table: Table, options: ReadingOptions, warnings: string[]): Reading {
  const survey = surveyOf(table, options);
  const { columns } = survey;
  const rules = ruleColumns(columns, options);
  const ruled = rules.map(([, column]) => column);
  const { values, setAside } = valueColumn(survey, table, ruled, options, warnings);
  // Beside "2210 mAh", a column of "45 mΩ" holds figures too, and makes no label.
  const alike = values.texts.length > values.numbers.length ? columns.filter((column) => dressOf(column)) : [];
  const labels = labelColumn(survey, [values, ...ruled, ...alike], options);
  if (options.column === undefined) warnings.push(...assumptions(survey, values, table, ruled));
  const signed = readColumns(table, survey, { values, labels, rules }, options, warnings);

  const source: Source = { format: table.format };
  if (table.sheet !== undefined) source.sheet = table.sheet;
  if (values.name !== '' || columns.length > 1) {
    const isOffered = (column: Column): boolean =>
      (isNumeric(column) || setAside.has(column) || alike.includes(column)) && !ruled.includes(column);
    source.column = values.choice;
    source.columns = columns.filter((column) => column === values || isOffered(column)).map(({ choice }) => choice);
  }
  if (labels) source.labelColumn = labels.choice;
  for (const [rule, { choice }] of rules) source[`${rule}Column`] = choice;
  return { ...toReading(signed, source, options, warnings), columnNames: columns.map(({ choice }) => choice) };
}
