import Papa from 'papaparse';
import { lineError } from '../input-error.js';
import type { PointTrust } from '../items/decimal-mark.js';
import { LIMITS } from '../limits.js';
import type { Table } from '../table/table.js';
import { counted } from '../wording.js';
import { eachLine } from './lines.js';

/** The parser makes a whole row before it hands any of it over. */
const MOST_LINE_CHARACTERS = 64 * LIMITS.columns;
/** Spreadsheets write semicolons where the comma marks decimals. */
const POINT_TRUST: Partial<Record<string, PointTrust>> = { ',': 'likely', ';': 'doubtful' };

/** The parser takes a quote after a space as text. Each quoted cell is matched whole, so that its inside is safe. */
function withoutPaddedQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(?<=^|[\\n${delimiter}]) *("[^"]*(?:""[^"]*){0,1000}")`, 'g'), '$1');
}

function checkLineLengths(text: string): void {
  eachLine(text, ({ length }, line) => {
    if (length <= MOST_LINE_CHARACTERS) return true;
    const cause = `the row is longer than the limit of ${counted(MOST_LINE_CHARACTERS)} characters.`;
    throw lineError(line, cause, { limit: MOST_LINE_CHARACTERS });
  });
}

function lineFeedsIn(cell: string): number {
  return cell.includes('\n') ? cell.split('\n').length - 1 : 0;
}

/** A table after RFC 4180, with any delimiter. */
export function delimitedTable(text: string, delimiter: string): Table {
  checkLineLengths(text);
  const source = withoutPaddedQuotes(text, delimiter);
  // Many programs write tab-separated text with no quoting at all, so that a quote in it is just a character.
  const isQuoted = delimiter !== '\t' || !/(?:^|\t)"[^"\t\n]*"[^"\t\n]/m.test(source);
  return {
    format: delimiter === '\t' ? 'tsv' : 'csv',
    pointTrust: POINT_TRUST[delimiter] ?? 'unknown',
    delimiter,
    eachRow(visit) {
      let line = 1;
      Papa.parse<string[]>(source, {
        delimiter,
        newline: '\n',
        quoteChar: isQuoted ? '"' : '\0',
        // The fast mode splits the whole text at once.
        fastMode: false,
        step({ data: cells, errors }, parser) {
          const lineFeeds = cells.reduce((count, cell) => count + lineFeedsIn(cell), 0);
          // A stray quote is harmless inside one cell. Across lines, it has swallowed rows.
          if (errors.some(({ code }) => code === 'MissingQuotes' || lineFeeds > 0)) {
            throw lineError(line, 'a cell opens with a quote that is not closed where the cell ends.');
          }
          for (let column = 0; column < cells.length; column++) cells[column] = cells[column].trim();
          if (!visit(cells, line)) parser.abort();
          line += 1 + lineFeeds;
        },
      });
    },
  };
}
