import type { BriefResult, GroupedResult, WholeResult } from './wire/index.js';

export function isGrouped(result: WholeResult): result is GroupedResult {
  return result.groups !== undefined;
}

/** Whether a job's result has its items, as it does up to 1,000 of them. */
export function hasLists(result: BriefResult): result is WholeResult {
  return (result.groups ?? [result.heavy, result.light]).every(({ items }) => items !== undefined);
}
