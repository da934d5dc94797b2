import { firstPassing, log2, max, min } from '../../model/integers.js';
import { TASK_SECONDS, type Sizing } from '../../search/algorithm.js';
import type { Forecast, Proposal } from '../../search/engine.js';
import { differencing, type Pool } from '../differencing/differencing.js';
import { secondsToLuckyTree } from '../merge-tree/engine.js';
import { windowOf } from '../signs/scope.js';
import {
  LUCK_LEAD,
  QUICK_LEAD,
  settlingDifference,
  type Course,
  type SignEngine,
  type SignSituation,
} from '../signs/situation.js';
import { narrowToAim } from './aim.js';
import { Basis } from './basis.js';
import { shrunk, shuffled } from './compounds.js';
import { LEAST_HUNT_SECONDS, secondsToFind, spreadOf, surplusOf, termsFor } from './hunt-forecast.js';
import { Hunt } from './hunt.js';
import { kernelFor, MOST_REDUCED } from './kernel.js';

interface Target {
  readonly bits: number;
  /** Of counted work. */
  readonly seconds: number;
}

/** Each task reduces a fresh basis, from its own seed. */
interface HuntWork extends Target {
  readonly kind: 'lattice-hunt';
  readonly firstSeed: number;
  readonly termCount: number;
}

/** With fewer terms a sweep is over before a basis is reduced. */
const LEAST_TERMS = 30;
/** A window should hold at least 2 to this power answers. That may be none, so every few hunts take a wider one. */
const LEAST_SURPLUS = 1.5;
const WIDE_SURPLUS = 4;
const WIDE_EVERY = 4;
/** Hunts give up on luck after this many times their forecast: the sums are then not spread evenly. */
const PATIENCE = 12;
/** After this many times the forecast for one of the best few answers, they have most likely met the optimum. */
const THOROUGHNESS = 80;
/** The better the answer, the narrower the window of the proof. The optimum itself halves its time. */
const SHARE_OF_OTHERS = 0.06;
/** They may take this long even while the next step of the proof is short. */
const FREE_SECONDS = 1;
/** Less is not worth a stage, unless for luck: the planner of a proof hunts a little itself. */
const FIRST_SECONDS = 0.1;
const MOST_STAGE_SECONDS = 30;
const FINDS_PER_TASK = 3;
const USUAL_TASKS_PER_THREAD = 4;

/** What hunts could reach among the terms. */
interface Prospect {
  readonly available: number;
  /** Of the best few answers, and of one that would end the search. */
  readonly mostBits: number;
  readonly luckyBits: number;
  /** The seconds to such an answer. */
  readonly lucky: number;
}

/** Hunts for an answer that is its own proof, where there are such; and else for a good one, to narrow the window. */
export const huntEngine: SignEngine<HuntWork> = {
  kinds: ['lattice-hunt'],

  bid(situation, sizing) {
    const { problem, course, tuning } = situation;
    const pool = tuning.shortcuts && tuning.lattice !== 'never' && !problem.usesAll ? poolOf(situation) : null;
    if (!pool || pool.differences.length < LEAST_TERMS) return null;
    const prospect = prospectOf(situation, pool);
    return {
      forecast: { lucky: prospect.lucky },
      propose(best) {
        const target = targetFor(situation, prospect, best, sizing.threads);
        return target && proposeHunts(course, prospect, target, sizing);
      },
    };
  },

  run(situation, { firstSeed, termCount, bits, seconds }, task) {
    const { search, problem, tuning } = situation;
    const whole = poolOf(situation);
    if (!whole) return;
    const seed = firstSeed + task;
    const pool = shuffled(shrunk(whole, termCount), seed);
    const leastSurplus = (seed + 1) % WIDE_EVERY === 0 ? WIDE_SURPLUS : LEAST_SURPLUS;
    const last = problem.terms.length - 1;
    // The terms are doubled, so that the least window, of 1, holds only equal sums.
    const terms = pool.differences.map((difference) => 2n * difference);
    const widest = max(1n, 2n * windowOf(problem, { first: 0, last, smallCount: 0 }, search.bestRatio));
    const narrowest = min(widest, settlingDifference(search, problem, last));
    const basis = new Basis(kernelFor(tuning), search, terms);
    narrowToAim(basis, { widest, narrowest, answers: 2 ** Math.max(leastSurplus, surplusOf(bits, termCount)) });
    const hunt = new Hunt(basis, (signs) => problem.offer(search, pool.termSigns(Int8Array.from(signs))));
    do hunt.round();
    while (basis.seconds < seconds);
  },
};

