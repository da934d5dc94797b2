import type { Progress } from '@ssr/contract';

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const YEAR = 365 * DAY;
const MOST_YEARS = 1000;
/** A ratio with more zeros than this after the point is hard to read. */
const NEARLY_ONE = /^1\.(0{6,})([1-9])(\d*)$/;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function durationText(seconds: number): string {
  if (seconds < 2 * MINUTE) return `${Math.ceil(seconds)} s`;
  if (seconds < 2 * HOUR) return `${Math.round(seconds / MINUTE)} min`;
  if (seconds < 2 * DAY) return `${Math.round(seconds / HOUR)} h`;
  if (seconds < 2 * YEAR) return `${Math.round(seconds / DAY)} days`;
  return seconds < MOST_YEARS * YEAR ? `${Math.round(seconds / YEAR)} years` : `over ${MOST_YEARS} years`;
}

/** Rounded down, so that 100% means done. */
export function percentText(fraction: number): string {
  return `${(Math.floor(1000 * fraction) / 10).toFixed(1)}%`;
}

export function progressText({ fraction, etaSeconds }: Progress): string {
  return percentText(fraction) + (etaSeconds === null ? '' : `, ETA ${durationText(etaSeconds)}`);
}

/** Writes 1.000000000123456 as 1 + 1.23456e-10. It works on the digits, since a double may not hold the number. */
export function shortRatio(ratio: string): string {
  const match = NEARLY_ONE.exec(ratio);
  if (!match) return ratio;
  const [, zeros, first, rest] = match;
  return `1 + ${first}${rest && `.${rest}`}e-${zeros.length + 1}`;
}
