import { BudgetError } from '../model/errors.js';
import { bitLength, min } from '../model/integers.js';
import type { Cost } from './partition-routine.js';

const STEPS_PER_CHECKPOINT = 4096;
const SECONDS_PER_STEP = 120e-9;
const SECONDS_PER_VALUE = 1e-6;
/** The first half's list, and the second half's before and after an item is added. */
const LISTS_HELD = 3;

/** A slot in an array, a bigint's header, and its limbs. */
function bytesPerSum(target: bigint): number {
  return 8 + 16 + 8 * Math.ceil(bitLength(target) / 64);
}

/** The cost of `SumLists.choose`. */
export function costOfLists(values: readonly bigint[], target: bigint, slack: bigint): Cost {
  const mostKept = slack === 0n ? Number(target) + 1 : 2 * Number(target / (slack + 1n) + 1n);
  let steps = 0;
  let longest = 1;
  for (const count of [Math.floor(values.length / 2), Math.ceil(values.length / 2)]) {
    longest = 1;
    for (let added = 0; added < count; added++) steps += longest = Math.min(2 * longest, mostKept);
  }
  return {
    seconds: steps * SECONDS_PER_STEP + values.length * SECONDS_PER_VALUE,
    bytes: LISTS_HELD * longest * bytesPerSum(target),
  };
}

/**
 * Subset sums as ascending lists, thinned to the least and the greatest sum of each interval of `slack` + 1 integers.
 * Every true sum then lies between two kept ones that are at most `slack` apart, or the list ends within `slack` of
 * its limit. With no slack the lists are exact.
 */
export class SumLists {
  private steps = 0;

  constructor(
    private readonly values: readonly bigint[],
    private readonly slack: bigint,
    private readonly budgetBytes: number,
    private readonly checkpoint: () => void,
  ) {}

  /** The indices of a subset whose sum does not pass `target`, and is the greatest such or within `slack` of `target`. */
  choose(target: bigint): number[] {
    const chosen: number[] = [];
    const mostSums = this.budgetBytes / (LISTS_HELD * bytesPerSum(target));
    // The lists hold no subsets. Each half is solved again for its share of the sum: the halves have half the items
    // and share the target between them, so all levels together cost about twice the first.
    const recover = (from: number, to: number, limit: bigint): bigint => {
      if (limit === 0n || from === to) return 0n;
      if (to - from === 1) {
        if (this.values[from] > limit) return 0n;
        chosen.push(from);
        return this.values[from];
      }
      const middle = (from + to) >>> 1;
      const [low, high] = this.bestPair(
        this.sumsOf(from, middle, limit, mostSums),
        this.sumsOf(middle, to, limit, mostSums),
        limit,
      );
      const reach = min(limit, low + high + this.slack);
      const taken = recover(from, middle, reach - high);
      return taken + recover(middle, to, reach - taken);
    };
    recover(0, this.values.length, target);
    return chosen;
  }

  /** One sum from each list, with the greatest total that does not pass `limit`. */
  private bestPair(lows: readonly bigint[], highs: readonly bigint[], limit: bigint): [bigint, bigint] {
    let [bestLow, bestTotal] = [0n, 0n];
    let index = highs.length - 1;
    for (const low of lows) {
      const room = limit - low;
      for (; highs[index] > room; index--) this.step();
      const total = low + highs[index];
      if (total > bestTotal) [bestLow, bestTotal] = [low, total];
      this.step();
    }
    return [bestLow, bestTotal - bestLow];
  }

  private sumsOf(from: number, to: number, limit: bigint, mostSums: number): bigint[] {
    let sums = [0n];
    // In falling strides, not in order: neighbours in a long sorted list are nearly equal and add few new sums, so a
    // list that must outgrow the budget would take hours to do so.
    for (let stride = 1 << (31 - Math.clz32(to - from)); stride > 0; stride >>= 1) {
      for (let index = to - stride; index >= from; index -= 2 * stride) {
        sums = this.withValue(sums, this.values[index], limit, mostSums);
      }
    }
    return sums;
  }

  /** Merges the list with itself shifted by `value`, thinning as it goes. */
  private withValue(sums: readonly bigint[], value: bigint, limit: bigint, mostSums: number): bigint[] {
    const width = this.slack + 1n;
    const isThinned = this.slack > 0n;
    const merged = [0n];
    let intervalEnd = width;
    let hasGreatest = false;
    let [plainIndex, shiftedIndex, shifted] = [1, 0, value];
    while (plainIndex < sums.length || shifted <= limit) {
      this.step();
      let next = shifted;
      if (plainIndex < sums.length && sums[plainIndex] < shifted) next = sums[plainIndex++];
      else shifted = ++shiftedIndex < sums.length ? sums[shiftedIndex] + value : limit + 1n;

      if (next === merged[merged.length - 1]) continue;
      if (isThinned && next < intervalEnd) {
        if (hasGreatest) merged.pop();
        hasGreatest = true;
      } else if (isThinned) {
        intervalEnd += width;
        if (next >= intervalEnd) intervalEnd = (next / width + 1n) * width;
        hasGreatest = false;
      }
      if (merged.push(next) > mostSums) throw this.overBudget();
    }
    return merged;
  }

  private step(): void {
    if (++this.steps < STEPS_PER_CHECKPOINT) return;
    this.steps = 0;
    this.checkpoint();
  }

  private overBudget(): BudgetError {
    const [name, advice] =
      this.slack === 0n ? ['Exact', 'the auto algorithm'] : ['Approximate', 'a larger epsilon, or the auto algorithm'];
    return new BudgetError(
      `${name} Partition of ${this.values.length} items would outgrow its memory budget of ` +
        `${Math.ceil(this.budgetBytes / 2 ** 20)} MB. Use ${advice}.`,
    );
  }
}
