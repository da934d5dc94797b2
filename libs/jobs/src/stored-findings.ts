import { createHash } from 'node:crypto';
import { fromFormat1, toFormat1, type Findings, type Format1Findings } from '@ssr/solver';
import type { Format } from './formats.js';

const MOST_LISTED_ITEMS = 1000;

/** Takes either format, as a job that has been upgraded keeps its findings until they change. */
export function loadFindings(text: string): Findings {
  const stored = JSON.parse(text) as Findings | Format1Findings;
  return stored.best && 'heavySum' in stored.best ? fromFormat1(stored as Format1Findings) : (stored as Findings);
}

/** Whether a polled job lists the items of this answer. */
export function isListed({ best }: Findings): boolean {
  return best !== null && best.counts.reduce((all, count) => all + count) <= MOST_LISTED_ITEMS;
}

/**
 * The record's fields for these findings. The digest stands for them in a compare-and-set: unlike a counter, it cannot
 * come to mean other findings after Redis has lost its last writes.
 */
export function findingsFields(
  findings: Findings,
  format: Format,
): { findings: string; digest: string; brief?: string } {
  const store = (some: Findings): string => JSON.stringify(format === 1 ? toFormat1(some) : some);
  const text = store(findings);
  const fields = { findings: text, digest: createHash('sha256').update(text).digest('base64url') };
  if (!findings.best) return fields;
  const brief = isListed(findings) ? text : store({ ...findings, best: { ...findings.best, members: '' } });
  return { ...fields, brief };
}
