import type { SignEngine, SignSituation } from '../signs/situation.js';
import { plainHalvingOf } from './halving.js';
import { LightSide } from './light-side.js';
import { ROUND_COUNT, runFirstRound, runView, secondsPerView, type CoarseWork } from './rounds.js';
import { structureOf } from './views.js';

/** What a round may take, as a share of a sweep's forecast. */
const SHARE = 0.2;
const UNEVEN_SHARE = 2;

export function openCoarse({ search, problem, tuning }: SignSituation): void {
  if (problem.usesAll && tuning.coarse) runFirstRound(search, plainHalvingOf(search.instance));
}

/**
 * Looks for a partition's coarse structure, in rounds of growing size.
 * @param isPatient Whether a round waits until merge trees have had as much time as one of its tasks takes.
 */
export function coarseEngine(isPatient: boolean): SignEngine<CoarseWork> {
  return {
    kinds: ['coarse'],

    bid({ search, problem, course, tuning }) {
      const round = course.coarseRounds ?? 1;
      if (!problem.usesAll || !tuning.shortcuts || !tuning.coarse || round >= ROUND_COUNT) return null;
      const halving = plainHalvingOf(search.instance);
      const each = secondsPerView(halving, round);
      if (isPatient && each > course.treeSeconds) return null;
      const { views, isEvident } = structureOf(halving, search);
      const seconds = views.length * each;
      return {
        forecast: {},
        propose({ exhaustive, direct, lucky }) {
          // Sweeps and probes are forecast for sums that are spread evenly, and take far longer where they are not.
          const isUneven = isEvident || new LightSide(search, halving).hasGap;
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

    run: ({ search }, { round }, task) => runView(search, plainHalvingOf(search.instance), round, task),
  };
}
