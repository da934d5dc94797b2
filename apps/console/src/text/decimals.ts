/** More places than this are not worth filling with zeros. */
const MOST_PADDED_PLACES = 4;

function placesOf(decimal: string): number {
  const point = decimal.indexOf('.');
  return point < 0 ? 0 : decimal.length - point - 1;
}

/** The most decimal places of any item. */
export function scaleOf(items: readonly { value: string }[]): number {
  return items.reduce((most, { value }) => Math.max(most, placesOf(value)), 0);
}

/** A decimal string in units of 10^−`scale`, where `scale` is at least its number of places. */
export function unitsOf(decimal: string, scale: number): bigint {
  return BigInt(decimal.replace('.', '') + '0'.repeat(scale - placesOf(decimal)));
}

/** Writes `units` × 10^−`scale` exactly. A short scale keeps its zeros, so that 12.50 lines up with 3.75. */
export function alignedText(units: bigint, scale: number): string {
  if (scale === 0) return String(units);
  const digits = String(units).padStart(scale + 1, '0');
  const text = `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return scale <= MOST_PADDED_PLACES ? text : text.replace(/\.?0*$/, '');
}

/** For drawing: `part` over `whole`, either of which may be too large for a float. */
export function fractionOf(part: bigint, whole: bigint): number {
  return Number((part * 1_000_000n) / whole) / 1e6;
}
