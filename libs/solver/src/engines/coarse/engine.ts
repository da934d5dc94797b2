import type { SignEngine, SignSituation } from '../signs/situation.js';
import { LightSide } from './light-side.js';
import { solveView } from './solve-view.js';
import { structureOf } from './views.js';

/** Each task solves one view. */
interface CoarseWork {
  readonly kind: 'coarse';
  readonly round: number;
}

/** The size of the covers in each round. The opening does the first. */
const ROUND_ENTRIES = [2 ** 14, 2 ** 16, 2 ** 18, 2 ** 20];
const SECONDS_PER_ENTRY = 500e-9;
const SECONDS_PER_ITEM = 1e-6;
/** What a round may take, as a share of a sweep's forecast. */
const SHARE = 0.2;
const UNEVEN_SHARE = 2;
/** A sweep of fewer items is over as soon as the first round: whatever they are, and if they have no structure. */
const LEAST_ITEMS = 24;
const LEAST_SHAPELESS_ITEMS = 56;

/** The first round, which settles most lists that have a coarse structure. */
export function openCoarse({ search, problem, tuning }: SignSituation): void {
  const count = search.instance.items.length;
  if (!problem.usesAll || !tuning.coarse || count < LEAST_ITEMS) return;
  const { views, isEvident } = structureOf(search.instance, search);
  if (isEvident || count >= LEAST_SHAPELESS_ITEMS)
    for (const view of views) solveView(search, view, ROUND_ENTRIES[0], 0);
}

/**
 * Looks for a partition's coarse structure, in rounds of growing size. Each task gives its own proof.
 * @param isPatient Whether a round waits until merge trees have had as much time.
 */
export function coarseEngine(isPatient: boolean): SignEngine<CoarseWork> {
  return {
    kinds: ['coarse'],

    bid({ search, problem, course, tuning }) {
      const round = course.coarseRounds ?? 1;
      if (!problem.usesAll || !tuning.shortcuts || !tuning.coarse || round >= ROUND_ENTRIES.length) return null;
      const each = ROUND_ENTRIES[round] * SECONDS_PER_ENTRY + search.instance.items.length * SECONDS_PER_ITEM;
      if (isPatient && each > course.treeSeconds) return null;
      const { views, isEvident } = structureOf(search.instance, search);
      const seconds = views.length * each;
      return {
        forecast: {},
        propose({ exhaustive, direct, lucky }) {
          // Sweeps and probes are forecast for sums that are spread evenly, and take far longer where they are not.
          const isUneven = isEvident || new LightSide(search).hasGap;
          const bySweep = isUneven ? UNEVEN_SHARE * exhaustive : SHARE * Math.min(exhaustive, lucky);
          if (seconds > Math.min(direct, bySweep)) return null;
          return {
            course: { ...course, coarseRounds: round + 1 },
            work: { kind: 'coarse', round },
            taskCount: views.length,
            seconds,
            isGamble: true,
          };
        },
      };
    },

    run: ({ search }, { round }, task) =>
      solveView(search, structureOf(search.instance, search).views[task], ROUND_ENTRIES[round], round),
  };
}
