import type { Fraction } from '../../model/fraction.js';
import { abs, min } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import { fillLighterSide, type SignProblem } from '../signs/sign-problem.js';
import type { Tuning } from '../signs/tuning.js';
import { arcsOf } from './bands.js';
import { visitClosePairs } from './close-pairs.js';
import type { Half } from './half.js';
import { rounded } from './linear-hash.js';
import { isOutgrown, windowOf } from '../signs/scope.js';
import type { SweepPlan, Tables } from './tables.js';

const CHECKS_PER_CHECKPOINT = 8192;

/** The signs of the terms that the lists have no room for, and what they add to each right sum. */
interface Offset {
  readonly signs: readonly number[];
  readonly difference: bigint;
  readonly total: bigint;
}

/**
 * Meets in the middle over all the signs of a scope's large terms: an answer better than the best so far is a left sum
 * and a right sum that are at most the window apart. Such sums have nearly the same key and nearly the same tag.
 *
 *    keys  0 ├────────┼────────┼────────┼─ ··· ─┤ 2³¹      the other half is its mirror image
 *    left             ├─ band ─┤               ──┐
 *    right          ├─┼────────┼─┤ ± window    ──┴─ sieve by tag ── a few pairs ── exact check
 *
 * Bands share nothing, so a slice is any range of them.
 */
export class BandSweep {
  private ratio: Fraction | null = null;
  private window = 0n;

  constructor(
    private readonly search: Search,
    private readonly problem: SignProblem,
    private readonly plan: SweepPlan,
    private readonly tables: Tables,
    private readonly tuning: Tuning,
  ) {}

  /** Sweeps the slice of that number. It gives up once the scope is outgrown, since it then proves nothing. */
  run(slice: number, sliceSteps: number): void {
    this.tables.top.offerClosed(this.search);
    if (this.tables.top.size === 0) return;
    const bands = BigInt(this.plan.layout.bandCount);
    const start = BigInt(slice) * BigInt(sliceSteps);
    const end = min(start + BigInt(sliceSteps), stepCount(this.problem, this.plan));
    let offset: Offset | undefined;
    for (let step = start; step < end && this.currentWindow() >= 0n; step++) {
      const band = Number(step % bands);
      if (!offset || band === 0) offset = this.offsetNumbered(step / bands);
      this.sweepBand(band, offset);
    }
  }

  private sweepBand(band: number, offset: Offset): void {
    const { left, right, sieve, key } = this.tables;
    this.refreshTags();
    const [leftArc, rightArc] = arcsOf(band, this.plan.layout.bandCount, rounded(key(offset.difference)));
    left.forBand(leftArc, 0, () => {
      right.forBand(rightArc, rounded(this.tables.tag(offset.difference)), () => {
        this.search.checkpoint();
        const survivors = sieve.sift();
        if (survivors) this.join(...survivors, offset);
      });
    });
  }

  /** Tags must suit a window no narrower than the present one. Finer ones are made once false alarms have cost as much. */
  private refreshTags(): void {
    const { tables } = this;
    const window = this.currentWindow();
    const isWasteful = tables.checks > Math.sqrt(tables.left.sums.size);
    if (window <= tables.tagWindow && !(isWasteful && 4n * window < tables.tagWindow)) return;
    this.search.checkpoint();
    tables.setTags(window);
  }

  private join(leftPlaces: Uint32Array, rightPlaces: Uint32Array, offset: Offset): void {
    const { left, right } = this.tables;
    const { joinSize } = this.tuning;
    for (let leftStart = 0; leftStart < leftPlaces.length; leftStart += joinSize) {
      const lefts = this.exactSums(left, leftPlaces.subarray(leftStart, leftStart + joinSize), 0n);
      for (let rightStart = 0; rightStart < rightPlaces.length && this.currentWindow() >= 0n; rightStart += joinSize) {
        const rights = this.exactSums(
          right,
          rightPlaces.subarray(rightStart, rightStart + joinSize),
          offset.difference,
        );
        visitClosePairs(
          lefts.differences,
          rights.differences,
          () => this.currentWindow(),
          (l, r) =>
            this.check(lefts.entries[l], rights.entries[r], offset, lefts.differences[l] - rights.differences[r]),
        );
      }
    }
  }

  private exactSums(half: Half, places: Uint32Array, addend: bigint): { entries: number[]; differences: bigint[] } {
    const [entries, differences]: [number[], bigint[]] = [[], []];
    for (const place of places) {
      this.countCheck();
      const entry = half.entryAt(place);
      entries.push(entry);
      differences.push(half.sums.difference(entry) + addend);
    }
    return { entries, differences };
  }

  /** Offers the left signs with the right signs turned, and the small terms added, if that can be an improvement. */
  private check(leftEntry: number, rightEntry: number, offset: Offset, difference: bigint): void {
    this.countCheck();
    const { search, problem } = this;
    const { left, right } = this.tables;
    const { last, smallCount } = this.plan.scope;
    const heavy = (left.sums.total(leftEntry) + right.sums.total(rightEntry) + offset.total + abs(difference)) >> 1n;
    const fullLight = heavy - abs(difference) + problem.prefixSums[smallCount];
    if (fullLight <= heavy && !search.isImprovedBy(heavy, fullLight)) return;

    const signs = new Int8Array(last + 1);
    left.sums.writeSigns(leftEntry, 1, signs);
    right.sums.writeSigns(rightEntry, -1, signs);
    offset.signs.forEach((sign, index) => (signs[smallCount + index] = -sign));
    fillLighterSide(problem.terms, smallCount, difference, signs);
    problem.offer(search, signs);
    search.checkpoint();
  }

  private countCheck(): void {
    if (++this.tables.checks % CHECKS_PER_CHECKPOINT === 0) this.search.checkpoint();
  }

  /** Negative once the scope is outgrown. */
  private currentWindow(): bigint {
    const { problem, plan } = this;
    if (this.ratio !== this.search.bestRatio) {
      this.ratio = this.search.bestRatio;
      const isUseless = isOutgrown(problem, plan.scope, this.ratio);
      this.window = isUseless ? -1n : min(BigInt(plan.window), windowOf(problem, plan.scope, this.ratio));
    }
    return this.window;
  }

  private offsetNumbered(number: bigint): Offset {
    const { terms, signs: choices } = this.problem;
    const digits = number.toString(choices.length);
    const offset = { signs: [] as number[], difference: 0n, total: 0n };
    for (let index = 0; index < this.plan.layout.offsetTerms; index++) {
      const [sign, term] = [choices[Number(digits.at(-1 - index) ?? 0)], terms[this.plan.scope.smallCount + index]];
      offset.signs.push(sign);
      offset.difference += BigInt(sign) * term;
      if (sign !== 0) offset.total += term;
    }
    return offset;
  }
}

/** A *step* is one band with one offset. A slice is a range of steps. */
export function stepCount({ signs }: SignProblem, { layout }: SweepPlan): bigint {
  return BigInt(layout.bandCount) * BigInt(signs.length) ** BigInt(layout.offsetTerms);
}
