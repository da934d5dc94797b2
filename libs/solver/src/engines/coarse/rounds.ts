import type { Search } from '../../search/search.js';
import type { Halving } from './halving.js';
import { LightSide } from './light-side.js';
import { solveView } from './solve-view.js';
import { structureOf } from './views.js';

/** Each task solves one view, and gives its own proof. */
export interface CoarseWork {
  readonly kind: 'coarse';
  readonly round: number;
}

/** The size of the covers in each round. The opening does the first. */
const ROUND_ENTRIES = [2 ** 14, 2 ** 16, 2 ** 18, 2 ** 20];
export const ROUND_COUNT = ROUND_ENTRIES.length;
const SECONDS_PER_ENTRY = 500e-9;
const SECONDS_PER_ITEM = 1e-6;
/** An exhaustive search of fewer items is over as soon as the first round: whatever they are, and if they have no structure. */
const LEAST_ITEMS = 24;
const LEAST_SHAPELESS_ITEMS = 56;

export function secondsPerView({ items }: Halving, round: number): number {
  return ROUND_ENTRIES[round] * SECONDS_PER_ENTRY + items.length * SECONDS_PER_ITEM;
}

/** It settles most lists that have a coarse structure. */
export function runFirstRound(search: Search, halving: Halving): void {
  if (halving.items.length < LEAST_ITEMS) return;
  const { views, isEvident } = structureOf(halving, search);
  if (!isEvident && halving.items.length < LEAST_SHAPELESS_ITEMS) return;
  views.forEach((_, task) => runView(search, halving, 0, task));
}

export function runView(search: Search, halving: Halving, round: number, task: number): void {
  solveView(new LightSide(search, halving), structureOf(halving, search).views[task], ROUND_ENTRIES[round], round);
}
