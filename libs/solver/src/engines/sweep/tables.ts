import type { Search } from '../../search/search.js';
import type { SignProblem } from '../signs/sign-problem.js';
import type { Tuning } from '../signs/tuning.js';
import { bandKey } from './bands.js';
import { Product, termFactor, type Factor } from './factor.js';
import { Half } from './half.js';
import { Kernel } from './kernel.js';
import type { Layout } from './layout.js';
import { tagHash, type LinearHash } from './linear-hash.js';
import type { Scope } from '../signs/scope.js';
import { Sieve } from './sieve.js';
import { TopList } from './top-list.js';

/** All that fixes the bands of a sweep. Every thread must see the same, so it travels with the stage. */
export interface SweepPlan {
  readonly scope: Scope;
  readonly layout: Layout;
  /** The widest window that the sweep covers, in decimal. */
  readonly window: string;
}

/** The indices of the terms in a half's two lists. */
interface HalfTerms {
  readonly inner: readonly number[];
  readonly outer: readonly number[];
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
    const take = (count: number): number[] => Array.from({ length: count }, () => next--);
    const [left, right] = [layout.left, layout.right].map(({ innerTerms, outerTerms }): HalfTerms => {
      return { inner: take(innerTerms), outer: take(outerTerms) };
    });
    const idle = [left, right].flatMap(({ outer }) => outer.slice(0, 1)).map((index) => problem.terms[index]);
    this.key = bandKey(BigInt(window), layout.bandCount, idle);

    const factorOf = (index: number): Factor => termFactor(problem.terms[index], index, problem.signs);
    const half = (first: Factor[], terms: HalfTerms): Half => {
      search.checkpoint();
      const [inner, outer] = [[...first, ...terms.inner.map(factorOf)], terms.outer.map(factorOf)];
      const { size } = new Product([...inner, ...outer]);
      const capacity = Math.max(Math.min(size, tuning.bufferSize), Math.ceil((0.75 * size) / layout.bandCount));
      return new Half(kernel, inner, outer, this.key, layout.bandCount, capacity);
    };
    kernel.clear();
    this.left = half([top], left);
    this.right = half([], right);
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
