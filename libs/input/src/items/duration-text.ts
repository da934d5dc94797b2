import type { Cell } from '../cell.js';
import { parsePlain, type Decimal } from './number-text.js';

/** Stands for the unit of a duration, whose value is in seconds. */
export const DURATION = 'h:mm:ss';

const FRACTION = String.raw`(?:[.,](?<fraction>\d{1,9}))?`;
const CLOCKS = [
  new RegExp(String.raw`^(?<minutes>\d{1,9}):(?<seconds>[0-5]\d)${FRACTION}$`),
  new RegExp(String.raw`^(?<hours>\d{1,9}):(?<minutes>[0-5]\d):(?<seconds>[0-5]\d)${FRACTION}$`),
];
const [HOURS, MINUTES, SECONDS] = [
  String.raw`(?<hours>\d{1,9}) ?h(?:(?:ou)?rs?)?`,
  String.raw`(?<minutes>\d{1,9}) ?m(?:ins?)?`,
  String.raw`(?<seconds>\d{1,9})${FRACTION} ?s(?:ecs?)?`,
];
/** "1h 30m", "2m3.5s". One part alone is a number with a unit: "5 m" may be metres. */
const SPELT = new RegExp(String.raw`^(?=[\d.,]+\D*[a-z] ?\d)(?:${HOURS} ?)?(?:${MINUTES} ?)?(?:${SECONDS})?$`);
const ONLY_HOURS_OR_MINUTES = new RegExp(`^(?:${HOURS}|${MINUTES})$`);
const ONLY_SECONDS = new RegExp(`^${SECONDS}$`);
const NAMES_HOURS = /\b(?:hours?|hrs?|hh?:mm|stunden|std|heures|horas)\b|[([]h[)\]]/i;

export function parseDuration(text: string): Decimal | null {
  const parts = (text.includes(':') ? (CLOCKS[0].exec(text) ?? CLOCKS[1].exec(text)) : SPELT.exec(text))?.groups;
  if (!parts) return null;
  const { hours = 0, minutes = 0, seconds = 0, fraction = 0 } = parts as Partial<Record<string, string>>;
  const decimal = parsePlain(`${3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)}.${fraction}`);
  return decimal && { ...decimal, unit: DURATION };
}

export function isTimeOfDay(text: string): boolean {
  return /^(?:[01]?\d|2[0-3])(?::[0-5]\d){1,2}(?:\.\d+)?$/.test(text);
}

/**
 * Writes out the durations that only their column makes plain: "7:30" under "Hours", and "45s" beside "1m 30s".
 * @param texts The column's first cells.
 */
export function spellOutDurations(cells: Cell[], columnName: string, texts: readonly string[]): void {
  const countsHours = NAMES_HOURS.test(columnName) && texts.some((text) => CLOCKS[0].test(text));
  const isSpelt = texts.some((text) => SPELT.test(text));
  if (!countsHours && !isSpelt) return;
  cells.forEach((cell, position) => {
    if (typeof cell !== 'string') return;
    if (countsHours && /^\d+:[0-5]\d$/.test(cell)) cells[position] = `${cell}:00`;
    else if (isSpelt && ONLY_HOURS_OR_MINUTES.test(cell)) cells[position] = `${cell} 0s`;
    else if (isSpelt && ONLY_SECONDS.test(cell)) cells[position] = `0m ${cell}`;
  });
}
