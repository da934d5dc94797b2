import { LIMITS } from '@ssr/contract';
import type { Cell } from '../cell.js';
import { InputError } from '../input-error.js';
import { parseWord, WORD_DIGITS } from '../word.js';
import { counted, quoted } from '../wording.js';
import { isAmount, parseAmount } from './amounts.js';
import type { Convention } from './decimal-mark.js';
import { itemError, placeOf, type GivenItems, type SignedItems } from './given-items.js';
import { isEndless, isNumber, parsePlain, type Decimal } from './number-text.js';
import { UnitTally } from './unit-tally.js';

const powers = [1n];

function powerOfTen(exponent: number): bigint {
  while (powers.length <= exponent) powers.push(10n * powers[powers.length - 1]);
  return powers[exponent];
}

const BARE = {};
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
  const decimal = convention && typeof cell === 'string' ? parseAmount(text, convention.mark) : parsePlain(text);
  if (!decimal) {
    if (isEndless(text)) throw tooManyDigits(given, position);
    let cause = 'is not a number.';
    if (typeof cell === 'string' && (convention ? isAmount(cell) : isNumber(cell))) {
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

/**
 * Turns cells into integers of one common unit, signs kept. With no convention, only plain decimals are accepted.
 * The limits are checked before any value is scaled, so `1e999999999` costs nothing.
 */
export function exactValues(given: GivenItems, convention: Convention | null, warnings: string[]): SignedItems {
  const { cells, ...places } = given;
  const values = new Array<bigint>(cells.length);
  const exponents = new Int16Array(cells.length);
  const units = new UnitTally(given);
  let [scale, finest, digitsSoFar, mostWholeDigits, hasExponent] = [0, 0, 0, WORD_DIGITS, false];
  for (let position = 0; position < cells.length; position++) {
    const integer = shortInteger(cells[position]);
    if (integer !== undefined) {
      values[position] = integer;
      if (integer !== 0n) units.add(position, BARE);
      continue;
    }
    const decimal = parseCell(given, position, convention);
    const { negative, digits, exponent } = decimal;
    checkDigitsInAll((digitsSoFar += digits.length));
    values[position] = negative ? -BigInt(digits) : BigInt(digits);
    exponents[position] = exponent;
    hasExponent ||= exponent !== 0;
    mostWholeDigits = Math.max(mostWholeDigits, digits.length + exponent);
    if (-exponent > scale) [scale, finest] = [-exponent, position];
    if (digits) units.add(position, decimal);
  }
  const measure = units.measure(warnings);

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
  return { values, scale, measure, ...places };
}
