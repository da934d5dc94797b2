import { assembled, csvPieces, jsonPieces, resultToCsv, type ResultInParts } from '@ssr/results';
import { pipeCsv, pipeJson, printCsv, printJson } from './output.js';

/* A file or a pipe may get a million items, so they are made as they are written. */

export async function printJsonResult(parts: ResultInParts): Promise<void> {
  if (process.stdout.isTTY) printJson(assembled(parts));
  else await pipeJson(jsonPieces(parts));
}

export async function printCsvResult(parts: ResultInParts): Promise<void> {
  if (process.stdout.isTTY) printCsv(resultToCsv(assembled(parts)));
  else await pipeCsv(csvPieces(parts));
}
