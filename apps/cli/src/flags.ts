import { InvalidArgumentError, Option, type Command } from 'commander';
import type { FileOptions } from '@ssr/client';
import {
  fieldsOf,
  GROUP_OPTIONS,
  OPTIONS,
  QUEUE_OPTIONS,
  READ_OPTIONS,
  SOLVE_OPTIONS,
  type OptionField,
} from '@ssr/contract';

const HELP_GROUPS = {
  'Groups (each of these, and any rule column, asks for groups):': GROUP_OPTIONS,
  'Solving:': SOLVE_OPTIONS,
  'Reading the file (detected unless given):': READ_OPTIONS,
};

/** The values are checked where those of any request are. */
export function addRequestFlags(command: Command): Command {
  command.argument('<file>', 'a list, CSV, TSV, JSON, JSON Lines, xlsx or JUnit XML file; - for standard input');
  for (const [title, table] of Object.entries(HELP_GROUPS)) {
    for (const { flag, help } of Object.values(table)) command.addOption(new Option(flag, help).helpGroup(title));
  }
  return command;
}

export function addQueueFlags(command: Command): Command {
  for (const { flag, help, schema } of Object.values(QUEUE_OPTIONS)) {
    const option = new Option(flag, help);
    command.addOption(schema.type === 'integer' ? option.argParser(wholeNumber) : option);
  }
  return command;
}

/**
 * The fields of a request among the flags that commander hands over. They stay text: every reader of a request takes a
 * number as text too, and can then quote a bad one as it was typed.
 */
export function requestFields(flags: object): FileOptions {
  const given = new Map<string, unknown>(Object.entries(flags));
  const fields = fieldsOf(OPTIONS).map((field) => [field, given.get(optionOf(field).attributeName())] as const);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

export function flagFor(field: string): string | undefined {
  return Object.hasOwn(OPTIONS, field) ? optionOf(field as OptionField).long : undefined;
}

function optionOf(field: OptionField): Option {
  return new Option(OPTIONS[field].flag);
}

export function wholeNumber(text: string): number {
  if (!/^[-+]?\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}
