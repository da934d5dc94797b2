import { gapOf, type Proved } from './gap.js';
import type { BriefResult, InputSummary, Job } from './wire/index.js';

/* When to advise a user, and in what words. The command and the console each name the options in their own way. */

const SLIVER = 1 / 3;
/** The pace of a search is not known sooner. */
const SECONDS_TO_JUDGE = 3;
/** A proof that takes longer than this in all is worth a word. */
const PATIENCE_SECONDS = 10;
const REACH_SECONDS = 60;

/** Says so if an ungrouped answer uses only a sliver of the items, which is seldom wanted unless `ratio` was asked for. */
export function sliverNotice(result: BriefResult, { count }: Pick<InputSummary, 'count'>): string | null {
  const used = result.heavy.count + result.light.count;
  if (result.groups || used > SLIVER * count) return null;
  return `This answer uses only ${used} of the ${count} items, because items may be left out by default.`;
}

/** A search that is under way. A running `Job` is one. */
export interface Search extends Pick<Job, 'runningSeconds' | 'effort'> {
  readonly progress: Pick<Job['progress'], 'etaSeconds'>;
  readonly result: Proved | null;
}

export interface SlowProof {
  /** That the proof is far off, and how close the answer is proved to be. */
  readonly text: string;
  /** The ε that would end the search with this answer, if there is one. A time limit or quick effort always would. */
  readonly epsilon: string | null;
}

/** Null while a proof may be expected soon. */
export function slowProofNotice({ runningSeconds, effort, progress, result }: Search): SlowProof | null {
  const secondsLeft = progress.etaSeconds ?? Infinity;
  const isSlow = runningSeconds >= SECONDS_TO_JUDGE && runningSeconds + secondsLeft > PATIENCE_SECONDS;
  if (!isSlow || effort === 'quick' || (result && result.guarantee !== 'none')) return null;
  const gap = result && gapOf(result);
  if (!gap) return { text: 'No answer that keeps the rules has been found yet, and there may be none.', epsilon: null };
  const outlook = outlookOf(progress.etaSeconds);
  return {
    text: `${outlook}. The best answer so far is proved within ${gap.text} of the optimum.`,
    epsilon: gap.epsilon,
  };
}

function outlookOf(etaSeconds: number | null): string {
  if (etaSeconds === null) return 'No proof is in reach yet';
  return etaSeconds > REACH_SECONDS ? 'No proof is in reach' : 'The proof is slow in coming';
}