/** The terms themselves if they are few, since the optimum may need any of them. */
function poolOf({ search, problem }: SignSituation): Pool | null {
  if (problem.terms.length > MOST_REDUCED) return differencing(problem, search).pool;
  return { differences: problem.terms, termSigns: (signs) => signs };
}

function prospectOf({ search, problem, course }: SignSituation, pool: Pool): Prospect {
  const available = pool.differences.length;
  const window = log2(settlingDifference(search, problem, problem.terms.length - 1)) - 1;
  const termCount = termsFor(spreadOf(pool.differences) - window, available);
  const luckyBits = Math.ceil(spreadOf(shrunk(pool, termCount).differences) - window);
  const allBits = surplusOf(0, Math.min(available, MOST_REDUCED));
  const toLuck = luckyBits <= allBits ? secondsToFind(luckyBits, available) : Infinity;
  const isPatient = (course.hunts?.seconds ?? 0) + LEAST_HUNT_SECONDS < PATIENCE * toLuck;
  return { available, mostBits: allBits - LEAST_SURPLUS, luckyBits, lucky: isPatient ? toLuck : Infinity };
}

/** The time of the next stage of hunts, and the bits that it can reach. Null if they have had the time that they deserve. */
function targetFor(situation: SignSituation, prospect: Prospect, best: Forecast, threads: number): Target | null {
  const { available, mostBits, luckyBits, lucky } = prospect;
  const spent = situation.course.hunts?.seconds ?? 0;
  const byOthers = Math.min(best.lucky, secondsToLuckyTree(situation));
  const isLikeliest = lucky <= Math.min(byOthers, best.exhaustive / LUCK_LEAD);
  const worth = isLikeliest
    ? PATIENCE * lucky
    : Math.min(
        SHARE_OF_OTHERS * Math.min(byOthers, best.exhaustive),
        THOROUGHNESS * secondsToFind(mostBits, available),
      );
  const left = Math.min(worth, Math.max(FREE_SECONDS, QUICK_LEAD * best.nextStep) * threads) - spent;
  if (left < (isLikeliest ? LEAST_HUNT_SECONDS : FIRST_SECONDS)) return null;
  // The time doubles from stage to stage, so that a good answer comes early.
  const first = isLikeliest ? Math.min(FINDS_PER_TASK * lucky, FREE_SECONDS) : FIRST_SECONDS;
  const seconds = Math.min(left, Math.max(spent, first * threads), MOST_STAGE_SECONDS * threads);
  if (isLikeliest && lucky <= FINDS_PER_TASK * seconds) return { seconds, bits: luckyBits };
  const bits = firstPassing(0, luckyBits, (each) => secondsToFind(each, available) > seconds);
  return { seconds, bits: Math.min(bits, mostBits) };
}

/** A fresh basis has other short vectors, but must first be reduced. So there are few to a thread, unless they are long. */
function proposeHunts(
  course: Course,
  { available }: Prospect,
  { bits, seconds }: Target,
  { threads, taskSeconds = TASK_SECONDS }: Sizing,
): Proposal<Course, HuntWork> {
  const wanted = Math.max(seconds / threads / USUAL_TASKS_PER_THREAD, FINDS_PER_TASK * secondsToFind(bits, available));
  const each = Math.max(LEAST_HUNT_SECONDS, Math.min(wanted, taskSeconds, seconds / threads));
  const taskCount = Math.max(1, Math.round(seconds / each));
  const { count, seconds: spent } = course.hunts ?? { count: 0, seconds: 0 };
  return {
    course: { ...course, hunts: { count: count + taskCount, seconds: spent + taskCount * each } },
    work: { kind: 'lattice-hunt', firstSeed: count, termCount: termsFor(bits, available), bits, seconds: each },
    taskCount,
    seconds: taskCount * each,
    isGamble: true,
  };
}
