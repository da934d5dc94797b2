import { taskCountFor, type Sizing } from '../core/algorithm.js';
import type { Search } from '../core/search.js';
import type { Stage } from '../core/stage.js';
import type { Exhaustive } from './exhaustive.js';
import { outlookFrom, type Outlook } from './outlook.js';
import { cheapestFallback, type Fallback, type FallbackKind } from './partition/fallback.js';
import { differencing } from './quick/differencing.js';
import { fittingListSize, mergeTreeSeconds } from './quick/merge-tree.js';
import type { SignProblem } from './sign-problem.js';
import type { Scope } from './sweep/scope.js';
import type { SweepPlan } from './sweep/tables.js';
import type { Tuning } from './tuning.js';

/** How far the search has come. */
export interface Course {
  /** No better answer has its greatest term below this index. */
  readonly provedCount: number;
  /** The merge trees so far: their number, their estimated time, and the list size of the last. */
  readonly trees: number;
  readonly treeSeconds: number;
  readonly listSize: number;
}

export type Work =
  /** Each task grows a tree from its own seed. */
  | { readonly kind: 'merge-tree'; readonly firstSeed: number }
  /** Cheap scopes, several to a task. */
  | { readonly kind: 'batch'; readonly scopes: readonly Scope[] }
  /** One heavy scope, a slice to a task. */
  | { readonly kind: 'sweep'; readonly plan: SweepPlan }
  | { readonly kind: FallbackKind };

export interface Details {
  readonly course: Course;
  readonly work: Work;
}

export const FIRST_COURSE: Course = {
  provedCount: 0,
  trees: 1,
  treeSeconds: 0,
  listSize: 256,
};

/** A scope this cheap is not worth a stage of its own. */
export const CHEAP_SECONDS = 0.005;
const MOST_BATCHED = 256;
const LIST_GROWTH = 2.5;
/** Where only a full sweep can end the search, trees give no more than a good answer early, for this share of the time. */
const TREE_SHARE = 0.01;
/** Trees may run this many times as long as the next sweep would. Bounding that keeps the whole search polynomial. */
const TREE_LEAD = 8;

interface Choice extends Details {
  readonly taskCount: number;
  readonly seconds: number;
  readonly scopes: readonly Scope[];
}

/** Chooses what to do next: the quick search while it is cheap beside the exhaustive one, and then the next scopes. */
export class Schedule {
  private readonly outlook: Outlook;
  private readonly fallback: Fallback | null;

  constructor(
    private readonly search: Search,
    private readonly problem: SignProblem,
    private readonly course: Course,
    private readonly sizing: Sizing,
    private readonly tuning: Tuning,
  ) {
    this.outlook = outlookFrom(search, problem, course.provedCount, tuning);
    const fallback = problem.usesAll && tuning.shortcuts ? cheapestFallback(search.instance, problem) : null;
    this.fallback = fallback && fallback.seconds < this.outlook.seconds ? fallback : null;
  }

  /** Null when every iteration is done. */
  nextStage(exhaustive: Exhaustive, start: number): Stage<Details> | null {
    if (this.outlook.scopes.length === 0) return null;
    const trees = this.trees();
    const { taskCount, seconds, scopes, ...details } =
      trees ?? this.lastResort() ?? this.batch() ?? this.sweep(exhaustive);
    const proofSeconds = this.fallback?.seconds ?? this.outlook.seconds;
    const share = Math.min(1, seconds / (proofSeconds + (trees ? seconds : 0)));
    const count = this.search.instance.items.length;
    const isAll = scopes.length === 0 || this.problem.usesAll;
    return {
      kind: details.work.kind,
      taskCount,
      iterations: isAll ? [1, count] : [scopes[0].first + 1, scopes[scopes.length - 1].last + 1],
      progress: [start, start + (1 - start) * share],
      details,
    };
  }

  private trees(): Choice | null {
    const { search, problem, course, outlook } = this;
    const pool = this.tuning.shortcuts ? differencing(problem, search).pool : null;
    if (!pool) return null;
    const worthSeconds = outlook.secondsToLuck ?? TREE_SHARE * outlook.seconds;
    const allowed = Math.min(worthSeconds, TREE_LEAD * outlook.scopes[0].seconds, this.fallback?.seconds ?? Infinity);
    const listSize = fittingListSize(problem, pool, Math.ceil(course.listSize * LIST_GROWTH));
    const each = mergeTreeSeconds(problem, pool, listSize);
    // Longer lists gain far more than other seeds, so seeds only keep the threads busy until the lists stop growing.
    const wanted = listSize > course.listSize ? this.sizing.threads : 4 * this.sizing.threads;
    const taskCount = Math.min(each < CHEAP_SECONDS ? 1 : wanted, Math.floor((allowed - course.treeSeconds) / each));
    if (taskCount < 1) return null;
    const seconds = taskCount * each;
    return {
      course: {
        ...course,
        trees: course.trees + taskCount,
        treeSeconds: course.treeSeconds + seconds,
        listSize,
      },
      work: { kind: 'merge-tree', firstSeed: course.trees },
      taskCount,
      seconds,
      scopes: [],
    };
  }

  private lastResort(): Choice | null {
    const { fallback, course } = this;
    return (
      fallback && {
        course,
        work: { kind: fallback.kind },
        taskCount: 1,
        seconds: fallback.seconds,
        scopes: [],
      }
    );
  }

  private batch(): Choice | null {
    const scopes: Scope[] = [];
    let seconds = 0;
    for (const next of this.outlook.scopes.slice(0, MOST_BATCHED)) {
      if (next.seconds > Math.min(CHEAP_SECONDS, this.sizing.taskSeconds ?? Infinity)) break;
      scopes.push(next.scope);
      seconds += next.seconds;
    }
    if (scopes.length === 0) return null;
    const taskCount = Math.min(scopes.length, taskCountFor(seconds, this.sizing));
    return {
      course: this.course,
      work: { kind: 'batch', scopes },
      taskCount,
      seconds,
      scopes,
    };
  }

  private sweep(exhaustive: Exhaustive): Choice {
    const [{ scope, seconds }] = this.outlook.scopes;
    const [plan, taskCount] = exhaustive.planSlices(this.search, this.problem, scope, this.sizing);
    return {
      course: this.course,
      work: { kind: 'sweep', plan },
      taskCount,
      seconds,
      scopes: [scope],
    };
  }
}
