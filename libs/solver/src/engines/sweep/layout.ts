import { log2 } from '../../model/integers.js';
import type { Search } from '../../search/search.js';
import type { SignProblem } from '../signs/sign-problem.js';
import type { Tuning } from '../signs/tuning.js';
import type { Scope } from '../signs/scope.js';
import { TopList } from './top-list.js';

/**
 * How a sweep deals out the large terms of its scope, greatest first. With the window it fixes what each slice covers.
 *
 *   ├─ top list ─┼─ inner ─┼─ outer ─┤├─ inner ─┼─ outer ─┼─ offset ─┤ small
 *   └────────── left half ───────────┘└───────── right half ─────────┘
 *
 * The offset takes what the lists have no room for: the bands are swept once for each way to sign it.
 */
export interface Layout {
  readonly topTerms: number;
  readonly left: HalfLayout;
  readonly right: HalfLayout;
  readonly offsetTerms: number;
  readonly bandCount: number;
}

export interface HalfLayout {
  readonly innerTerms: number;
  readonly outerTerms: number;
}

export interface Estimate {
  /** To build the lists, which every thread does. */
  readonly setUpSeconds: number;
  /** In all, on one thread. */
  readonly seconds: number;
}

export interface LaidOut extends Estimate {
  readonly layout: Layout;
  readonly secondsPerBand: number;
}

const SECONDS_PER_SUM = 2e-9;
const SECONDS_PER_RUN = 60e-9;
const SECONDS_PER_LIST_ENTRY = 50e-9;
const SECONDS_PER_TOP_ENTRY = 250e-9;
/** A left sum is sieved twice, and a right sum once. */
const LEFT_COST = 1.3;
/** Each outer entry costs a cache miss in every band, so more are used only when the inner list is full. */
const USUAL_OUTER_SIZE = 1024;
/** A fuller band would saturate the sieve's bitmap. */
const MOST_BAND_SIZE = 1_300_000;
const MOST_BANDS = 2 ** 22;
const TOP_LIST_BITS = 2 ** 25;
const TOP_LIST_WORK = 2 ** 22;
/** A top list this long shows whether pruning works. */
const TOP_LIST_TRIAL = 3000;

/** Builds the top list of a scope as deep as pays. */
export function growTopList(search: Search, problem: SignProblem, scope: Scope, tuning: Tuning): TopList {
  const top = new TopList(problem, scope);
  for (let before = 0; isWorthExtending(problem, scope, top, before, tuning);) {
    search.checkpoint();
    before = top.size;
    top.extend();
  }
  return top;
}

/** The time that a scope will take, without building anything. It is rough where sums coincide or cluster. */
export function estimate(problem: SignProblem, scope: Scope, tuning: Tuning): Estimate {
  const { terms, prefixSums, signs } = problem;
  let scale = log2(terms[scope.last]);
  const top = { depth: 0, size: 0, work: 0 };
  let [signings, variance] = [1, 0];
  for (let before = 0; isWorthExtending(problem, scope, top, before, tuning);) {
    const index = scope.last - top.depth++;
    // Differences are about normally distributed, and those beyond the sum of the terms below are closed.
    signings *= signs.length;
    variance += (2 / signs.length) * 4 ** (log2(terms[index]) - scale);
    const open = signings * Math.min(1, 2 ** (log2(prefixSums[index]) - scale) / Math.sqrt((Math.PI / 2) * variance));
    before = top.size;
    // Where none should be open, one may be all the same, as when two huge terms cancel. The list then starts anew.
    if (open < 2) [signings, variance, scale] = [2, 0, log2(terms[Math.max(0, index - 1)])];
    top.size = Math.max(2, Math.round(open));
    top.work += top.size / 2;
  }
  return layOut(problem, scope, top, tuning);
}

type TopShape = Pick<TopList, 'depth' | 'size' | 'work'>;

