import { plural } from './numbers.js';

const [MINUTE, HOUR, DAY, YEAR] = [60, 3600, 86_400, 31_557_600];
const IN_WORDS = new Intl.NumberFormat('en', { notation: 'compact', compactDisplay: 'long' });

export function durationText(seconds: number): string {
  if (seconds < 0.9995) return `${Math.round(1000 * seconds)} ms`;
  if (seconds < 10) return `${Number(seconds.toFixed(1))} s`;
  const whole = Math.round(seconds);
  if (whole < MINUTE) return `${whole} s`;
  if (whole < HOUR) return inTwoUnits(whole, 'min', 's');
  if (whole < 2 * DAY) return inTwoUnits(Math.round(whole / MINUTE), 'h', 'min');
  if (whole < 2 * YEAR) return plural(Math.round(whole / DAY), 'day');
  const years = Number((whole / YEAR).toPrecision(2));
  return years >= 1e6 && years < 1e12 ? `${IN_WORDS.format(years)} years` : plural(years, 'year');
}

function inTwoUnits(count: number, sixty: string, one: string): string {
  return `${Math.floor(count / 60)} ${sixty}${count % 60 === 0 ? '' : ` ${count % 60} ${one}`}`;
}

/** Never negative, though the server's clock may be ahead of the browser's. */
export function secondsSince(time: string, until: string | null = null): number {
  return Math.max(0, ((until ? Date.parse(until) : Date.now()) - Date.parse(time)) / 1000);
}

export function dateText(time: string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export function agoText(time: string): string {
  const seconds = secondsSince(time);
  if (seconds < 10) return 'just now';
  if (seconds >= DAY) return dateText(time);
  const unit = [HOUR, MINUTE].find((length) => seconds >= length) ?? 1;
  return `${durationText(Math.floor(seconds / unit) * unit)} ago`;
}
