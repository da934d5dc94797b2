import { createHash } from 'node:crypto';
import type { Findings } from '@ssr/solver';

const MOST_LISTED_ITEMS = 1000;

/** Whether a polled job lists the items of this answer. */
export function isListed({ best }: Findings): boolean {
  return best !== null && best.heavyCount + best.lightCount <= MOST_LISTED_ITEMS;
}

/**
 * The record's fields for these findings. The digest stands for them in a compare-and-set: unlike a counter, it cannot
 * come to mean other findings after Redis has lost its last writes.
 */
export function findingsFields(findings: Findings): { findings: string; digest: string; brief?: string } {
  const text = JSON.stringify(findings);
  const fields = { findings: text, digest: createHash('sha256').update(text).digest('base64url') };
  if (!findings.best) return fields;
  const brief = isListed(findings) ? text : JSON.stringify({ ...findings, best: { ...findings.best, members: '' } });
  return { ...fields, brief };
}
