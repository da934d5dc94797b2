import { sortedOrder } from '../../model/sorted-order.js';
import type { Search } from '../../search/search.js';
import type { SignProblem } from '../signs/sign-problem.js';
import type { Factor } from './factor.js';
import type { LinearHash } from './linear-hash.js';
import type { Scope } from '../signs/scope.js';

/** How an entry came from its parent: the new term's sign, and whether the parent's signs were turned. */
const MOVES = [
  { sign: 0, turn: 1 },
  { sign: 1, turn: 1 },
  { sign: -1, turn: 1 },
  { sign: 1, turn: -1 },
] as const;
const [SKIP, ADD, SUBTRACT, SUBTRACT_FROM] = [0, 1, 2, 3];
const NO_PARENT = -1;

/** Where an entry lies in the list's history: `link` is 4·parent + move, made when the list had `depth` terms. */
interface Origin {
  readonly depth: number;
  readonly link: number;
}

/**
 * The ways to sign the greatest terms of a scope that are worth a sweep, found exactly, one term at a time:
 *
 * - A term of the scope's iterations is used, which keeps out the empty answer and the iterations of other scopes.
 * - Of the ways to one difference only that with the greatest total stays, since it has the least gap.
 * - A difference that all the terms below cannot make up is *closed*: they all go to the light side, and that is that.
 *
 * It holds differences of at least 0. As a factor it has each twice, the odd entries with all signs turned.
 */
export class TopList implements Factor {
  /** How many entries were ever made: a measure of time and memory. */
  work = 0;
  private differences: bigint[] = [];
  private totals: bigint[] = [];
  private readonly links: Int32Array[] = [];
  private closed: (Origin & { heavy: bigint; light: bigint }) | null = null;

  constructor(
    private readonly problem: SignProblem,
    private readonly scope: Scope,
  ) {}

  /** How many terms it covers. */
  get depth(): number {
    return this.links.length;
  }

  get size(): number {
    return 2 * this.differences.length;
  }

  /** Takes in the next lower term. */
  extend(): void {
    const index = this.scope.last - this.depth;
    const [term, below] = [this.problem.terms[index], this.problem.prefixSums[index]];
    const [differences, totals, links]: [bigint[], bigint[], number[]] = [[], [], []];
    const add = (difference: bigint, total: bigint, parent: number, move: number): void => {
      if (difference >= below) {
        this.close(difference, total, below, 4 * parent + move);
        return;
      }
      differences.push(difference);
      totals.push(total);
      links.push(4 * parent + move);
    };

    if (index >= this.scope.first) add(term, term, NO_PARENT, ADD);
    this.differences.forEach((difference, parent) => {
      const total = this.totals[parent] + term;
      if (!this.problem.usesAll) add(difference, this.totals[parent], parent, SKIP);
      add(difference + term, total, parent, ADD);
      if (difference >= term) add(difference - term, total, parent, SUBTRACT);
      else add(term - difference, total, parent, SUBTRACT_FROM);
    });

    const kept: number[] = [];
    for (const entry of sortedOrder(differences)) {
      const previous = kept.at(-1);
      if (previous === undefined || differences[previous] !== differences[entry]) kept.push(entry);
      else if (totals[entry] > totals[previous]) kept[kept.length - 1] = entry;
    }
    this.differences = kept.map((entry) => differences[entry]);
    this.totals = kept.map((entry) => totals[entry]);
    this.links.push(new Int32Array(kept.map((entry) => links[entry])));
    this.work += differences.length;
  }

  /** Offers the best of the closed entries. */
  offerClosed(search: Search): void {
    const { closed, problem, scope } = this;
    if (!closed || !search.isImprovedBy(closed.heavy, closed.light)) return;
    const signs = new Int8Array(scope.last + 1);
    this.trace(closed, 1, signs);
    signs.fill(-1, 0, scope.last - closed.depth);
    problem.offer(search, signs);
  }

  difference(entry: number): bigint {
    return entry & 1 ? -this.differences[entry >> 1] : this.differences[entry >> 1];
  }

  total(entry: number): bigint {
    return this.totals[entry >> 1];
  }

  hashes(hash: LinearHash): Float64Array {
    const places = new Float64Array(this.size);
    this.differences.forEach((difference, index) => {
      places[2 * index] = hash(difference);
      places[2 * index + 1] = -places[2 * index];
    });
    return places;
  }

  writeSigns(entry: number, orientation: number, signs: Int8Array): void {
    const depth = this.depth - 1;
    this.trace({ depth, link: this.links[depth][entry >> 1] }, entry & 1 ? -orientation : orientation, signs);
  }

  private close(difference: bigint, total: bigint, below: bigint, link: number): void {
    const heavy = (total + difference) >> 1n;
    const light = heavy - difference + below;
    if (!this.closed || heavy * this.closed.light < this.closed.heavy * light) {
      this.closed = { depth: this.depth, link, heavy, light };
    }
  }

  private trace({ depth, link }: Origin, orientation: number, signs: Int8Array): void {
    for (;;) {
      const { sign, turn } = MOVES[link & 3];
      signs[this.scope.last - depth] = orientation * sign;
      if (link >> 2 === NO_PARENT) return;
      orientation *= turn;
      link = this.links[--depth][link >> 2];
    }
  }
}
