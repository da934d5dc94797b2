import { log2, max } from '../../model/integers.js';
import type { SignProblem } from '../signs/sign-problem.js';
import type { Pool } from '../differencing/differencing.js';

const SECONDS_PER_ENTRY = 180e-9;
const LIST_GROWTH = 2.5;
const MOST_LIST_SIZE = 2 ** 19;
/** Eight bytes of each entry stay until the end, to recover the signs. */
const MOST_ENTRIES = 2 ** 23;

/** What merge trees on a pool will cost and reach, if its sums are spread evenly. */
export class TreeForecast {
  private readonly signCount: number;
  private readonly leaves: number;

  constructor(
    problem: SignProblem,
    private readonly pool: Pool,
  ) {
    this.signCount = problem.signs.length;
    this.leaves = pool.differences.length;
  }

  seconds(listSize: number): number {
    return SECONDS_PER_ENTRY * this.entries(this.leaves, listSize);
  }

  /** The list size to try after this one: the same, once memory is full; null if this one already cut no list. */
  nextListSize(listSize: number): number | null {
    if (listSize >= this.wholeList(Math.ceil(this.leaves / 2))) return null;
    const next = Math.min(MOST_LIST_SIZE, Math.ceil(listSize * LIST_GROWTH));
    return this.entries(this.leaves, next) > MOST_ENTRIES ? listSize : next;
  }

  /** How many differences of at most `enough` a tree is expected to find. */
  finds(enough: bigint, listSize: number): number {
    const chanceEach = log2(enough) - log2(2n * this.pool.differences.reduce(max));
    return 2 ** (this.log2Tries(this.leaves, listSize) + chanceEach);
  }

  /** The expected time for trees with ever longer lists to find one. */
  secondsToFind(enough: bigint, listSize: number): number {
    for (let size = listSize, next = this.nextListSize(size); next !== null; next = this.nextListSize(size)) {
      const finds = this.finds(enough, next);
      if (finds >= 1 || next === size) return this.seconds(next) / Math.min(1, finds);
      size = next;
    }
    return Infinity;
  }

  /** The least entry of a node is as good as the best of this many random signings. */
  private log2Tries(leaves: number, listSize: number): number {
    if (leaves === 1) return Math.log2(this.signCount);
    const partners = Math.min(listSize, 2 * this.wholeList(leaves >> 1));
    return this.log2Tries(leaves - (leaves >> 1), listSize) + Math.log2(partners);
  }

  /** The entries of all the lists below a node. */
  private entries(leaves: number, listSize: number): number {
    if (leaves === 1) return 0;
    const from = (part: number): number => Math.min(listSize, this.wholeList(part)) + this.entries(part, listSize);
    return from(leaves >> 1) + from(leaves - (leaves >> 1));
  }

  private wholeList(leaves: number): number {
    return this.signCount ** leaves / 2;
  }
}
