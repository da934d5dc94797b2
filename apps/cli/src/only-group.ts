import type { WholeResult } from '@ssr/contract';
import { UsageError } from './failure.js';
import { print } from './terminal/output.js';

/** @param count How many groups the request has, if it is grouped. */
export function checkOnlyGroup(onlyGroup: number, count: number | undefined): void {
  if (count === undefined) throw new UsageError('--only-group needs a request with groups, such as --groups 4.');
  if (onlyGroup < 1 || onlyGroup > count) {
    throw new UsageError(`--only-group is ${onlyGroup}, but the groups are numbered from 1 to ${count}.`);
  }
}

/** One label a line, for a script. An item without one shows its value. */
export function printGroup(result: WholeResult, onlyGroup: number): void {
  checkOnlyGroup(onlyGroup, result.groups?.length);
  print(result.groups?.[onlyGroup - 1].items.map(({ label, value }) => label || value) ?? []);
}