function isWorthExtending(problem: SignProblem, scope: Scope, top: TopShape, before: number, tuning: Tuning): boolean {
  if (scope.last - top.depth >= scope.first) return true;
  const termsLeft = scope.last + 1 - top.depth - scope.smallCount;
  const mostEntries = Math.min(tuning.topListSize, TOP_LIST_BITS / log2(problem.prefixSums[scope.last + 1]));
  if (termsLeft === 0 || top.size === 0 || top.size > 2 * mostEntries || top.work > TOP_LIST_WORK) return false;
  const signCount = problem.signs.length;
  if (top.size > TOP_LIST_TRIAL && top.size > 0.95 * signCount * before) return false;
  const sweepSeconds = SECONDS_PER_SUM * Math.sqrt(top.size * signCount ** termsLeft);
  return (top.size / 2) * signCount * SECONDS_PER_TOP_ENTRY < sweepSeconds / 8;
}

/** Deals out the terms that the top list leaves. */
export function layOut(problem: SignProblem, scope: Scope, top: TopShape, tuning: Tuning): LaidOut {
  const base = problem.signs.length;
  const terms = top.size === 0 ? 0 : scope.last + 1 - top.depth - scope.smallCount;
  const termsIn = (size: number): number => Math.max(0, Math.floor(Math.log(size) / Math.log(base) + 1e-9));

  const half = (seed: number, wanted: number): HalfLayout & { size: number; outerSize: number } => {
    const mostInner = termsIn(tuning.innerSize / seed);
    const count = Math.max(0, Math.min(wanted, mostInner + termsIn(tuning.outerSize)));
    const size = seed * base ** count;
    // A short outer list gives long runs, and a short inner list is quick to build.
    const outerTerms = Math.min(
      count,
      Math.max(count - mostInner, termsIn(Math.min(size ** 0.39, USUAL_OUTER_SIZE, tuning.outerSize))),
    );
    return {
      innerTerms: count - outerTerms,
      outerTerms,
      size,
      outerSize: base ** outerTerms,
    };
  };
  const balanced = Math.round((terms - Math.log(LEFT_COST * top.size) / Math.log(base)) / 2);
  const left = half(Math.max(1, top.size), Math.min(terms, balanced));
  const right = half(1, terms - left.innerTerms - left.outerTerms);
  const offsetTerms = terms - left.innerTerms - left.outerTerms - right.innerTerms - right.outerTerms;

  // Turning every sign changes no answer, so bands cover half of the circle, and half of the sums.
  const bandsFor = ({ size, outerSize }: typeof left): number =>
    size / 2 / Math.min(MOST_BAND_SIZE, outerSize * tuning.runLength);
  const wantedBands = Math.min(
    Math.max(left.size, right.size / 2) / 2 / tuning.bandSize,
    bandsFor(left),
    bandsFor(right),
  );
  const bandCount = Math.min(MOST_BANDS, Math.ceil(Math.max(wantedBands, left.size / 2 / MOST_BAND_SIZE)));
  const sweepSeconds =
    (SECONDS_PER_SUM * (left.size + right.size)) / 2 + SECONDS_PER_RUN * bandCount * (left.outerSize + right.outerSize);
  const innerSizes = left.size / left.outerSize + right.size / right.outerSize;
  const setUpSeconds = SECONDS_PER_TOP_ENTRY * top.work + SECONDS_PER_LIST_ENTRY * innerSizes;
  const termsOf = ({ innerTerms, outerTerms }: HalfLayout): HalfLayout => ({
    innerTerms,
    outerTerms,
  });
  return {
    layout: {
      topTerms: top.depth,
      left: termsOf(left),
      right: termsOf(right),
      offsetTerms,
      bandCount,
    },
    secondsPerBand: sweepSeconds / bandCount,
    setUpSeconds,
    seconds: setUpSeconds + sweepSeconds * base ** offsetTerms,
  };
}
