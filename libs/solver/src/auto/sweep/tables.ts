import type { Search } from '../../core/search.js';
import type { SignProblem } from '../sign-problem.js';
import type { Tuning } from '../tuning.js';
import { bandKey } from './bands.js';
import { termFactor, type Factor } from './factor.js';
import { Half } from './half.js';
import { Kernel } from './kernel.js';
import type { HalfLayout, Layout } from './layout.js';
import { tagHash, type LinearHash } from './linear-hash.js';
import type { Scope } from './scope.js';
import { Sieve } from './sieve.js';
import { TopList } from './top-list.js';

/** All that fixes the bands of a sweep. Every thread must see the same, so it travels with the stage. */
export interface SweepPlan {
  readonly scope: Scope;
  readonly layout: Layout;
  /** The widest window that the sweep covers, in decimal. */
  readonly window: string;
}

/** What a thread builds once for all its slices of a sweep. */
export class Tables {
  readonly left: Half;
  readonly right: Half;
  readonly sieve: Sieve;
  readonly key: LinearHash;
  tag: LinearHash = () => 0;
  /** Tags keep sums close that are within this window. There are none at first. */
  tagWindow = -1n;
  /** How many exact checks these tags have led to. */
  checks = 0;

  constructor(
    search: Search,
    kernel: Kernel,
    problem: SignProblem,
    { scope, layout, window }: SweepPlan,
    readonly top: TopList,
    tuning: Tuning,
  ) {
    let next = scope.last - layout.topTerms;
    const leftEnd = next - layout.left.innerTerms - layout.left.outerTerms;
    const firstOuterTerms = [next - layout.left.innerTerms, leftEnd - layout.right.innerTerms];
    const hasOuters = layout.left.outerTerms > 0 && layout.right.outerTerms > 0;
    const idle = hasOuters ? firstOuterTerms.map((index) => problem.terms[index]) : [];
    this.key = bandKey(BigInt(window), layout.bandCount, idle);

    const take = (count: number): Factor[] =>
      Array.from({ length: count }, () => termFactor(problem.terms[next], next--, problem.signs));
    const half = (first: Factor[], { innerTerms, outerTerms }: HalfLayout): Half => {
      search.checkpoint();
      const [inner, outer] = [[...first, ...take(innerTerms)], take(outerTerms)];
      const size = [...inner, ...outer].reduce((product, factor) => product * factor.size, 1);
      const capacity = Math.max(Math.min(size, tuning.bufferSize), Math.ceil((0.75 * size) / layout.bandCount));
      return new Half(kernel, inner, outer, this.key, layout.bandCount, capacity);
    };
    kernel.clear();
    this.left = half([top], layout.left);
    this.right = half([], layout.right);
    this.sieve = new Sieve(kernel, this.left, this.right);
  }

  setTags(window: bigint): void {
    this.tag = tagHash(window);
    this.tagWindow = window;
    this.checks = 0;
    this.left.setTags(this.tag);
    this.right.setTags(this.tag);
  }
}

/** Keeps the tables of the last sweep, and no others: that bounds a thread's memory, whatever jobs it serves. */
export class TableCache {
  private kernel: Kernel | undefined;
  private last: { problem: SignProblem; name: string; tables: Tables } | undefined;

  constructor(private readonly tuning: Tuning) {}

  /** @param top The plan's top list, if it is at hand. */
  tablesFor(search: Search, problem: SignProblem, plan: SweepPlan, top = new TopList(problem, plan.scope)): Tables {
    const name = JSON.stringify(plan);
    if (this.last?.problem === problem && this.last.name === name) return this.last.tables;
    this.last = undefined;
    while (top.depth < plan.layout.topTerms) {
      search.checkpoint();
      top.extend();
    }
    const tables = new Tables(search, (this.kernel ??= new Kernel()), problem, plan, top, this.tuning);
    this.last = { problem, name, tables };
    return tables;
  }
}
