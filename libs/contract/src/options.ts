import {
  ALGORITHMS,
  DECIMAL_MARKS,
  DELIMITERS,
  EFFORTS,
  NEGATIVES,
  OBJECTIVES,
  PROBLEMS,
  TEST_SCOPES,
} from './choices.js';
import { LIMITS } from './limits.js';
import type { GroupOptions, QueueOptions, ReadOptions, SolveOptions } from './wire/index.js';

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

const HEAD_COUNT: ValueSchema = { type: 'integer', minimum: 1 };
const forEachGroup = (items: ValueSchema): ValueSchema => ({ type: 'array', items, maxItems: LIMITS.groups });

export const GROUP_OPTIONS: OptionTable<GroupOptions> = {
  groups: {
    flag: '--groups <count>',
    help: `how many groups, from 2 to ${LIMITS.groups} (default: 2, or as many as there are shares or sizes)`,
    schema: { type: 'integer', minimum: 2, maximum: LIMITS.groups },
  },
  sizes: {
    flag: '--sizes <counts>',
    help: 'head counts: equal, one number for all, or a list such as 5,5,4 (default: any)',
    schema: { oneOf: [choice(['equal']), HEAD_COUNT, forEachGroup(HEAD_COUNT)] },
  },
  shares: {
    flag: '--shares <list>',
    help: "such as 2,1,1; a group's load is its sum over its share (default: all 1)",
    schema: forEachGroup(DECIMAL_SCHEMA),
  },
  objective: {
    flag: '--objective <name>',
    help: 'ratio (default): the loads are as even as can be; largest: the greatest load is least; smallest: the least load is greatest',
    schema: choice(OBJECTIVES),
  },
};

export const SOLVE_OPTIONS: OptionTable<Omit<SolveOptions, keyof GroupOptions>> = {
  problem: {
    flag: '--problem <name>',
    help: 'ratio: items may be left out; partition: all are used (default: ratio, or partition with groups or rules)',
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
  effort: {
    flag: '--effort <name>',
    help: 'proof: search until the answer is proved; quick: about two seconds of work, and the same answer on every run (default: proof, or quick for groups with neither an epsilon nor a time limit)',
    schema: choice(EFFORTS),
  },
};

/** Each is one of its schema's choices or, if that has none, a name or a number from 1. */
export const READ_OPTIONS: OptionTable<ReadOptions> = {
  column: { flag: '--column <name>', help: 'the column of values, by name or by number from 1', schema: TEXT },
  labelColumn: { flag: '--label-column <name>', help: 'the column of labels', schema: TEXT },
  groupColumn: {
    flag: '--group-column <name>',
    help: 'the column that pins items to a group, counted from 1 (default: none)',
    schema: TEXT,
  },
  togetherColumn: {
    flag: '--together-column <name>',
    help: 'items with the same text in this column share a group (default: none)',
    schema: TEXT,
  },
  spreadColumn: {
    flag: '--spread-column <name>',
    help: 'items with the same text in this column are spread evenly over the groups (default: none)',
    schema: TEXT,
  },
  sheet: { flag: '--sheet <name>', help: 'the sheet of an xlsx file', schema: TEXT },
  per: {
    flag: '--per <name>',
    help: 'what an item of a JUnit report is: test (default), class, file or suite',
    schema: choice(TEST_SCOPES),
  },
  delimiter: {
    flag: '--delimiter <name>',
    help: 'what separates the columns: comma, semicolon, tab, pipe, colon or space',
    schema: choice(DELIMITERS),
  },
  encoding: {
    flag: '--encoding <name>',
    help: 'the encoding of a text file, such as gbk, shift_jis or windows-1251',
    schema: TEXT,
  },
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
  callbackUrl: {
    flag: '--callback-url <url>',
    help: 'post the job here, signed, each time it ends; the server must allow its origin',
    schema: { type: 'string', maxLength: LIMITS.urlCharacters },
  },
};

export const OPTIONS = { ...SOLVE_OPTIONS, ...GROUP_OPTIONS, ...READ_OPTIONS, ...QUEUE_OPTIONS };

export type OptionField = keyof typeof OPTIONS;

export function fieldsOf<Field extends OptionField>(table: Readonly<Record<Field, Option>>): Field[] {
  return Object.keys(table) as Field[];
}

export const QUEUE_FIELDS = fieldsOf(QUEUE_OPTIONS);
export const RULE_COLUMN_FIELDS = ['groupColumn', 'togetherColumn', 'spreadColumn'] as const satisfies OptionField[];
