const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const QUOTIENT_DIGITS = 6;
const WHOLE_NUMBER = new Intl.NumberFormat('en');

/** A decimal as d.ddd × 10^`exponent`. Zero has no digits. Unlike a float, it holds 10⁻⁹⁹⁹. */
export interface Scientific {
  readonly digits: string;
  readonly exponent: number;
}

/** Reads a decimal string, with or without an exponent. */
export function scientificOf(text: string): Scientific {
  const [mantissa, power = '0'] = text.toLowerCase().split('e');
  const [whole, places = ''] = mantissa.split('.');
  const digits = (whole + places).replace(/^0+/, '');
  return { digits: digits.replace(/0+$/, ''), exponent: Number(power) + digits.length - places.length - 1 };
}

/** Ratio − 1. */
export function excessOf(ratio: string): Scientific {
  const [whole, places = ''] = ratio.split('.');
  return scientificOf(`${BigInt(whole) - 1n}.${places}`);
}

/** The first digits of `part` over `whole`. */
export function quotientOf(part: bigint, whole: bigint): Scientific {
  const places = String(whole).length + QUOTIENT_DIGITS;
  return scientificOf(`${(part * 10n ** BigInt(places)) / whole}e-${places}`);
}

/** For drawing. Minus infinity for zero. */
export function log10Of({ digits, exponent }: Scientific): number {
  return exponent + 1 + Math.log10(Number(`0.${digits}`));
}

export function powerOfTen(exponent: number): string {
  const raised = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? '⁻' : ''}${raised}`;
}

/** An ellipsis marks a cut, so that nothing is ever rounded. */
export function scientificText({ digits, exponent }: Scientific, mostDigits = 6): string {
  if (digits === '') return '0';
  if (digits === '1' && exponent !== 0) return powerOfTen(exponent);
  const places = digits.length > 1 ? `.${digits.slice(1, mostDigits)}${digits.length > mostDigits ? '…' : ''}` : '';
  return `${digits[0]}${places}${exponent === 0 ? '' : ` × ${powerOfTen(exponent)}`}`;
}

/** Spares the reader the counting of zeros: 1.0000000025 is "1 + 2.5 × 10⁻⁹". */
export function ratioText(ratio: string): string {
  const gap = excessOf(ratio);
  if (gap.digits !== '' && gap.exponent < -4) return `1 + ${scientificText(gap)}`;
  return gap.exponent > 5 ? scientificText(scientificOf(ratio)) : ratio;
}

/** A positive ε in words that follow "within". */
export function toleranceText(epsilon: string): string {
  const { digits, exponent } = scientificOf(epsilon);
  if (digits === '1' && exponent === -6) return 'a millionth';
  if (digits === '1' && exponent === -9) return 'a billionth';
  if (exponent < -5 || digits.length > 6) return `a factor of 1 + ${scientificText({ digits, exponent })}`;
  return `${Number(`0.${digits}e${exponent + 3}`)}%`;
}

/** A signed fraction in per cent, to two significant digits. */
export function deviationText({ sign, size }: { sign: number; size: Scientific }): string {
  if (sign === 0) return '±0%';
  const rounded = `${Number(`0.${size.digits}`).toPrecision(2)}e${size.exponent + 3}`;
  const percent = scientificOf(rounded);
  return `${sign > 0 ? '+' : '−'}${Math.abs(percent.exponent) > 4 ? scientificText(percent) : Number(rounded)}%`;
}

export function countText(count: number): string {
  return count < 1e12 ? WHOLE_NUMBER.format(count) : scientificText(scientificOf(count.toExponential(1)));
}

export function plural(count: number, noun: string): string {
  return `${countText(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Rounded down, so that 100% means done. */
export function percentText(fraction: number): string {
  return fraction > 0 && fraction < 0.001 ? '< 0.1%' : `${Math.floor(1000 * fraction) / 10}%`;
}
