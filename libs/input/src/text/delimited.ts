import { LIMITS } from '@ssr/contract';
import Papa from 'papaparse';
import { lineError } from '../input-error.js';
import type { PointTrust } from '../items/decimal-mark.js';
import type { RowVisitor, Table } from '../table/table.js';
import { rowTooLong } from './lines.js';

/** Spreadsheets write semicolons where the comma marks decimals. */
const POINT_TRUST: Partial<Record<string, PointTrust>> = { ',': 'likely', ';': 'doubtful' };
/** Many programs write tab-separated text with no quoting at all, so that a quote in it is just a character. */
const LITERAL_QUOTES = /(?:^|\t)"[^"\t\n]*" *[^"\t\n ]/m;

/** The parser takes a quote after a space as text. Each quoted cell is matched whole, so that its inside is safe. */
function withoutPaddedQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(?<=^|[\\n${delimiter}]) *("[^"]*(?:""[^"]*)*")`, 'g'), '$1');
}

function lineFeedsIn(cell: string): number {
  return cell.includes('\n') ? cell.split('\n').length - 1 : 0;
}

/** The parser builds a whole row before it hands any of it over, so it is given the text in bounded blocks. */
function parseRows(text: string, config: { delimiter: string; quoteChar: string }, visit: RowVisitor): void {
  const state = { line: 1, isStopped: false };
  for (let start = 0; start < text.length && !state.isStopped;) {
    const firstLine = state.line;
    const isLast = text.length - start <= LIMITS.rowCharacters;
    const end = isLast ? text.length : text.lastIndexOf('\n', start + LIMITS.rowCharacters);
    if (end < start) throw rowTooLong(firstLine);
    // A closing quote with spaces after it needs a line end, which adds an empty row that is not in the text.
    // Otherwise the block stays a slice of the text, and so do the labels: neither is a copy.
    const lines = isLast ? `${text.slice(start)}\n` : text.slice(start, end + 1);
    const block = withoutPaddedQuotes(lines, config.delimiter).replace(/^\ufeff/, '');
    let consumed = 0;
    Papa.parse<string[]>(block, {
      ...config,
      newline: '\n',
      fastMode: false,
      step({ data: cells, errors, meta }, parser) {
        if (consumed === block.length) return;
        consumed = meta.cursor;
        const isUnclosed = errors.some(({ code }) => code === 'MissingQuotes');
        // The cell may close in the next block, which will start with this row.
        if (isUnclosed && !isLast && state.line > firstLine) {
          parser.abort();
          return;
        }
        let lineFeeds = 0;
        for (let place = 0; place < cells.length; place++) {
          lineFeeds += lineFeedsIn(cells[place]);
          cells[place] = cells[place].trim();
        }
        // A stray quote is harmless inside one cell. Across lines, it has swallowed rows.
        if (isUnclosed || (errors.length > 0 && lineFeeds > 0)) {
          throw lineError(state.line, 'a cell opens with a quote that is not closed where the cell ends.');
        }
        state.isStopped = !visit(cells, state.line);
        state.line += 1 + lineFeeds;
        if (state.isStopped) parser.abort();
      },
    });
    if (isLast) return;
    for (let line = firstLine; line < state.line; line++) start = text.indexOf('\n', start) + 1;
  }
}

/** A table after RFC 4180, with any delimiter. */
export function delimitedTable(text: string, delimiter: string): Table {
  const quoteChar = delimiter === '\t' && LITERAL_QUOTES.test(text) ? '\0' : '"';
  return {
    format: delimiter === '\t' ? 'tsv' : 'csv',
    pointTrust: POINT_TRUST[delimiter] ?? 'unknown',
    delimiter,
    eachRow: (visit) => parseRows(text, { delimiter, quoteChar }, visit),
  };
}
