import { isLess, type Fraction, type StoredFraction } from '../../model/fraction.js';
import { costOfSums } from '../../model/objective.js';
import { MOST_TASKS, TASK_SECONDS, type Sizing } from '../../search/algorithm.js';
import type { Engine, Proposal, Situation, Work } from '../../search/engine.js';
import { STEPS_PER_SECOND, type Search } from '../../search/search.js';
import { sumsOf, type Placement } from './puzzle.js';
import type { WholePuzzle } from './whole-puzzle.js';

/**
 * How far a grouped search has come. It goes in *rounds*. In each, every engine that may be lucky has a *turn*, three
 * times as long as in the last, until a proof is cheap beside the turns.
 */
export interface GroupCourse {
  readonly round: number;
  /** The kinds of work that have had their turn in this round. */
  readonly turns: readonly string[];
  /** The estimated seconds of the steps of a proof in this round. */
  readonly spent: number;
  /** The least that the tree of branch and bound is taken to need, once it has been given up. */
  readonly branchSteps?: number;
  /** Where the search for covers stands. */
  readonly covers?: {
    /** The ceiling of the last listing. */
    readonly listed: StoredFraction;
    /** The last ceiling that was tried. */
    readonly ceiling: StoredFraction;
    /** A factor on the growth of the ceiling. */
    readonly haste: number;
    /** The estimate for the last tree, and the least that later ones are known to take. */
    readonly steps: number;
    readonly leastSteps: number;
  };
}

export const FIRST_GROUP_COURSE: GroupCourse = { round: 0, turns: [], spent: 0 };

export interface GroupSituation extends Situation<GroupCourse> {
  readonly puzzle: WholePuzzle;
}

export type GroupEngine<Own extends Work> = Engine<GroupSituation, Own>;

/** Each task of a turn tries its luck from a seed of its own, for so many steps. */
export interface Turn<Kind extends string> extends Work {
  readonly kind: Kind;
  readonly steps: number;
}

/** What a search hunts for: placements that cost less than a ceiling, which falls as they are found. */
export interface Hunt {
  /** The same object until it changes. */
  ceiling(): Fraction;
  found(placement: Placement): void;
}

export const HOPELESS_SECONDS = 1e18;
const FIRST_TURN_SECONDS = 0.01;
const SECONDS_PER_BLOCK = 1e-6;
const TURN_GROWTH = 3;
/** In a round, the steps of a proof may take as long as this many turns. A quick search cannot wait for a long one. */
const LEAD = { proof: 50, quick: 10 };
const QUICK_STEP_SECONDS = 1;

export function turnSeconds({ course, puzzle }: GroupSituation): number {
  // A turn must at least pay for taking up the best answer.
  return Math.min(
    HOPELESS_SECONDS,
    (FIRST_TURN_SECONDS + SECONDS_PER_BLOCK * puzzle.blocks.length) * TURN_GROWTH ** course.round,
  );
}

/** The longest step of a proof that may start in this round. */
export function affordableSeconds(situation: GroupSituation): number {
  const { effort = 'proof' } = situation.search.instance.goal;
  const seconds = LEAD[effort] * turnSeconds(situation) - situation.course.spent;
  return Math.min(seconds, effort === 'quick' ? QUICK_STEP_SECONDS : HOPELESS_SECONDS / 2);
}

/**
 * A turn for this kind of work, unless it has had one in this round.
 * @param length In turns.
 */
export function turnFor<Kind extends string>(
  kind: Kind,
  situation: GroupSituation,
  { threads, taskSeconds = TASK_SECONDS }: Sizing,
  length = 1,
): Proposal<GroupCourse, Turn<Kind>> | null {
  const { course } = situation;
  if (course.turns.includes(kind)) return null;
  const seconds = length * turnSeconds(situation);
  const shortest = length * turnSeconds({ ...situation, course: FIRST_GROUP_COURSE });
  // A task that is shorter than the first turn would hardly get started.
  const wanted = Math.max(
    Math.min(threads, seconds / shortest / TURN_GROWTH),
    seconds / Math.max(taskSeconds, shortest),
  );
  const taskCount = Math.min(MOST_TASKS, Math.max(1, Math.round(wanted)));
  return {
    work: { kind, steps: Math.ceil((seconds / taskCount) * STEPS_PER_SECOND) },
    course: { ...course, turns: [...course.turns, kind] },
    taskCount,
    seconds,
    isGamble: true,
  };
}

export function seedOf({ course }: GroupSituation, task: number): number {
  return 1 + course.round + 64 * task;
}

/** Keeps a placement that obeys the rules, if it beats the best. Its sums may be given, to save adding them up. */
export function offer({ search, puzzle }: GroupSituation, placement: Placement, sums?: readonly bigint[]): void {
  const costOf = (): Fraction => costOfSums(sums ?? sumsOf(puzzle, placement), puzzle.shares, puzzle.objective);
  if (search.bestCost && !isLess(costOf(), search.bestCost)) return;
  const answer = puzzle.answerOf(placement);
  if (!answer) throw new Error('An engine made groups that break a rule.');
  search.offerAnswer(answer);
}

/** The hunt for answers that cost less than `ceiling`, and less than the best. */
export function huntBelow(situation: GroupSituation, ceiling: Fraction): Hunt {
  const { search } = situation;
  let [best, current] = [search.bestCost, ceilingOf(search, ceiling)];
  return {
    ceiling() {
      if (search.bestCost !== best) [best, current] = [search.bestCost, ceilingOf(search, ceiling)];
      return current;
    },
    found: (placement) => offer(situation, placement),
  };
}

/** Once such a hunt is complete, no answer costs less than this. */
export function ceilingOf({ bestCost }: Search, ceiling: Fraction): Fraction {
  return bestCost && isLess(bestCost, ceiling) ? bestCost : ceiling;
}
