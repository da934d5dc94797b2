import { log2 } from '@ssr/solver';
import type { Trial } from '../bench.js';
import type { Verdict } from '../case.js';

export const NOTHING = '–';

const UNITS = [
  [86_400, 'd'],
  [3600, 'h'],
  [120, 'min', 60],
  [1, 's'],
] as const;

export function numberText(value: number, digits = 3): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: digits });
}

export function countText(count: number): string {
  return count.toLocaleString('en-US');
}

export function secondsText(seconds: number): string {
  const [least, unit, size = least] = UNITS.find(([from]) => seconds >= from) ?? [1e-3, 'ms'];
  return `${numberText(seconds / size, seconds < 0.01 ? 2 : 3)} ${unit}`;
}

export function bytesText(bytes: number): string {
  return bytes > 0 ? `${numberText(bytes / 2 ** 20)} MB` : NOTHING;
}

export function timeText(trial: Trial | undefined): string {
  return typeof trial === 'object' ? secondsText(trial.seconds) : (trial ?? NOTHING);
}

export function memoryText(trial: Trial | undefined): string {
  return typeof trial === 'object' ? bytesText(trial.peakBytes) : NOTHING;
}

/** How many times as long `trial` took as `base`. */
export function factorText(trial: Trial | undefined, base: Trial | undefined): string {
  if (typeof trial !== 'object' || typeof base !== 'object') return NOTHING;
  return `${numberText(trial.seconds / base.seconds)}×`;
}

/** Ratio − 1, which may be far below the least double. */
export function excessText({ heavy, light }: Pick<Verdict, 'heavy' | 'light'>): string {
  if (heavy === light) return '0';
  const exponent = (log2(heavy - light) - log2(light)) * Math.log10(2);
  const [mantissa, carry] = (10 ** (exponent - Math.floor(exponent))).toExponential(1).split('e');
  return `${mantissa}e${Math.floor(exponent) + Number(carry)}`;
}

/** A Markdown table, aligned so that it reads well in a terminal too. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = header.map((title, column) => Math.max(3, title.length, ...rows.map((row) => row[column].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join(' | ')} |`;
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'));
  return [header, rule, ...rows].map(line).join('\n');
}
