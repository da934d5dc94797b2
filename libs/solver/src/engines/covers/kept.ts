import { loadFraction, storeFraction, type Fraction } from '../../model/fraction.js';
import { memoize } from '../../model/memoize.js';
import type { Random } from '../../model/random.js';
import { frameOf } from '../groups/bounds.js';
import { huntBelow, type GroupSituation } from '../groups/situation.js';
import type { WholePuzzle } from '../groups/whole-puzzle.js';
import { CoverTree } from './cover-tree.js';
import { huntWithin, questionFor, type Question } from './find-covers.js';
import { Listing } from './listing.js';
import type { Ceilings } from './work.js';

/** With the tree's lists, some 100 MB. */
const MOST_ENTRIES = 1_000_000;

/** What a thread made last, for the next tasks of the stage and the next stages. */
interface Kept {
  question?: { key: string; value: Question | null };
  listing?: { key: string; question: Question; value: Listing; steps: number };
  /** The steps in which each listing could not be made; infinite if it does not fit in memory. */
  readonly failures: Map<string, number>;
}

const keptFor = memoize<WholePuzzle, [], Kept>(() => ({ failures: new Map() }));

export function questionOf({ search, puzzle }: GroupSituation, ceiling: Fraction): Question | null {
  const [kept, key] = [keptFor(puzzle), storeFraction(ceiling).join()];
  if (kept.question?.key !== key) kept.question = { key, value: questionFor(search, puzzle, frameOf(puzzle), ceiling) };
  return kept.question.value;
}

/** Makes the listing for a ceiling, if it needs one, and returns 0. Otherwise it takes more steps than this returns. */
export function tryToList(situation: GroupSituation, listed: Fraction, steps: number): number {
  const { search, puzzle } = situation;
  const [kept, key] = [keptFor(puzzle), storeFraction(listed).join()];
  const question = kept.listing?.key === key ? null : questionOf(situation, listed);
  if (!question) return 0;
  const known = Math.max(question.steps, kept.failures.get(key) ?? 0, 1);
  if (known >= steps) return known;
  kept.listing = undefined;
  const before = search.steps;
  let value = null as Listing | null;
  const hasEnded = search.within(steps, () => (value = Listing.of(search, question, MOST_ENTRIES)));
  if (value) kept.listing = { key, question, value, steps: search.steps - before };
  else kept.failures.set(key, hasEnded ? Infinity : steps);
  return value ? 0 : hasEnded ? Infinity : steps;
}

/** What the listing at hand took, and so would take on any other thread. */
export function stepsOfListing({ puzzle }: GroupSituation): number {
  return keptFor(puzzle).listing?.steps ?? 0;
}

/** For ceilings whose listing a plan has made. Null if there is plainly nothing below them. */
export function treeOf(situation: GroupSituation, ceilings: Ceilings, random?: Random): CoverTree | null {
  const { search, puzzle } = situation;
  const [ceiling, listed] = [ceilings.ceiling, ceilings.listed].map(loadFraction);
  if (tryToList(situation, listed, Infinity) > 0) throw new Error('A listing that was planned does not fit in memory.');
  const { listing } = keptFor(puzzle);
  if (listing?.key !== ceilings.listed.join()) return null;
  const hunt = huntWithin(listing.question, huntBelow(situation, ceiling));
  return new CoverTree(search, listing.value, frameOf(puzzle), ceiling, hunt, random);
}
