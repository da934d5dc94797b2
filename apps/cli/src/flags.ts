import { InvalidArgumentError, Option, type Command } from 'commander';
import type { FileOptions } from '@ssr/client';

const SOLVING = 'Solving:';
const READING = 'Reading the file (detected unless given):';

/** The flag for each field of a request. Their values are checked where those of any request are. */
const REQUEST_FLAGS: Record<string, [syntax: string, help: string, group: string] | undefined> = {
  problem: ['--problem <name>', 'ratio (default): items may be left out; partition: all are used', SOLVING],
  epsilon: [
    '--epsilon <number>',
    "prove the answer within 1 + epsilon of the optimum; 0 proves the optimum (default: 1e-9, or 1e-3 for the paper's algorithms)",
    SOLVING,
  ],
  algorithm: ['--algorithm <name>', 'auto (default), paper-exact or paper-approx', SOLVING],
  timeLimitSeconds: ['--time-limit <seconds>', 'then stop, with the best answer so far', SOLVING],
  column: ['--column <name>', 'the column of values, by name or by number from 1', READING],
  labelColumn: ['--label-column <name>', 'the column of labels', READING],
  sheet: ['--sheet <name>', 'the sheet of an xlsx file', READING],
  decimal: ['--decimal <mark>', 'point or comma', READING],
  negatives: ['--negatives <rule>', 'skip, or absolute to drop the sign (default: refuse them)', READING],
};

/** As commander hands them over: a flag that was not given is absent. */
export interface RequestFlags extends Omit<FileOptions, 'timeLimitSeconds' | 'fileName'> {
  timeLimit?: string;
}

export function addRequestFlags(command: Command): Command {
  command.argument('<file>', 'a list, CSV, TSV, JSON, JSON Lines or xlsx file; - for standard input');
  for (const flag of Object.values(REQUEST_FLAGS)) {
    if (flag) command.addOption(new Option(flag[0], flag[1]).helpGroup(flag[2]));
  }
  return command;
}

export function requestFields({ timeLimit, ...fields }: RequestFlags): FileOptions {
  // Every reader of a request takes a number as text too, and can then quote a bad one as it was typed.
  return timeLimit === undefined ? fields : { ...fields, timeLimitSeconds: timeLimit as unknown as number };
}

export function flagFor(field: string): string | undefined {
  return Object.hasOwn(REQUEST_FLAGS, field) ? REQUEST_FLAGS[field]?.[0].split(' ')[0] : undefined;
}

export function wholeNumber(text: string): number {
  if (!/^[-+]?\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}
