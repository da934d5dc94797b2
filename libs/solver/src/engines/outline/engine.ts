import { fraction, loadFraction, type Fraction } from '../../model/fraction.js';
import { log2 } from '../../model/integers.js';
import { Random } from '../../model/random.js';
import { STEPS_PER_SECOND } from '../../search/search.js';
import { gridCrowdsOf } from '../coarse/crowds.js';
import { sumsOf, type Placement } from '../groups/puzzle.js';
import {
  offer,
  seedOf,
  turnFor,
  turnSeconds,
  type GroupEngine,
  type GroupSituation,
  type Turn,
} from '../groups/situation.js';
import { Rebalancer } from '../rebalance/rebalancer.js';
import { dealCrowd } from './deal-crowd.js';
import { fillIn } from './fill-in.js';
import { OutlineSearch, TOLERANCE } from './outline-search.js';
import { canBeSketched, sketchesOf, type Sketch } from './sketch.js';

/** How far each ceiling is from the bound towards the best cost. Low ones are quick, and their proofs stay. */
const CEILING_SHARES = [1 / 8, 1 / 4, 1 / 2, 1];
/** Far more than the rounding of the few products and quotients that decide a branch. */
const FLOAT_ERROR = 2 ** -36;
const COST_SCALE = 2 ** 48;
/** It has a long turn in each of the first few rounds. By then it has done what it can. */
const TURN_LENGTH = 3;
const MOST_SECONDS = [0.4, 1, 3, 3, 3];
/** Fewer blocks are soon solved exactly. */
const LEAST_BLOCKS = 16;
const STEPS_PER_BLOCK = 1500;

/** Solves the coarse problem of like groups: giants, large blocks among small ones, clusters, or a few values. */
export const outlineEngine: GroupEngine<Turn<'outlines'>> = {
  kinds: ['outlines'],

  bid(situation) {
    const { puzzle, course } = situation;
    const isDue = course.round > 0 && course.round < MOST_SECONDS.length && gapOf(situation);
    if (!isDue || !canBeSketched(puzzle) || sketchesOf(puzzle).length === 0) return null;
    // A turn cannot be shared out.
    const length = secondsFor(situation) / turnSeconds(situation);
    const turn = turnFor('outlines', situation, { threads: 1, taskSeconds: Infinity }, length);
    return turn && { forecast: {}, propose: () => turn };
  },

  run: (situation, { steps }, task) => solveSketches(situation, steps, new Random(seedOf(situation, task))),
};

/** The first turn. It comes before any other engine's forecast, which can take long on such lists. */
export function openByOutlines(situation: GroupSituation): void {
  const { puzzle } = situation;
  if (puzzle.blocks.length < LEAST_BLOCKS || !gapOf(situation) || !canBeSketched(puzzle)) return;
  const [steps, random] = [secondsFor(situation) * STEPS_PER_SECOND, new Random(0)];
  for (const crowd of gridCrowdsOf(puzzle)) {
    if (gapOf(situation)) improveOn(situation, dealCrowd(puzzle, crowd), steps, random);
  }
  solveSketches(situation, steps, random);
}

function secondsFor(situation: GroupSituation): number {
  return Math.min(TURN_LENGTH * turnSeconds(situation), MOST_SECONDS[situation.course.round]);
}

/** Each sketch gets half of the steps that are left. */
function solveSketches(situation: GroupSituation, steps: number, random: Random): void {
  const { search, puzzle } = situation;
  const end = search.steps + steps;
  sketchesOf(puzzle).forEach((sketch, rank, { length }) => {
    const stepsLeft = Math.max(end - search.steps, steps / (2 * length));
    solveSketch(situation, sketch, rank < length - 1 ? stepsLeft / 2 : stepsLeft, random);
  });
}

/** Raises the bound by a sketch, and tries the cheapest outline that it meets. */
export function solveSketch(situation: GroupSituation, sketch: Sketch, steps: number, random: Random): void {
  const { search, puzzle } = situation;
  const outlines = new OutlineSearch(search, sketch, puzzle.objective);
  search.within(steps, () => {
    for (const share of CEILING_SHARES) {
      const gap = gapOf(situation);
      if (!gap || outlines.best) return;
      outlines.run(Math.min(gap.best / TOLERANCE, gap.bound * (gap.best / gap.bound) ** share), gap.bound);
      search.proveCost(provedBy(outlines.ceiling, sketch));
    }
  });
  improveOn(situation, outlines.best && fillIn(puzzle, sketch, outlines.best), steps, random);
}

function improveOn(situation: GroupSituation, start: Placement | null, steps: number, random: Random): void {
  const { search, puzzle } = situation;
  if (!start) return;
  const sums = sumsOf(puzzle, start);
  offer(situation, start, sums);
  search.spend(STEPS_PER_BLOCK * puzzle.blocks.length);
  if (!gapOf(situation)) return;
  const rebalancer = new Rebalancer(situation, { placement: start, sums }, random);
  search.within(steps, () => rebalancer.evenOut(0));
  rebalancer.offer();
}

/** The bound and the best cost as doubles, unless they are too close for outlines to tell apart. */
function gapOf({ search }: GroupSituation): { bound: number; best: number } | null {
  const estimate = ({ numerator, denominator }: Fraction): number => 2 ** (log2(numerator) - log2(denominator));
  const [bound, best] = [
    estimate(loadFraction(search.findings.lowerBound)),
    search.bestCost && estimate(search.bestCost),
  ];
  return best && best < COST_SCALE && best > bound * TOLERANCE ** 4 ? { bound, best } : null;
}

/**
 * No outline costs less than `ceiling` in units. Below it every load that counts is at least the mean over the ceiling,
 * which limits what rounding to units can have done to a cost.
 */
function provedBy(ceiling: number, { rounding, groupCount, total }: Sketch): Fraction {
  const error = FLOAT_ERROR + (rounding * groupCount * ceiling) / total;
  return fraction(BigInt(Math.floor(Math.max(1, ceiling * (1 - error)) * COST_SCALE)), BigInt(COST_SCALE));
}
