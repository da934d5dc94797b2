import { MOST_TASKS, taskCountFor, type Sizing } from '../core/algorithm.js';
import type { Search } from '../core/search.js';
import type { Stage } from '../core/stage.js';
import type { Exhaustive } from './exhaustive.js';
import { outlookFrom, settlingDifference, type Luck, type Outlook } from './outlook.js';
import { cheapestFallback, type Fallback } from './partition/fallback.js';
import { differencing } from './quick/differencing.js';
import { TreeForecast } from './quick/tree-forecast.js';
import type { SignProblem } from './sign-problem.js';
import type { Scope } from './sweep/scope.js';
import type { Tuning } from './tuning.js';
import type { Course, Details } from './work.js';

/** A scope this cheap is not worth a stage of its own. */
export const CHEAP_SECONDS = 0.01;
const MOST_BATCHED = 256;
/** Trees that are not the likeliest way to the end give only a good answer early, for at most this share and time. */
const TREE_SHARE = 0.004;
const EARLY_ANSWER_SECONDS = 2;
const SURE_FINDS = 50;
const DOUBTFUL_TREE_SHARE = 0.1;
const YEAR_SECONDS = 365 * 86_400;
/** The quick search may take this many times as long as the next sweep would. The bound keeps the search polynomial. */
const QUICK_LEAD = 8;
/** A probe covers this many times the slices in which it expects one answer. */
const PROBE_REACH = 4;

interface Choice extends Details {
  readonly taskCount: number;
  readonly seconds: number;
  readonly scopes: readonly Scope[];
}

/** Chooses what to do next: the quick search while it is cheap beside the exhaustive one, and then the next scopes. */
export class Schedule {
  private readonly outlook: Outlook;
  private readonly fallback: Fallback | null;
  private readonly luck: Luck | null;

  constructor(
    private readonly search: Search,
    private readonly problem: SignProblem,
    private readonly course: Course,
    private readonly sizing: Sizing,
    private readonly exhaustive: Exhaustive,
    private readonly tuning: Tuning,
  ) {
    this.outlook = outlookFrom(search, problem, course.provedCount, tuning);
    const fallback = problem.usesAll && tuning.shortcuts ? cheapestFallback(search, problem) : null;
    this.fallback = fallback && fallback.seconds < this.outlook.seconds ? fallback : null;
    this.luck = tuning.shortcuts && !course.hasProbed ? this.outlook.luck : null;
  }

  /** Null when every iteration is done. */
  nextStage(start: number): Stage<Details> | null {
    if (this.outlook.scopes.length === 0) return null;
    const quick = this.trees() ?? (this.fallback ? null : this.probe());
    const { taskCount, seconds, scopes, ...details } = quick ?? this.lastResort() ?? this.batch() ?? this.sweep();
    const secondsLeft = (this.fallback?.seconds ?? this.outlook.seconds) + (quick ? seconds : 0);
    const share = Math.min(1, seconds / secondsLeft);
    const isAll = scopes.length === 0 || this.problem.usesAll;
    return {
      kind: details.work.kind,
      taskCount,
      iterations: isAll
        ? [1, this.search.instance.items.length]
        : [scopes[0].first + 1, scopes[scopes.length - 1].last + 1],
      progress: [start, start + (1 - start) * share],
      estimatedSeconds: secondsLeft / this.sizing.threads,
      details,
    };
  }

  private trees(): Choice | null {
    const { search, problem, course, sizing } = this;
    const pool = this.tuning.shortcuts ? differencing(problem, search).pool : null;
    const forecast = pool && new TreeForecast(problem, pool);
    const listSize = forecast?.nextListSize(course.listSize);
    if (!forecast || !listSize) return null;
    const each = forecast.seconds(listSize);
    // Longer lists gain far more than other seeds, so seeds only keep the threads busy until the lists stop growing.
    const wanted = each < CHEAP_SECONDS ? 1 : listSize > course.listSize ? sizing.threads : 4 * sizing.threads;
    const taskCount = Math.min(wanted, Math.floor((this.treeAllowance(forecast) - course.treeSeconds) / each));
    if (taskCount < 1) return null;
    const seconds = taskCount * each;
    return {
      course: { ...course, trees: course.trees + taskCount, treeSeconds: course.treeSeconds + seconds, listSize },
      work: { kind: 'merge-tree', firstSeed: course.trees },
      taskCount,
      seconds,
      scopes: [],
    };
  }

  /** The time that all trees together may have taken by the end of the next stage. */
  private treeAllowance(forecast: TreeForecast): number {
    const lead = QUICK_LEAD * this.outlook.scopes[0].seconds * this.sizing.threads;
    return Math.min(this.treeWorth(forecast), lead, this.fallback?.seconds ?? Infinity);
  }

  private treeWorth(forecast: TreeForecast): number {
    const { search, problem, course } = this;
    const withoutTrees = Math.min(this.outlook.seconds, this.luck?.seconds ?? Infinity);
    // With no proof in sight, trees are what improves the answer.
    if (withoutTrees > YEAR_SECONDS) return Infinity;
    const enough = settlingDifference(search, problem, problem.terms.length - 1);
    // The last tree should have found many, so the sums are not spread evenly, and there may be nothing to find.
    if (forecast.finds(enough, course.listSize) > SURE_FINDS) return DOUBTFUL_TREE_SHARE * withoutTrees;
    if (forecast.secondsToFind(enough, course.listSize) < withoutTrees) return 2 * withoutTrees * this.sizing.threads;
    return Math.min(TREE_SHARE * withoutTrees, EARLY_ANSWER_SECONDS);
  }

  /** The more terms a sweep has, the more signings each of its sums stands for. So a wider one is sooner lucky. */
  private probe(): Choice | null {
    const { luck, course } = this;
    const [next] = this.outlook.scopes;
    if (!luck || luck.seconds > QUICK_LEAD * next.seconds) return null;
    if (luck.scope === next.scope && luck.answerCount < PROBE_REACH ** 2) return null;
    // Only answers that end the search are wanted, and so narrow a window spares many exact checks.
    const window =
      this.problem.prefixSums[luck.scope.smallCount] +
      2n * settlingDifference(this.search, this.problem, luck.scope.last);
    const { plan, sliceSteps, sliceCount } = this.exhaustive.planSlices(
      this.search,
      this.problem,
      luck.scope,
      this.sizing,
    );
    return {
      course: { ...course, hasProbed: true },
      work: { kind: 'probe', plan: { ...plan, window: String(window) }, sliceSteps },
      taskCount: Math.max(1, Math.ceil(Math.min(sliceCount, MOST_TASKS) * Math.min(1, PROBE_REACH / luck.answerCount))),
      seconds: PROBE_REACH * luck.seconds,
      scopes: [luck.scope],
    };
  }

  private lastResort(): Choice | null {
    const { fallback, course } = this;
    return (
      fallback && {
        course,
        work: fallback.work,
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
      if (!this.exhaustive.isCheap(this.search, this.problem, next.scope)) break;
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

  private sweep(): Choice {
    const [{ scope, seconds }] = this.outlook.scopes;
    const { plan, sliceSteps, sliceCount } = this.exhaustive.planSlices(this.search, this.problem, scope, this.sizing);
    // A stage that cannot hold all the slices may find better answers, but it is no proof.
    const kind = sliceCount <= MOST_TASKS ? 'sweep' : 'probe';
    const taskCount = Math.min(sliceCount, MOST_TASKS);
    return { course: this.course, work: { kind, plan, sliceSteps }, taskCount, seconds, scopes: [scope] };
  }
}
