/** Writes `units` × 10^−`scale` exactly, with no trailing zeros after the point. */
export function decimalText(units: bigint, scale: number): string {
  if (scale === 0) return String(units);
  if (units < 0n) return `-${decimalText(-units, scale)}`;
  const digits = String(units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  return end === point ? digits.slice(0, point) : `${digits.slice(0, point)}.${digits.slice(point, end)}`;
}
