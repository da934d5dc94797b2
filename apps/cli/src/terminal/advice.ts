import { sliverNotice, slowProofNotice, type BriefResult, type InputSummary, type Search } from '@ssr/contract';
import { durationText } from './wording.js';

/** A log gets a few lines from a search of any length. */
const REPEAT_FACTOR = 5;

/** For an answer to a request that named no problem. */
export function sliverHint(result: BriefResult, input: InputSummary): string[] {
  const notice = result.guarantee === 'none' ? null : sliverNotice(result, input);
  return notice ? [`hint: ${notice}`, 'hint: To share them all out, add --groups 2, or any number of groups.'] : [];
}

/** For a search that ended by itself without a proof. */
export function quickHint({ guarantee }: BriefResult): string[] {
  return guarantee === 'none' ? ['hint: The quick search ended without a proof. --effort proof searches on.'] : [];
}

/** Follows a search, and has something to say once its proof turns out to be far off, and again if that changes. */
export class ProofAdvisor {
  private said = '';
  private nextSeconds = 0;

  /** @param waysOut How else to end this search, after the ε that would. */
  constructor(private readonly waysOut: string) {}

  linesFor(search: Search): string[] {
    const notice = search.runningSeconds >= this.nextSeconds ? slowProofNotice(search) : null;
    if (!notice || notice.text === this.said) return [];
    this.said = notice.text;
    this.nextSeconds = REPEAT_FACTOR * search.runningSeconds;
    const { etaSeconds } = search.progress;
    const eta = etaSeconds === null ? '' : ` ETA ${durationText(etaSeconds)}.`;
    const accept = notice.epsilon === null ? '' : `--epsilon ${notice.epsilon} would accept this answer. `;
    return [`note: ${notice.text}${eta}`, `note: ${accept}${this.waysOut}`];
  }
}
