import { fraction, loadFraction, onePlus, times, type Fraction } from '../../model/fraction.js';
import { max, min } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import type { Choice, Halving } from './halving.js';

/** A partition as a knapsack: the greatest subset sum up to half the total is the light side of the optimum. */
export class LightSide {
  readonly items: readonly bigint[];
  private readonly total: bigint;

  constructor(
    readonly search: Search,
    readonly halving: Halving,
  ) {
    ({ items: this.items, total: this.total } = halving);
  }

  get best(): bigint {
    const { numerator, denominator } = this.search.bestRatio;
    return (this.total * denominator) / (numerator + denominator);
  }

  /** The light side is proved to weigh no more. */
  get bound(): bigint {
    return this.at(loadFraction(this.search.findings.lowerBound));
  }

  /** About how far below the bound a light side still ends the search. */
  get slack(): bigint {
    const { findings, instance } = this.search;
    const short = this.bound - this.at(times(loadFraction(findings.lowerBound), onePlus(instance.goal.epsilon)));
    return short > 0n ? short - 1n : 0n;
  }

  /** Whether the sides are proved to differ by more than parity and ε explain. */
  get hasGap(): boolean {
    return this.total / 2n - this.bound > this.slack;
  }

  offer(choice: Choice): void {
    this.halving.offer(this.search, choice);
  }

  /** Records that no light side weighs more than `weight`, unless the best one does. */
  prove(weight: bigint, witness: Choice | null): void {
    const light = max(this.best, min(weight, this.bound));
    this.search.prove(fraction(this.total - light, light), witness ? () => this.offer(witness) : undefined);
  }

  /** The most that the light side weighs at this cost or more. */
  private at({ numerator, denominator }: Fraction): bigint {
    switch (this.search.instance.goal.grouping?.objective) {
      case 'largest':
        return (this.total * (2n * denominator - numerator)) / (2n * denominator);
      case 'smallest':
        return (this.total * denominator) / (2n * numerator);
      default:
        return (this.total * denominator) / (numerator + denominator);
    }
  }
}
