import type { WholeResult } from '@ssr/contract';
import { csvPieces, jsonPieces, resultToCsv, type ResultInParts } from '@ssr/results';
import { utf8Of } from '@ssr/threads';

export const RESULT_FORMATS = ['json', 'csv'] as const;
export type ResultFormat = (typeof RESULT_FORMATS)[number];

export function renderResult(result: WholeResult, format: ResultFormat): Uint8Array {
  return new TextEncoder().encode(format === 'csv' ? resultToCsv(result) : JSON.stringify(result));
}

/** The same bytes, with only one item at a time in memory. */
export function renderInParts(parts: ResultInParts, format: ResultFormat, expectedBytes: number): Uint8Array {
  return utf8Of(format === 'csv' ? csvPieces(parts) : jsonPieces(parts), expectedBytes);
}
