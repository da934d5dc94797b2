import type { ReadingOptions } from '../options.js';
import type { Reading } from '../reading.js';
import { candidatesIn } from '../table/candidates.js';
import { chooseByName, isSameName } from '../table/choose-by-name.js';
import { question, sheetOffer } from '../table/question.js';
import { readTable } from '../table/read-table.js';
import { wantedRuleColumns } from '../table/rule-columns.js';
import { surveyOf } from '../table/survey.js';
import type { Table } from '../table/table.js';
import { listed } from '../wording.js';
import { Archive, damaged } from './archive.js';
import { readSheet, type Sheet } from './sheet.js';
import { openWorkbook } from './workbook.js';

interface NamedSheet extends Sheet {
  readonly name: string;
  /** From 1, hidden sheets included. */
  readonly number: number;
}

function tableOf({ name, rows }: NamedSheet): Table {
  return {
    format: 'xlsx',
    pointTrust: 'unknown',
    sheet: name,
    eachRow: (visit) => void rows.every(({ cells, line }) => visit(cells, line)),
  };
}

/** The one sheet that holds values, where the others are covers and notes. */
function chooseSheet(sheets: readonly NamedSheet[], options: ReadingOptions): NamedSheet {
  if (sheets.length === 1) return sheets[0];
  const surveyed = sheets.map((sheet) => ({ sheet, survey: surveyOf(tableOf(sheet), options) }));
  const column = options.column ?? wantedRuleColumns(options).at(0);
  const naming = surveyed.filter(({ survey }) =>
    survey.columns.some(({ name }) => column !== undefined && isSameName(name, column)),
  );
  const withValues = surveyed.filter(({ sheet, survey }) =>
    candidatesIn(survey, tableOf(sheet)).plausible.some((column) => column.numbers.length > 1),
  );
  const withAmounts =
    withValues.length > 0
      ? withValues
      : surveyed.filter(({ sheet, survey }) =>
          candidatesIn(survey, tableOf(sheet)).plausible.some(({ texts }) => texts.length > 1),
        );
  const plausible = (naming.length > 0 ? naming : withAmounts).map(({ sheet }) => sheet);
  if (plausible.length > 1) {
    const choices = plausible.map(({ name }) => name);
    const message = `Several sheets could hold the values. Set sheet to ${listed(choices, 'or')}.`;
    throw question(
      'sheet',
      message,
      plausible.map((sheet) => sheetOffer(sheet.name, sheet.number, () => tableOf(sheet), options)),
    );
  }
  // With none, the longest sheet gives the most useful error.
  return (
    plausible.at(0) ?? sheets.reduce((longest, sheet) => (sheet.rows.length > longest.rows.length ? sheet : longest))
  );
}

export async function readXlsx(bytes: Buffer, options: ReadingOptions): Promise<Reading> {
  const archive = await Archive.open(bytes);
  const workbook = await openWorkbook(archive);
  const names = workbook.sheets.map(({ name }) => name);
  const entries =
    options.sheet === undefined
      ? workbook.sheets.filter(({ isHidden }) => !isHidden)
      : [workbook.sheets[chooseByName(names, options.sheet, 'sheet')]];
  if (entries.length === 0) throw damaged('it has no visible sheet');

  const sheets: NamedSheet[] = [];
  for (const { name, path } of entries) {
    const xml = await archive.text(path);
    if (xml === null) throw damaged('a sheet is missing');
    const cellsSoFar = sheets.reduce((count, { cellCount }) => count + cellCount, 0);
    sheets.push({ name, number: names.indexOf(name) + 1, ...readSheet(xml, workbook, cellsSoFar) });
  }
  const sheet = chooseSheet(sheets, options);
  const reading = readTable(tableOf(sheet), options, sheet.hiddenRows.warnings('Included', 'hidden row'));
  return { ...reading, summary: { ...reading.summary, sheets: names } };
}
