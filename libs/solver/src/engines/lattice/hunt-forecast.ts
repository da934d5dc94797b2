/*
 * What a hunt costs, as measured on random terms. Its target is given in *bits*: the spread of the terms' signed sums is
 * 2 to that power times the window.
 */
import { log2, max } from '../../model/integers.js';
import { MOST_REDUCED } from './kernel.js';

/** More terms give more answers, but a lattice that is harder to reduce. */
const TERMS_PER_BIT = 0.74;
const LEAST_TERMS = 24;
export const LEAST_HUNT_SECONDS = 0.005;
/** Each bit of answers short of the best number costs this many bits of time. */
const COST_OF_SCARCITY = 0.17;

/** log₂ of √(2π) times the standard deviation of a signed sum. */
export function spreadOf(terms: readonly bigint[]): number {
  const scale = log2(terms.reduce(max, 1n));
  const squares = terms.reduce((total, term) => total + 4 ** (log2(term) - scale), 0);
  return scale + Math.log2(((4 * Math.PI) / 3) * squares) / 2;
}

export function termsFor(bits: number, available: number): number {
  return Math.min(available, MOST_REDUCED, Math.max(LEAST_TERMS, Math.round(TERMS_PER_BIT * bits)));
}

/** log₂ of the number of answers. */
export function surplusOf(bits: number, termCount: number): number {
  return termCount * Math.log2(3) - bits;
}

export function secondsToFind(bits: number, available: number): number {
  const scarcity = surplusOf(bits, termsFor(bits, Infinity)) - surplusOf(bits, termsFor(bits, available));
  const excess = Math.max(0, bits - 60);
  return LEAST_HUNT_SECONDS + 5e-4 * 2 ** (0.14 * excess + 0.002 * excess ** 2 + COST_OF_SCARCITY * scarcity);
}
