import type { Forecast } from '../../search/engine.js';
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
/** A round may take this share of the time that another way to the end is expected to. */
const SHARE = 0.15;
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
      return {
        forecast: {},
        propose({ exhaustive, direct, lucky }: Forecast) {
          if (isPatient && each > course.treeSeconds) return null;
          const { views, isEvident } = structureOf(search.instance, search);
          // The others' forecasts take sums to be spread evenly, and are far too hopeful where they are not.
          const isStructured = isEvident || new LightSide(search).hasGap;
          if (each > (isStructured ? Math.min(exhaustive, direct) : SHARE * Math.min(exhaustive, direct, lucky)))
            return null;
          const taskCount = views.length;
          const work = { kind: 'coarse', round } as const;
          return {
            course: { ...course, coarseRounds: round + 1 },
            work,
            taskCount,
            seconds: taskCount * each,
            isGamble: true,
          };
        },
      };
    },

    run: ({ search }, { round }, task) =>
      solveView(search, structureOf(search.instance, search).views[task], ROUND_ENTRIES[round], round),
  };
}
