import { LIMITS } from '@ssr/contract';
import type { Cell } from '../cell.js';
import { InputError } from '../input-error.js';
import { parseWord, WORD_DIGITS } from '../word.js';
import { counted, quoted } from '../wording.js';
import type { Convention } from './decimal-mark.js';
import { itemError, placeOf, type GivenItems, type SignedItems } from './given-items.js';
import { isEndless, isNumber, parsePlain, parseWritten, type Decimal } from './number-text.js';

const powers = [1n];

function powerOfTen(exponent: number): bigint {
  while (powers.length <= exponent) powers.push(10n * powers[powers.length - 1]);
  return powers[exponent];
}

const WORD_LIMIT = 2n ** 64n;

/** The commonest kind of value, an integer below 2⁶⁴, needs no parsing. */
function shortInteger(cell: Cell): bigint | undefined {
  if (typeof cell === 'bigint') return cell >= 0n && cell < WORD_LIMIT ? cell : undefined;
  if (typeof cell === 'number') return Number.isSafeInteger(cell) && cell >= 0 ? BigInt(cell) : undefined;
  return typeof cell === 'string' ? parseWord(cell, 0, cell.length) : undefined;
}

function tooManyDigits(given: GivenItems, position: number, how = ''): InputError {
  const cell = given.cells[position];
  const shown = typeof cell === 'bigint' ? 'the value' : quoted(String(cell));
  const cause = `${shown} has more digits than the limit of ${counted(LIMITS.digitsPerValue)}${how}.`;
  return itemError(given, position, cause, { limit: LIMITS.digitsPerValue });
}

function checkDigitsInAll(digits: number): void {
  if (digits <= LIMITS.digitsInAll) return;
  throw new InputError(
    `In their common unit, the values together have more digits than the limit of ${counted(LIMITS.digitsInAll)}.`,
    { field: 'items', limit: LIMITS.digitsInAll, tooLarge: true },
  );
}

function parseCell(given: GivenItems, position: number, convention: Convention | null): Decimal {
  const cell = given.cells[position];
  // Writing out a huge bigint would itself take long.
  if (typeof cell === 'bigint' && (cell < 0n ? -cell : cell) >= powerOfTen(LIMITS.digitsPerValue)) {
    throw tooManyDigits(given, position);
  }
  const text = String(cell);
  const decimal = convention && typeof cell === 'string' ? parseWritten(text, convention.mark) : parsePlain(text);
  if (!decimal) {
    if (isEndless(text)) throw tooManyDigits(given, position);
    let cause = 'is not a number.';
    if (typeof cell === 'string' && isNumber(cell)) {
      cause = convention
        ? `does not fit, because ${convention.reason}.`
        : 'is not a plain decimal number. Write it like 1234.56, or set decimal=point or decimal=comma.';
    }
    throw itemError(given, position, `${quoted(text)} ${cause}`);
  }
  const { digits, exponent } = decimal;
  if (Math.max(digits.length, digits.length + exponent, -exponent) > LIMITS.digitsPerValue) {
    throw tooManyDigits(given, position);
  }
  return decimal;
}

/** `units` holds the position of the first value in each unit. */
function checkUnits(given: GivenItems, units: Map<string | undefined, number>, warnings: string[]): void {
  const percent = units.get('%');
  if (percent !== undefined && units.size > 1) {
    throw itemError(
      given,
      percent,
      `${quoted(String(given.cells[percent]))} is a percentage, and other values are not.`,
    );
  }
  units.delete(undefined);
  if (units.size < 2) return;
  const [[one, first], [other, second]] = units;
  warnings.push(
    `The values are in more than one currency, and were not converted: ${one ?? ''} (${placeOf(given, first)}) ` +
      `and ${other ?? ''} (${placeOf(given, second)}).`,
  );
}

/**
 * Turns cells into integers of one common unit, signs kept. With no convention, only plain decimals are accepted.
 * The limits are checked before any value is scaled, so `1e999999999` costs nothing.
 */
export function exactValues(given: GivenItems, convention: Convention | null, warnings: string[]): SignedItems {
  const { cells, ...places } = given;
  const values = new Array<bigint>(cells.length);
  const exponents = new Int16Array(cells.length);
  const units = new Map<string | undefined, number>();
  let [scale, finest, digitsSoFar, mostWholeDigits, hasExponent] = [0, 0, 0, WORD_DIGITS, false];
  for (let position = 0; position < cells.length; position++) {
    const integer = shortInteger(cells[position]);
    if (integer !== undefined) {
      values[position] = integer;
      if (integer !== 0n && !units.has(undefined)) units.set(undefined, position);
      continue;
    }
    const { negative, digits, exponent, unit } = parseCell(given, position, convention);
    checkDigitsInAll((digitsSoFar += digits.length));
    values[position] = negative ? -BigInt(digits) : BigInt(digits);
    exponents[position] = exponent;
    hasExponent ||= exponent !== 0;
    mostWholeDigits = Math.max(mostWholeDigits, digits.length + exponent);
    if (-exponent > scale) [scale, finest] = [-exponent, position];
    if (digits && !units.has(unit)) units.set(unit, position);
  }
  checkUnits(given, units, warnings);

  const mostDigits = mostWholeDigits + scale;
  if (mostDigits > LIMITS.digitsPerValue || mostDigits * cells.length > LIMITS.digitsInAll) {
    let digitsInAll = 0;
    values.forEach((value, position) => {
      if (value === 0n) return;
      const digits = String(value < 0n ? -value : value).length + exponents[position] + scale;
      if (digits > LIMITS.digitsPerValue) {
        const how = `, once it is scaled to the ${counted(scale)} decimal places of ${placeOf(given, finest)}`;
        throw tooManyDigits(given, position, how);
      }
      // A result writes a tiny value out with all its leading zeros.
      checkDigitsInAll((digitsInAll += Math.max(digits, -exponents[position])));
    });
  }
  if (hasExponent) {
    for (let position = 0; position < values.length; position++) {
      const shift = exponents[position] + scale;
      if (shift > 0) values[position] *= powerOfTen(shift);
    }
  }
  return { values, scale, ...places };
}
