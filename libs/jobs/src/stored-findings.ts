import { createHash } from 'node:crypto';
import { fromFormat1, toFormat1, type Findings, type Format1Findings } from '@ssr/solver';

const MOST_LISTED_ITEMS = 1000;

export function loadFindings(text: string): Findings {
  return fromFormat1(JSON.parse(text) as Format1Findings);
}

function storeFindings(findings: Findings): string {
  return JSON.stringify(toFormat1(findings));
}

/** Whether a polled job lists the items of this answer. */
export function isListed({ best }: Findings): boolean {
  return best !== null && best.counts.reduce((all, count) => all + count) <= MOST_LISTED_ITEMS;
}

/**
 * The record's fields for these findings. The digest stands for them in a compare-and-set: unlike a counter, it cannot
 * come to mean other findings after Redis has lost its last writes.
 */
export function findingsFields(findings: Findings): { findings: string; digest: string; brief?: string } {
  const text = storeFindings(findings);
  const fields = { findings: text, digest: createHash('sha256').update(text).digest('base64url') };
  if (!findings.best) return fields;
  const brief = isListed(findings) ? text : storeFindings({ ...findings, best: { ...findings.best, members: '' } });
  return { ...fields, brief };
}
