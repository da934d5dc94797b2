import type {
  ALGORITHMS,
  DECIMAL_MARKS,
  DELIMITERS,
  EFFORTS,
  NEGATIVES,
  OBJECTIVES,
  PROBLEMS,
  TEST_SCOPES,
} from '../choices.js';

export type Problem = (typeof PROBLEMS)[number];
export type Algorithm = (typeof ALGORITHMS)[number];
export type Objective = (typeof OBJECTIVES)[number];
export type Effort = (typeof EFFORTS)[number];

/** A number stands for its shortest decimal form, so `0.1` is one tenth. */
export type Value = number | string | bigint;

/** Any of these makes a request grouped. */
export interface ItemRuleFields {
  /** Pins the item to this group, counted from 1. */
  group?: number;
  /** Items with the same text share a group. */
  together?: string;
  /** The groups' counts of items with the same text differ by at most one. */
  spread?: string;
}

export type Item = Value | ({ label?: string; value: Value } & ItemRuleFields);

/** Any of these makes a request grouped. */
export interface GroupOptions {
  /** From 2 to 1,000. Default 2, or the length of `shares` or `sizes`. */
  groups?: number;
  /** Head counts: `equal`, one number for all groups, or one for each. Any by default. */
  sizes?: 'equal' | number | readonly number[];
  /** One positive number for each group, all 1 by default. A group's *load* is its sum over its share. */
  shares?: readonly Value[];
  /** `ratio` (the default): least greatest load over least load. `largest`: least greatest load. `smallest`: greatest least load. */
  objective?: Objective;
}

export interface SolveOptions extends GroupOptions {
  /** `ratio`: items may be left out. `partition`: all are used. Default `partition` if grouped, and otherwise `ratio`. */
  problem?: Problem;
  /** 0 ≤ ε < 1. The answer is proved within 1 + ε of the optimum. Default 1e-9, or 1e-3 for the paper's algorithms. */
  epsilon?: number | string;
  algorithm?: Algorithm;
  /** Running time after which the best answer so far is returned. */
  timeLimitSeconds?: number;
  /**
   * `proof` searches until the guarantee is reached. `quick` does a fixed amount of work, and always gives the same answer.
   * Default `quick` for a grouped request with neither `epsilon` nor `timeLimitSeconds`, and otherwise `proof`.
   */
  effort?: Effort;
}

/** Settles what the reader of a file would otherwise detect, or refuse. */
export interface ReadOptions {
  /** A column's name, or its number from 1. */
  column?: string;
  labelColumn?: string;
  /** The columns that hold the items' rules. They are read only when named, and a blank cell is no rule. */
  groupColumn?: string;
  togetherColumn?: string;
  spreadColumn?: string;
  sheet?: string;
  /** What an item of a JUnit report is: a test by default, or the sum of the tests of a class, a file or a suite. */
  per?: (typeof TEST_SCOPES)[number];
  delimiter?: (typeof DELIMITERS)[number];
  /** Of a text file, such as `gbk`, `shift_jis` or `windows-1251`. */
  encoding?: string;
  decimal?: (typeof DECIMAL_MARKS)[number];
  negatives?: (typeof NEGATIVES)[number];
}

export interface QueueOptions {
  /** An integer from −100 to 100, default 0. Higher runs sooner. */
  priority?: number;
  name?: string;
  /** Is posted a signed `CallbackEvent` each time the job ends. The server must allow its origin. */
  callbackUrl?: string;
}

export interface SolveRequest extends SolveOptions, Pick<ReadOptions, 'decimal' | 'negatives'> {
  items: readonly Item[];
}

export interface JobRequest extends SolveRequest, QueueOptions {}
