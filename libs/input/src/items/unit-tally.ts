import type { Measure } from '@ssr/contract';
import { quoted } from '../wording.js';
import { DURATION } from './duration-text.js';
import { itemError, placeOf, type GivenItems } from './given-items.js';
import type { Decimal } from './number-text.js';

interface Use {
  readonly unit: string | undefined;
  readonly first: number;
  count: number;
}

/** "mAh" is "mah" and "lbs." is "lb", but "mW" is not "MW", nor "Mb" "MB", nor "ms" "m". */
export function unitKey(unit: string): string {
  const stem = unit.replace(/\.$/, '').replace(/(?<=\p{Ll}{2})s$/u, '');
  return /^(?:[mM](?:W|Wh|V|J|Hz|Pa)?|[KMGT]i?[bB])$/.test(stem) ? stem : stem.toLowerCase();
}

function named(unit: string | undefined): string {
  if (unit === DURATION) return 'is a duration';
  return unit === undefined ? 'has no unit' : `is in ${quoted(unit)}`;
}

/** Notes what the values of one input are written in, and holds them to one unit. A zero fits any. */
export class UnitTally {
  /** The position of the first value with each currency or percent sign. */
  private readonly signs = new Map<string | undefined, number>();
  private readonly bare: Use[] = [];
  private readonly uses = new Map<string, Use>();
  private readonly keys = new Map<string, string>();

  constructor(private readonly given: GivenItems) {}

  add(position: number, { sign, unit }: Pick<Decimal, 'sign' | 'unit'>): void {
    if (!this.signs.has(sign)) this.signs.set(sign, position);
    if (unit === undefined) {
      (this.bare[0] ??= { unit, first: position, count: 0 }).count++;
      return;
    }
    const key = this.keys.get(unit) ?? unitKey(unit);
    this.keys.set(unit, key);
    const use = this.uses.get(key) ?? { unit, first: position, count: 0 };
    this.uses.set(key, use);
    use.count++;
  }

  /** The one unit, or else an error about the first value that is not in the commonest. */
  measure(warnings: string[]): Measure {
    this.checkSigns(warnings);
    const uses = [...this.bare, ...this.uses.values()];
    if (uses.length > 1) {
      const usual = uses.reduce((most, use) => (use.count > most.count ? use : most));
      throw this.mixed(
        uses.filter((use) => use !== usual).reduce((first, use) => (use.first < first.first ? use : first)),
        usual,
      );
    }
    const unit = uses.at(0)?.unit;
    if (unit === DURATION) return { unit: 's', isDuration: true };
    return unit === undefined ? {} : { unit };
  }

  private textAt(position: number): string {
    return quoted(String(this.given.cells[position]));
  }

  private mixed(odd: Use, usual: Use): Error {
    const other = `${this.textAt(usual.first)} (${placeOf(this.given, usual.first)}) ${named(usual.unit)}`;
    const fault = usual.unit === undefined ? `is not a number like the others: it ${named(odd.unit)}` : named(odd.unit);
    const cause = `${this.textAt(odd.first)} ${fault}, but ${other}. Write all values in one unit.`;
    return itemError(this.given, odd.first, cause);
  }

  private checkSigns(warnings: string[]): void {
    const { given, signs } = this;
    const percent = signs.get('%');
    if (percent !== undefined && signs.size > 1) {
      throw itemError(given, percent, `${this.textAt(percent)} is a percentage, and other values are not.`);
    }
    signs.delete(undefined);
    if (signs.size < 2) return;
    const [[one, first], [other, second]] = signs;
    warnings.push(
      `The values are in more than one currency, and were not converted: ${one ?? ''} (${placeOf(given, first)}) ` +
        `and ${other ?? ''} (${placeOf(given, second)}).`,
    );
  }
}
