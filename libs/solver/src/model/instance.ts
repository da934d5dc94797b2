import { packGroups, type Answer } from './answer.js';
import { storeFraction } from './fraction.js';
import { NO_RULES, sharesOf, type Goal } from './goal.js';
import { prefixSumsOf } from './integers.js';
import { costOfSums } from './objective.js';
import { sortedOrder } from './sorted-order.js';

/** The items as the algorithms see them: positive, ascending, and known by their index in that order. */
export class Instance {
  /** The paper's a₁ ≤ … ≤ aₙ, from index 0. */
  readonly items: readonly bigint[];
  /** The position of every value from least to greatest, zeros included. */
  readonly order: Uint32Array;
  private readonly positions: Uint32Array;
  private readonly zeroPositions: Uint32Array;
  private sums: readonly bigint[] | undefined;

  /** @param values Non-negative, in input order; at least two are positive. */
  constructor(
    readonly values: readonly bigint[],
    readonly goal: Goal,
    readonly rules = NO_RULES,
  ) {
    const order = (this.order = sortedOrder(values));
    const zeroCount = order.findIndex((position) => values[position] !== 0n);
    if (zeroCount < 0 || order.length - zeroCount < 2 || values[order[0]] < 0n) {
      throw new RangeError('An instance needs two positive values and no negative one.');
    }
    this.zeroPositions = order.subarray(0, zeroCount);
    this.positions = order.subarray(zeroCount);
    const items = new Array<bigint>(this.positions.length);
    for (let index = 0; index < items.length; index++) items[index] = values[this.positions[index]];
    this.items = items;
  }

  /** The paper's table T: `prefixSums[k]` is the sum of the k smallest items. */
  get prefixSums(): readonly bigint[] {
    return (this.sums ??= prefixSumsOf(this.items));
  }

  sumOf(indices: readonly number[]): bigint {
    let total = 0n;
    for (const index of indices) total += this.items[index];
    return total;
  }

  /** Makes an answer of two disjoint, non-empty lists of indices. In a partition the zeros join the light side. */
  answer(one: readonly number[], other: readonly number[]): Answer {
    const [oneSum, otherSum] = [this.sumOf(one), this.sumOf(other)];
    if (oneSum < otherSum) return this.answer(other, one);
    const isPartition = this.goal.problem === 'partition';
    if (other.length === 0 || (isPartition && one.length + other.length !== this.items.length)) {
      throw new Error(`These sides are no answer to the ${this.goal.problem} problem.`);
    }
    const heavy = one.map((index) => this.positions[index]);
    const light = other.map((index) => this.positions[index]);
    if (isPartition) for (const position of this.zeroPositions) light.push(position);
    return this.answerOf([heavy, light], [oneSum, otherSum]);
  }

  /** Makes an answer of each group's positions in the input, and their sums. */
  answerOf(groups: readonly (readonly number[])[], sums: readonly bigint[]): Answer {
    const { grouping } = this.goal;
    const cost = costOfSums(sums, grouping ? sharesOf(grouping) : [1n, 1n], grouping?.objective ?? 'ratio');
    return {
      sums: sums.map(String),
      counts: groups.map((positions) => positions.length),
      members: packGroups(groups),
      cost: storeFraction(cost),
    };
  }
}
