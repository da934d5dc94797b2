import type { Measure } from './wire/index.js';

const twoDigits = (part: bigint): string => String(part).padStart(2, '0');

/** A value or a sum, given as a decimal string, as people read it: "2210 mAh", or for durations "15:56" and "1:05:00". */
export function amountText(amount: string, { unit, isDuration }: Measure): string {
  if (!isDuration) return unit === undefined ? amount : `${amount} ${unit}`;
  const [whole, ...fraction] = amount.split('.');
  const seconds = BigInt(whole);
  const [hours, minutes] = [seconds / 3600n, (seconds / 60n) % 60n];
  const head = hours > 0n ? `${hours}:${twoDigits(minutes)}` : String(minutes);
  return [`${head}:${twoDigits(seconds % 60n)}`, ...fraction].join('.');
}
