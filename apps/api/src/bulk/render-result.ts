import type { WholeResult } from '@ssr/contract';
import { resultToCsv } from '@ssr/results';

export const RESULT_FORMATS = ['json', 'csv'] as const;
export type ResultFormat = (typeof RESULT_FORMATS)[number];

export function renderResult(result: WholeResult, format: ResultFormat): Uint8Array {
  return new TextEncoder().encode(format === 'csv' ? resultToCsv(result) : JSON.stringify(result));
}
