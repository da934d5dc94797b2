import { fraction, type Fraction } from '../model/fraction.js';
import { MEMORY_BUDGET, type PartitionRoutine } from './partition-routine.js';
import { costOfLists, SumLists } from './sum-lists.js';

const SECONDS_PER_SMALL_VALUE = 100e-9;
const VALUES_PER_CHECKPOINT = 16_384;

/** Section 5.1: ε′ = ε/(2+ε), the greatest margin on the light sum that keeps heavy/light within 1+ε of the optimum. */
export function marginFor({ numerator, denominator }: Fraction): Fraction {
  return fraction(numerator, 2n * denominator + numerator);
}

/**
 * Approximate Partition (Kellerer, Mansini, Pferschy and Speranza, 2003): O(n/ε′) time, and memory for the occupied
 * intervals, of which there are at most 1/ε′. The sum that it finds is the greatest, or within ε′·target of the target.
 */
export function kellerer(margin: Fraction, budgetBytes = MEMORY_BUDGET): PartitionRoutine {
  const slackFor = (target: bigint): bigint => (target * margin.numerator) / margin.denominator;
  return {
    isExact: false,

    cost(values, target) {
      const slack = slackFor(target);
      const large = values.filter((value) => value > slack);
      const { seconds, bytes } = costOfLists(large, target, slack);
      return {
        seconds: seconds + values.length * SECONDS_PER_SMALL_VALUE,
        bytes,
      };
    },

    solve(values, target, checkpoint) {
      const slack = slackFor(target);
      const large: number[] = [];
      values.forEach((value, index) => value > slack && large.push(index));
      const lists = new SumLists(
        large.map((index) => values[index]),
        slack,
        budgetBytes,
        checkpoint,
      );
      const chosen = lists.choose(target).map((rank) => large[rank]);

      // Either all the small values fit, or the room that is left is less than one of them.
      let room = chosen.reduce((left, index) => left - values[index], target);
      for (let index = values.length - 1; index >= 0; index--) {
        if ((index + 1) % VALUES_PER_CHECKPOINT === 0) checkpoint();
        if (values[index] > slack || values[index] > room) continue;
        chosen.push(index);
        room -= values[index];
      }
      return chosen;
    },
  };
}
