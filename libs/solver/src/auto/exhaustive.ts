import { taskCountFor, type Sizing } from '../core/algorithm.js';
import { min } from '../core/integers.js';
import type { Search } from '../core/search.js';
import type { SignProblem } from './sign-problem.js';
import { BandSweep, stepCount } from './sweep/band-sweep.js';
import { growTopList, layOut } from './sweep/layout.js';
import { windowOf, type Scope } from './sweep/scope.js';
import { TableCache, type SweepPlan } from './sweep/tables.js';
import type { TopList } from './sweep/top-list.js';
import type { Tuning } from './tuning.js';

const MOST_UNSLICED_SECONDS = 0.1;

/** The exhaustive search of one scope: whole, or planned once and run in slices. */
export class Exhaustive {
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
    this.runSlice(search, problem, plan, 0, 1, top);
    return true;
  }

  planSlices(search: Search, problem: SignProblem, scope: Scope, sizing: Sizing): [SweepPlan, sliceCount: number] {
    const { plan, seconds } = this.prepare(search, problem, scope);
    return [plan, Number(min(BigInt(taskCountFor(seconds, sizing)), stepCount(problem, plan)))];
  }

  runSlice(search: Search, problem: SignProblem, plan: SweepPlan, slice: number, count: number, top?: TopList): void {
    const tables = this.cache.tablesFor(search, problem, plan, top);
    new BandSweep(search, problem, plan, tables, this.tuning).run(slice, count);
  }

  private prepare(
    search: Search,
    problem: SignProblem,
    scope: Scope,
  ): { plan: SweepPlan; top: TopList; seconds: number } {
    const top = growTopList(search, problem, scope, this.tuning);
    const { layout, seconds } = layOut(problem, scope, top, this.tuning);
    return {
      plan: {
        scope,
        layout,
        window: String(windowOf(problem, scope, search.bestRatio)),
      },
      top,
      seconds,
    };
  }
}
