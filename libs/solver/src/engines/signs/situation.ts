import { loadFraction, onePlus, times } from '../../model/fraction.js';
import { max } from '../../model/integers.js';
import type { Engine, Situation, Work } from '../../search/engine.js';
import type { Search } from '../../search/search.js';
import type { SignProblem } from './sign-problem.js';
import type { Tuning } from './tuning.js';

/** How far a search for two groups has come. */
export interface Course {
  /** No better answer has its greatest term below this index. */
  readonly provedCount: number;
  /** The merge trees so far: their number, their estimated time, and the list size of the last. */
  readonly trees: number;
  readonly treeSeconds: number;
  readonly listSize: number;
  readonly hasProbed: boolean;
  /** The rounds of the coarse engine so far, once there are more than the opening's. */
  readonly coarseRounds?: number;
  /** The pruned lattice searches so far: their number, and their estimated time. */
  readonly hunts?: { readonly count: number; readonly seconds: number };
  /** The last enumeration, up to the term `last`, if its window was too narrow for a proof. */
  readonly miss?: { readonly last: number; readonly window: string; readonly nextAnswers: number };
}

export const FIRST_COURSE: Course = { provedCount: 0, trees: 1, treeSeconds: 0, listSize: 256, hasProbed: false };

export interface SignSituation extends Situation<Course> {
  readonly problem: SignProblem;
  readonly tuning: Tuning;
}

export type SignEngine<Own extends Work> = Engine<SignSituation, Own>;

/** Work this cheap is not worth a stage of its own. */
export const CHEAP_SECONDS = 0.01;
/** A quick search may take this many times as long as the next sweep would. The bound keeps the search polynomial. */
export const QUICK_LEAD = 8;
/** Luck is forecast for sums that are spread evenly, so it goes before a lattice proof only if this many times as quick. */
export const LUCK_LEAD = 4;

/** About the greatest difference that would end the search, for an answer whose greatest term has index `last`. */
export function settlingDifference({ findings, instance }: Search, problem: SignProblem, last: number): bigint {
  const { numerator, denominator } = times(loadFraction(findings.lowerBound), onePlus(instance.goal.epsilon));
  const typicalTotal = (problem.prefixSums[last + 1] * 2n) / BigInt(problem.signs.length);
  return max(1n, (typicalTotal * (numerator - denominator)) / (numerator + denominator));
}
