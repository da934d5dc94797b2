import { assembled, csvPieces, jsonPieces, resultToCsv, type ResultInParts } from '@ssr/results';
import { printCsv, printJson } from './output.js';
import { printable } from './printable.js';

/* A file or a pipe may get a million items, so they are made and written a batch at a time. */

const BATCH_CHARACTERS = 2 ** 16;

export async function printJsonResult(parts: ResultInParts): Promise<void> {
  if (process.stdout.isTTY) return printJson(assembled(parts));
  for (const batch of batchesOf(jsonPieces(parts))) if (!(await write(printable(batch)))) return;
  await write('\n');
}

export async function printCsvResult(parts: ResultInParts): Promise<void> {
  if (process.stdout.isTTY) return printCsv(resultToCsv(assembled(parts)));
  for (const batch of batchesOf(csvPieces(parts))) if (!(await write(batch))) return;
}

/** Waits for a slow reader. False after a failure, which `tolerateClosedPipes` deals with. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

function* batchesOf(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    if ((batch += piece).length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}
