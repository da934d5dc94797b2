import { fraction, isLess, lesser, loadFraction, type Fraction } from '../../model/fraction.js';
import { firstPassing } from '../../model/integers.js';
import { costOfLoads } from '../../model/objective.js';
import type { Random } from '../../model/random.js';
import { pilesOf, type Pile } from '../covers/piles.js';
import { blocksOf } from '../covers/subsets.js';
import { frameOf } from '../groups/bounds.js';
import { windowsBetween, type Frame } from '../groups/frame.js';
import { likeGroups, type Block } from '../groups/puzzle.js';
import { offer, type GroupSituation } from '../groups/situation.js';
import { dive } from './dive.js';
import { relax, type Pattern, type Stock } from './relaxation.js';

/** The least and the greatest sum that any group may have. */
type Span = readonly [low: number, high: number];

const RETRIES = [4, 16, 64];

/** Narrows the sums that equal groups can have by the relaxation over patterns, and dives for an answer at that bound. */
export class PatternSearch {
  private readonly piles: readonly Pile[];
  private readonly types: readonly (readonly number[])[];
  private readonly demands: readonly number[];
  private readonly frame: Frame;
  private readonly pool: Pattern[] = [];

  constructor(
    private readonly situation: GroupSituation,
    private readonly best: () => Fraction,
    /** No better answer has a greater sum. */
    private readonly widest: number,
    private readonly random: Random,
  ) {
    const { puzzle } = situation;
    this.piles = pilesOf(puzzle);
    this.types = likeGroups(puzzle.groups);
    this.demands = [...this.piles, ...this.types].map((row) => row.length);
    this.frame = frameOf(puzzle);
  }

  run(): void {
    const spans = this.bound();
    // Patterns know nothing of tags, so their bound holds but their answers seldom do.
    if (this.situation.puzzle.tagRanges.length > 0) return;
    for (const retries of RETRIES) {
      // Where a dive fails, one with more room may still beat the best answer.
      for (let room = 0; spans.some((span) => this.mayImprove(widened(span, room))); room = 2 * room + 1) {
        if (spans.some((span) => this.diveInto(widened(span, room), retries))) break;
      }
    }
  }

  /** Proves what it can, and gives the narrowest spans that are not ruled out, best first. */
  private bound(): Span[] {
    const { search, puzzle } = this.situation;
    const { frame, widest } = this;
    const sumOf = ({ numerator, denominator }: Fraction, up: bigint): number =>
      Number((numerator * puzzle.shares[0] + up * (denominator - 1n)) / denominator);
    const proved = loadFraction(search.findings.lowerBound);
    const isRuledOut = (span: Span): boolean => this.mayImprove(span) && isLess(this.costOf(span), proved);
    let [low, high] = [sumOf(frame.least, 0n), sumOf(frame.greatest, 1n)];
    if (puzzle.objective !== 'smallest') {
      high = firstFrom(high, (sum) => !this.mayImprove([low, sum]) || this.isOpen([1, sum], isRuledOut));
    }
    if (puzzle.objective !== 'largest') {
      low = -firstFrom(-low, (sum) => !this.mayImprove([-sum, high]) || this.isOpen([-sum, widest], isRuledOut));
    }
    search.proveCost(lesser(this.best(), this.costOf([Math.max(1, low), high])));
    if (puzzle.objective !== 'ratio') return [puzzle.objective === 'largest' ? [1, high] : [low, widest]];

    // An answer whose least sum is `least` has a greatest sum of at least `greatest`.
    const spans: Span[] = [];
    for (let least = low; this.mayImprove([least, high]) && spans.at(-1)?.[1] !== high; least--) {
      const greatest = firstFrom(high, (sum) => !this.mayImprove([least, sum]) || this.isOpen([least, sum]));
      if (this.mayImprove([least, greatest])) spans.push([least, greatest]);
    }
    search.proveCost(spans.map((span) => this.costOf(span)).reduce(lesser, this.best()));
    return spans.sort((a, b) => a[1] * b[0] - b[1] * a[0]);
  }

  private costOf([low, high]: Span): Fraction {
    const { shares, objective } = this.situation.puzzle;
    return costOfLoads(fraction(BigInt(high), shares[0]), fraction(BigInt(low), shares[0]), this.frame.mean, objective);
  }

  private mayImprove(span: Span): boolean {
    return span[0] > 0 && isLess(this.costOf(span), this.best());
  }

  /** False only if no partition has all its sums in the span. */
  private isOpen(span: Span, isRuledOut?: (span: Span) => boolean): boolean {
    const stock = isRuledOut?.(span) ? null : this.stockFor(span);
    return stock !== null && relax(this.situation.search, stock, this.demands, this.pool) !== null;
  }

  private diveInto(span: Span, retries: number): boolean {
    const { search } = this.situation;
    const stock = this.mayImprove(span) ? this.stockFor(span) : null;
    const patterns = stock && dive(search, stock, this.demands, this.pool, this.random, retries);
    if (!patterns) return false;
    const taken = new Int32Array(this.piles.length);
    const unfilled = this.types.map((groups) => [...groups]);
    const placement: Block[][] = [];
    for (const pattern of patterns) {
      const [group] = unfilled[pattern[pattern.length - 1] - this.piles.length].splice(0, 1);
      placement[group] = blocksOf(this.piles, pattern.slice(0, -1), taken);
    }
    offer(this.situation, placement);
    return !this.mayImprove(span);
  }

  private stockFor([low, high]: Span): Stock | null {
    const { puzzle } = this.situation;
    const windows = windowsBetween(puzzle, BigInt(low), BigInt(Math.min(high, this.widest)));
    if (!windows) return null;
    return {
      piles: this.piles.map(([{ weight, makeup }]) => ({ weight: Number(weight), heads: makeup.heads })),
      rooms: this.types.map(([group]) => {
        const { sum, heads } = puzzle.groups[group];
        return {
          low: Number(windows[group][0] - sum),
          high: Number(windows[group][1] - sum),
          fewest: heads[0],
          most: heads[1],
        };
      }),
    };
  }
}

function widened([low, high]: Span, room: number): Span {
  return [Math.max(1, low - room), high + room];
}

/**
 * The first number from `start` on that passes a test, in doubling steps and then by halving. The number before it has
 * been seen to fail, unless that is below `start`.
 */
function firstFrom(start: number, test: (number: number) => boolean): number {
  let [failed, step] = [start - 1, 1];
  for (; !test(failed + step); step *= 2) failed += step;
  return firstPassing(failed + 1, failed + step, test);
}
