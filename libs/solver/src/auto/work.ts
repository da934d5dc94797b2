import type { FallbackWork } from './partition/fallback.js';
import type { Scope } from './sweep/scope.js';
import type { SweepPlan } from './sweep/tables.js';

/** The details of a stage of `auto`. They are part of the stored format of a job. */
export interface Details {
  readonly course: Course;
  readonly work: Work;
}

/** How far the search has come. */
export interface Course {
  /** No better answer has its greatest term below this index. */
  readonly provedCount: number;
  /** The merge trees so far: their number, their estimated time, and the list size of the last. */
  readonly trees: number;
  readonly treeSeconds: number;
  readonly listSize: number;
  readonly hasProbed: boolean;
}

export const FIRST_COURSE: Course = { provedCount: 0, trees: 1, treeSeconds: 0, listSize: 256, hasProbed: false };

export type Work =
  /** Each task grows a tree from its own seed. */
  | { readonly kind: 'merge-tree'; readonly firstSeed: number }
  /** Cheap scopes, several to a task. */
  | { readonly kind: 'batch'; readonly scopes: readonly Scope[] }
  /** One heavy scope, a slice to a task. A probe runs only the first slices of a later scope, and proves nothing. */
  | { readonly kind: 'sweep' | 'probe'; readonly plan: SweepPlan; readonly sliceSteps: number }
  | FallbackWork;
