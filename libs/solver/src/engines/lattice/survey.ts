import { max, min } from '../../model/integers.js';
import { windowOf, type Scope } from '../signs/scope.js';
import type { Course, SignSituation } from '../signs/situation.js';
import { narrowToAim, SURE_WINDOW_BONUS, type Aim } from './aim.js';
import { Basis } from './basis.js';
import { largeTerms, offerLarge, type Lattice } from './enumeration.js';
import { Hunt } from './hunt.js';
import { kernelFor } from './kernel.js';
import { expectedNodes, SECONDS_PER_NODE } from './volumes.js';

/** A first window is expected to hold this many answers. */
const FIRST_ANSWERS = 3;
/** Once hunts have found nothing inside a guessed window, it is likely to need a second enumeration. */
const COST_OF_DOUBT = 2.2;
/** What a survey may take, as a share of the enumeration. It runs on one thread, so it leaves long hunts to all. */
const SHARE = 0.1;
const SHARE_AFTER_HUNTS = 0.015;

/**
 * Chooses the window of a scope and reduces a basis for it. On the way it hunts, and each better answer that it meets
 * moves the window.
 * @returns With the time that the heights promise.
 */
export function survey(situation: SignSituation, scope: Scope, mostSeconds: number): [Lattice, seconds: number] {
  const { search, course, tuning } = situation;
  const terms = largeTerms(situation, scope);
  const basis = new Basis(kernelFor(tuning), search, terms, scope.first - scope.smallCount);
  const hunt = new Hunt(basis, (signs) => offerLarge(situation, scope, terms, signs));
  const forecast = (): number => SECONDS_PER_NODE * expectedNodes(basis.heights, terms.length);
  const snapshot = (): [Lattice, number] => [{ scope, window: String(basis.window), rows: basis.rows }, forecast()];

  narrowToAim(basis, aimFor(situation, scope));
  const [start, worthTrying] = [basis.seconds, BigInt(SURE_WINDOW_BONUS) * basis.window];
  // A tour shortens the first rows, which need not make the tree smaller.
  let best = snapshot();
  while (basis.seconds - start < Math.min(mostSeconds, (course.hunts ? SHARE_AFTER_HUNTS : SHARE) * best[1])) {
    hunt.round();
    const sure = sureWindow(situation, scope);
    if (sure !== basis.window && sure <= worthTrying) basis.narrowTo(sure);
    const weighted = (window: bigint, seconds: number): number => (window < sure ? COST_OF_DOUBT * seconds : seconds);
    if (weighted(basis.window, forecast()) < weighted(BigInt(best[0].window), best[1])) best = snapshot();
  }
  return best;
}

/** How many answers the scope's next window should hold. */
export function answersFor(situation: SignSituation, scope: Scope): number {
  return missOf(situation, scope)?.nextAnswers ?? FIRST_ANSWERS;
}

function missOf({ course: { miss } }: SignSituation, scope: Scope): Course['miss'] {
  return miss?.last === scope.last ? miss : undefined;
}

function sureWindow({ search, problem }: SignSituation, scope: Scope): bigint {
  return max(1n, windowOf(problem, scope, search.bestRatio));
}

/** The best answer gives a window that is sure to do, but is often far too wide. A narrower one may find a better. */
function aimFor(situation: SignSituation, scope: Scope): Aim {
  const widest = sureWindow(situation, scope);
  const missed = BigInt(missOf(situation, scope)?.window ?? 0);
  const narrowest = min(widest, max(situation.problem.prefixSums[scope.smallCount] + 1n, 2n * missed));
  return { widest, narrowest, answers: answersFor(situation, scope) };
}
