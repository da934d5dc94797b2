import { fraction, type Fraction } from '../../model/fraction.js';
import { gcd, sum } from '../../model/integers.js';
import { orderOfDoubles } from '../../model/sorted-order.js';
import { likelySpacings } from './spacings.js';

/** Doubles hold sums up to this exactly, with room for the keys of a cover. */
const MOST_UNITS = 2n ** 49n;

/**
 * Items as whole numbers of some unit, and the way back from units to weight.
 *
 * At any price of a unit, a subset weighs at most the price of its units plus the *surplus*: all that items weigh above
 * their price. That is true whatever the units and the price are. Good ones only make it tight.
 */
export class Grid {
  readonly totalUnits: number;
  /** Times the price's denominator, as every excess is. The deficit is all that items weigh below their price. */
  private readonly surplus: bigint = 0n;
  private readonly deficit: bigint = 0n;

  /**
   * @param units Ascending, as the items are.
   * @param isExact Whether each item is known to weigh just its price.
   */
  constructor(
    private readonly items: readonly bigint[],
    readonly units: Float64Array,
    private readonly price: Fraction,
    readonly isExact = false,
  ) {
    this.totalUnits = totalOf(units);
    for (let index = 0; index < items.length && !isExact; index++) {
      const excess = this.excessOf(index);
      if (excess > 0n) this.surplus += excess;
      else this.deficit -= excess;
    }
  }

  /** How much two subsets of as many units can differ in weight. */
  get noise(): bigint {
    return (this.surplus + this.deficit) / this.price.denominator;
  }

  /** What an item weighs above its price, times the price's denominator. */
  excessOf(index: number): bigint {
    return this.items[index] * this.price.denominator - this.price.numerator * BigInt(this.units[index]);
  }

  /** The most that a subset of at most so many units weighs, if it is known to forgo `loss` of the surplus. */
  weightOf(units: number, loss = 0n): bigint {
    return (this.price.numerator * BigInt(units) + this.surplus - loss) / this.price.denominator;
  }

  /** A weight in the scale of the excesses. */
  lossOf(weight: bigint): bigint {
    return weight * this.price.denominator;
  }

  /** The most units that cannot weigh more than `weight`, or −1. */
  unitsWithin(weight: bigint): number {
    const room = (weight + 1n) * this.price.denominator - 1n - this.surplus;
    return room < 0n ? -1 : Number(room / this.price.numerator);
  }

  /**
   * A number of units such that, in every partition, a side with no more of them weighs at least what the light side
   * does. It is the side with fewer units, or the light side itself, which is known to weigh at most `bound`.
   */
  ceilingFor(bound: bigint): number {
    const ofLight = (bound * this.price.denominator + this.deficit) / this.price.numerator;
    return Math.min(Math.floor(this.totalUnits / 2), Number(ofLight));
  }
}

/** The grid of the common divisor or, if that has too many units, the finest that has not. */
export function finestGrid(items: readonly bigint[]): Grid {
  const divisor = items.reduce((known, item) => (known === 1n ? 1n : gcd(item, known)));
  const leastUnit = sum(items) / MOST_UNITS + 1n;
  const unit = divisor >= leastUnit ? divisor : leastUnit;
  const units = new Float64Array(items.length).map((_, index) => Number(items[index] / unit));
  return new Grid(items, units, fraction(unit, 1n), unit === divisor);
}

/** Coarser grids on which the items lie but for noise, priced for half their units. */
export function noisyGrids(items: readonly bigint[], finest: Grid, checkpoint: () => void): Grid[] {
  const values = estimatesOf(items);
  return unitsAt(likelySpacings(values), values)
    .filter((units) => 2 * totalOf(units) < finest.totalUnits)
    .map((units) => {
      checkpoint();
      return pricedGrid(items, units, totalOf(units) / 2);
    });
}

export function estimatesOf(items: readonly bigint[]): Float64Array {
  return new Float64Array(items.length).map((_, index) => Number(items[index]));
}

/** The values in whole units of each spacing that gives neither none nor too many. */
export function unitsAt(spacings: readonly number[], values: Float64Array): Float64Array[] {
  return spacings
    .map((spacing) => values.map((value) => Math.round(value / spacing)))
    .filter((units) => totalOf(units) > 0 && totalOf(units) < MOST_UNITS);
}

/**
 * At Dantzig's price for a knapsack: that of the first item not to fit, the richest going first.
 * @param capacity Less than all the units.
 */
export function pricedGrid(items: readonly bigint[], units: Float64Array, capacity: number): Grid {
  const order = byPrice(items, units);
  let rank = order.length - 1;
  for (let room = capacity; units[order[rank]] <= room;) room -= units[order[rank--]];
  return new Grid(items, units, fraction(items[order[rank]], BigInt(units[order[rank]])));
}

/** The items' indices by rising weight for a unit. */
export function byPrice(items: readonly bigint[], units: Float64Array): Uint32Array {
  const prices = units.map((count, index) => (count > 0 ? Number(items[index]) / count : Infinity));
  return orderOfDoubles(prices.slice(), (a, b) => prices[a] - prices[b] || 0);
}

export function totalOf(units: Float64Array): number {
  return units.reduce((total, count) => total + count, 0);
}
