import type { ALGORITHMS, DECIMAL_MARKS, NEGATIVES, PROBLEMS } from '../choices.js';

export type Problem = (typeof PROBLEMS)[number];
export type Algorithm = (typeof ALGORITHMS)[number];

/** A number stands for its shortest decimal form, so `0.1` is one tenth. */
export type Value = number | string | bigint;
export type Item = Value | { label?: string; value: Value };

export interface SolveOptions {
  /** `ratio` (the default): items may be left out. `partition`: all are used. */
  problem?: Problem;
  /** 0 ≤ ε < 1. The answer is proved within 1 + ε of the optimum. Default 1e-9, or 1e-3 for the paper's algorithms. */
  epsilon?: number | string;
  algorithm?: Algorithm;
  /** Running time after which the best answer so far is returned. */
  timeLimitSeconds?: number;
}

/** Settles what the reader of a file would otherwise detect, or refuse. */
export interface ReadOptions {
  /** A column's name, or its number from 1. */
  column?: string;
  labelColumn?: string;
  sheet?: string;
  decimal?: (typeof DECIMAL_MARKS)[number];
  negatives?: (typeof NEGATIVES)[number];
}

export interface QueueOptions {
  /** An integer from −100 to 100, default 0. Higher runs sooner. */
  priority?: number;
  name?: string;
}

export interface SolveRequest extends SolveOptions, Pick<ReadOptions, 'decimal' | 'negatives'> {
  items: readonly Item[];
}

export interface JobRequest extends SolveRequest, QueueOptions {}
