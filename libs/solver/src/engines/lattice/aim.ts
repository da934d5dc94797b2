import { max, min } from '../../model/integers.js';
import type { Basis } from './basis.js';
import { expectedAnswers } from './volumes.js';

/** The window is the widest up to `widest` that is expected to hold only about `answers`, or else `narrowest`. */
export interface Aim {
  readonly widest: bigint;
  readonly narrowest: bigint;
  readonly answers: number;
}

/** A window that is sure to give a proof may hold this many times the answers of one that is a guess. */
export const SURE_WINDOW_BONUS = 4;
const MOST_NARROWING = 2 ** 14;

/** Narrows a basis to the aim. It goes by the lattice itself, so it is right for terms of any structure. */
export function narrowToAim(basis: Basis, { widest, narrowest, answers }: Aim): void {
  basis.narrowTo(widest);
  let [excess, hoped] = [expectedAnswers(basis.heights, basis.idleCount) / answers, Infinity];
  if (excess <= SURE_WINDOW_BONUS) return;
  while (excess > 1.1 && basis.window > narrowest) {
    // The answers may all lie far inside the window, and then fall more slowly than it does.
    const factor = excess > hoped ? MOST_NARROWING : Math.min(MOST_NARROWING, excess);
    hoped = excess / Math.sqrt(factor);
    basis.narrowTo(max(narrowest, min(basis.window - 1n, (basis.window * 1024n) / BigInt(Math.round(1024 * factor)))));
    excess = expectedAnswers(basis.heights, basis.idleCount) / answers;
  }
}
