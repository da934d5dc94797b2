import { printable } from './printable.js';

/** Some terminals report a width of 0. */
const FALLBACK_COLUMNS = 80;

export function widthOf(terminal: NodeJS.WriteStream): number {
  return terminal.columns || FALLBACK_COLUMNS;
}

/** Lines up the cells. The last column is not padded, so it suits text of any width. */
export function tableLines(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, column) => cells.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
}
