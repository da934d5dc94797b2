import { ALGORITHMS, DECIMAL_MARKS, NEGATIVES, PROBLEMS } from './choices.js';
import { LIMITS } from './limits.js';
import type { QueueOptions, ReadOptions, SolveOptions } from './wire/index.js';

/*
 * Each option is a row here. Its flag, its query parameter, its entry in OpenAPI and its place among the known fields
 * follow from the row, and a table does not compile unless it has exactly the fields of its wire type.
 */

/** As much of JSON Schema as the options need. */
export interface ValueSchema {
  readonly type?: 'string' | 'number' | 'integer' | 'array';
  readonly enum?: readonly string[];
  readonly oneOf?: readonly ValueSchema[];
  readonly items?: ValueSchema;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly maxLength?: number;
  readonly maxItems?: number;
}

export interface Option {
  /** The flag and its argument, as `--help` shows them. */
  readonly flag: `--${string} <${string}>`;
  /** For `--help` and OpenAPI alike, so it names no other option by its flag or its field. */
  readonly help: string;
  readonly schema: ValueSchema;
}

type OptionTable<Options> = Readonly<Record<keyof Options, Option>>;

export const DECIMAL_SCHEMA: ValueSchema = { oneOf: [{ type: 'number' }, { type: 'string' }] };
const TEXT: ValueSchema = { type: 'string' };
const choice = (choices: readonly string[]): ValueSchema => ({ type: 'string', enum: choices });

export const SOLVE_OPTIONS: OptionTable<SolveOptions> = {
  problem: {
    flag: '--problem <name>',
    help: 'ratio (default): items may be left out; partition: all are used',
    schema: choice(PROBLEMS),
  },
  epsilon: {
    flag: '--epsilon <number>',
    help: "prove the answer within 1 + epsilon of the optimum; 0 proves the optimum (default: 1e-9, or 1e-3 for the paper's algorithms)",
    schema: DECIMAL_SCHEMA,
  },
  algorithm: {
    flag: '--algorithm <name>',
    help: 'auto (default), paper-exact or paper-approx',
    schema: choice(ALGORITHMS),
  },
  timeLimitSeconds: {
    flag: '--time-limit <seconds>',
    help: 'stop after this running time, with the best answer so far',
    schema: { type: 'number' },
  },
};

/** Each is one of its schema's choices or, if that has none, a name or a number from 1. */
export const READ_OPTIONS: OptionTable<ReadOptions> = {
  column: { flag: '--column <name>', help: 'the column of values, by name or by number from 1', schema: TEXT },
  labelColumn: { flag: '--label-column <name>', help: 'the column of labels', schema: TEXT },
  sheet: { flag: '--sheet <name>', help: 'the sheet of an xlsx file', schema: TEXT },
  decimal: { flag: '--decimal <mark>', help: 'the decimal mark: point or comma', schema: choice(DECIMAL_MARKS) },
  negatives: {
    flag: '--negatives <rule>',
    help: 'what to do with negative values: skip, or absolute to drop the sign (default: refuse them)',
    schema: choice(NEGATIVES),
  },
};

/** A local search ignores these, so that a request written for the API can be solved as it is. */
export const QUEUE_OPTIONS: OptionTable<QueueOptions> = {
  name: {
    flag: '--name <text>',
    help: 'a name to know the job by',
    schema: { type: 'string', maxLength: LIMITS.nameCharacters },
  },
  priority: {
    flag: '--priority <number>',
    help: `from -${LIMITS.priority} to ${LIMITS.priority}; higher runs sooner (default: 0)`,
    schema: { type: 'integer', minimum: -LIMITS.priority, maximum: LIMITS.priority },
  },
};

export const OPTIONS = { ...SOLVE_OPTIONS, ...READ_OPTIONS, ...QUEUE_OPTIONS };

export type OptionField = keyof typeof OPTIONS;

export function fieldsOf<Field extends OptionField>(table: Readonly<Record<Field, Option>>): Field[] {
  return Object.keys(table) as Field[];
}

export const QUEUE_FIELDS = fieldsOf(QUEUE_OPTIONS);
