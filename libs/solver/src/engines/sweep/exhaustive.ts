import { memoize } from '../../model/memoize.js';
import { TASK_SECONDS, taskCountFor, type Sizing } from '../../search/algorithm.js';
import type { Search } from '../../search/search.js';
import type { SignProblem } from '../signs/sign-problem.js';
import { BandSweep, stepCount } from './band-sweep.js';
import { growTopList, layOut, type LaidOut } from './layout.js';
import { windowOf, type Scope } from '../signs/scope.js';
import { TableCache, type SweepPlan } from './tables.js';
import type { TopList } from './top-list.js';
import type { Tuning } from '../signs/tuning.js';

export interface Slices {
  readonly plan: SweepPlan;
  readonly sliceSteps: number;
  /** It may be past the safe integers, or infinite. */
  readonly sliceCount: number;
}

const MOST_UNSLICED_SECONDS = 0.1;

/** The exhaustive search of one scope: whole, or planned once and run in slices. */
class Exhaustive {
  private readonly cache: TableCache;

  constructor(private readonly tuning: Tuning) {
    this.cache = new TableCache(tuning);
  }

  /** Whether a scope that was estimated to be cheap is so by its real top list, and so may go unsliced. */
  isCheap(search: Search, problem: SignProblem, scope: Scope): boolean {
    return this.prepare(search, problem, scope).seconds <= MOST_UNSLICED_SECONDS;
  }

  /** Sweeps a scope in one go, unless `onlyIfCheap` and it is not. Returns whether it did. */
  runWhole(search: Search, problem: SignProblem, scope: Scope, onlyIfCheap = false): boolean {
    const { plan, top, seconds } = this.prepare(search, problem, scope);
    if (onlyIfCheap && seconds > MOST_UNSLICED_SECONDS) return false;
    this.runSlice(search, problem, plan, 0, Number(stepCount(problem, plan)), top);
    return true;
  }

  planSlices(search: Search, problem: SignProblem, scope: Scope, sizing: Sizing): Slices {
    const { plan, seconds, secondsPerBand } = this.prepare(search, problem, scope);
    const steps = stepCount(problem, plan);
    const partsOf = (parts: number): bigint => (steps + BigInt(parts) - 1n) / BigInt(parts);
    // Slices stay short even where there are too many to count, or they would keep other jobs off the fleet.
    const mostSteps = Math.ceil((sizing.taskSeconds ?? TASK_SECONDS) / secondsPerBand);
    const sliceSteps = Math.min(mostSteps, Number(partsOf(taskCountFor(seconds, sizing))));
    return { plan, sliceSteps, sliceCount: Number(partsOf(sliceSteps)) };
  }

  runSlice(search: Search, problem: SignProblem, plan: SweepPlan, slice: number, steps: number, top?: TopList): void {
    const tables = this.cache.tablesFor(search, problem, plan, top);
    new BandSweep(search, problem, plan, tables, this.tuning).run(slice, steps);
  }

  private prepare(search: Search, problem: SignProblem, scope: Scope): LaidOut & { plan: SweepPlan; top: TopList } {
    const top = growTopList(search, problem, scope, this.tuning);
    const laidOut = layOut(problem, scope, top, this.tuning);
    const window = String(windowOf(problem, scope, search.bestRatio));
    return { ...laidOut, plan: { scope, layout: laidOut.layout, window }, top };
  }
}

/** One for a thread, so that its tasks share their tables. */
export const exhaustiveFor = memoize((tuning: Tuning) => new Exhaustive(tuning));
