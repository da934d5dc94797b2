import type { Sizing } from './algorithm.js';
import type { Search } from './search.js';

/** What a stage is to do. It is stored with the job, and its kind names the engine that runs it. */
export interface Work {
  readonly kind: string;
}

/** What every engine is told. Engines for one sort of request agree on more. */
export interface Situation<Course = unknown> {
  readonly search: Search;
  /** How far the search has come. It is stored with each stage. */
  readonly course: Course;
}

/** Estimated seconds on one thread. They steer the choice and the progress bar, and prove nothing. */
export interface Forecast {
  /** To finish an exhaustive search, */
  readonly exhaustive: number;
  /** and its next step alone. */
  readonly nextStep: number;
  /** To a proof by a method whose time is not exponential in n. */
  readonly direct: number;
  /** To meet an answer that is its own proof. */
  readonly lucky: number;
}

export interface Proposal<Course, Own extends Work = Work> {
  readonly work: Own;
  readonly course: Course;
  readonly taskCount: number;
  readonly seconds: number;
  /** The stage may end the search by luck, but brings no proof nearer, so its time adds to the forecast. */
  readonly isGamble?: boolean;
  /** As in `Stage`. All of them by default. */
  readonly iterations?: readonly [first: number, last: number];
}

export interface Bid<Course, Own extends Work = Work> {
  /** What this engine could do. A bid that looks closer in `propose` may correct it. */
  readonly forecast: Partial<Forecast>;
  /** The engine will propose in any case, so those after it need not work out their bids. */
  readonly goesFirst?: boolean;
  /** Plans a stage, or stands back. `best` has the least of each figure over all the bids, or infinity. */
  propose(best: Forecast): Proposal<Course, Own> | null;
}

export interface Conclusion<Course> {
  readonly course: Course;
  /** The work must be done again, more finely. It was taken for cheaper than it is, so progress starts afresh. */
  readonly mustRepeat?: boolean;
}

/** One method of search. */
export interface Engine<Given extends Situation, Own extends Work = Work> {
  readonly kinds: readonly Own['kind'][];
  /** Says whether the engine applies, and what it would cost. */
  bid(situation: Given, sizing: Sizing): Bid<Given['course'], Own> | null;
  /** Runs one task. What it covers depends on the work and the task's number alone. */
  run(situation: Given, work: Own, task: number, taskCount: number): void;
  /** States what follows once every task has run to its end. Without this method, nothing does. */
  conclude?(situation: Given, work: Own): Conclusion<Given['course']>;
}
