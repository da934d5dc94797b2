import { assembled, csvPieces, jsonPieces, resultToCsv, type ResultInParts } from '@ssr/results';
import { printCsv, printJson } from './output.js';
import { printable } from './printable.js';

/* A file or a pipe may get a million items, so they are made and written a batch at a time. */

const BATCH_CHARACTERS = 2 ** 16;

export async function printJsonResult(parts: ResultInParts): Promise<void> {
  if (process.stdout.isTTY) printJson(assembled(parts));
  else if (await writeAll(jsonPieces(parts), printable)) await write('\n');
}

export async function printCsvResult(parts: ResultInParts): Promise<void> {
  if (process.stdout.isTTY) printCsv(resultToCsv(assembled(parts)));
  else await writeAll(csvPieces(parts), (text) => text);
}

async function writeAll(pieces: Iterable<string>, escape: (text: string) => string): Promise<boolean> {
  let batch = '';
  for (const piece of pieces) {
    if ((batch += piece).length < BATCH_CHARACTERS) continue;
    if (!(await write(escape(batch)))) return false;
    batch = '';
  }
  return write(escape(batch));
}

/** Waits for a slow reader. False after a failure, which `tolerateClosedPipes` deals with. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}
