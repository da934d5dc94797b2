import { plan, run, UNATTENDED, type Instance, type Sizing } from '@ssr/solver';
import type { SearchState } from './search-state.js';

export interface Limits {
  /** Asked between steps. */
  shouldHandOver(): boolean;
  /** Asked within them too. A step that is stopped has to be run again. */
  shouldStop(): boolean;
}

/**
 * Advances the search on the calling thread, task by task, until it is settled or one of the limits says so.
 * It leaves a first answer even if told to stop at once, because the opening offers one before it asks.
 */
export function searchInline(instance: Instance, state: SearchState, sizing: Sizing, limits: Limits): void {
  const control = { ...UNATTENDED, shouldStop: () => limits.shouldStop() };
  do {
    if (state.isStageDone) {
      if (!state.follow(plan(instance, state.stage, state.findings, sizing, control))) return;
    } else {
      const { findings, finished } = run(instance, state.stage, state.tasksDone, state.findings, control);
      state.learn(findings);
      if (!finished) return;
      state.tasksDone++;
    }
  } while (!state.isSettled && !limits.shouldStop() && !limits.shouldHandOver());
}
