import fc from 'fast-check';
import { Instance } from '../../index.js';
import { anyValues, check, exactGoal, randomValues, tinyTunings } from '../../testing/index.js';
import { signProblemOf } from '../signs/sign-problem.js';
import { TUNING } from '../signs/tuning.js';
import { BandSweep, stepCount } from './band-sweep.js';
import { arcsOf, bandKey } from './bands.js';
import { visitClosePairs } from './close-pairs.js';
import { Kernel } from './kernel.js';
import { layOut } from './layout.js';
import { rounded, TAG_REACH, tagHash } from './linear-hash.js';
import { Sieve } from './sieve.js';
import { TableCache } from './tables.js';
import { TopList } from './top-list.js';

const abs = (value) => (value < 0n ? -value : value);
const problems = fc.constantFrom('ratio', 'partition');
const problemOf = (values, kind) => signProblemOf(new Instance(values, exactGoal(kind)));

/** The difference and the total of every way to sign the terms. */
function signings(terms, signs) {
  return terms.reduce(
    (known, term) => known.flatMap(([d, s]) => signs.map((sign) => [d + BigInt(sign) * term, sign ? s + term : s])),
    [[0n, 0n]],
  );
}

describe('the band sweep', () => {
  /** The heavy and light sums that the slices of a sweep check, when no answer is ever good enough to shrink the window. */
  function checkedBy(problem, window, tuning, sliceCount) {
    const last = problem.terms.length - 1;
    const scope = { first: last, last, smallCount: 0 };
    const checked = new Set();
    const search = {
      bestRatio: { numerator: 10n ** 2000n, denominator: 1n },
      checkpoint() {},
      isImprovedBy: (heavy, light) => !checked.add(`${heavy}/${light}`),
    };
    const top = new TopList(problem, scope);
    top.extend();
    const plan = { scope, layout: layOut(problem, scope, top, tuning).layout, window: String(window) };
    const tables = new TableCache(tuning).tablesFor(search, problem, plan);
    const sliceSteps = Math.ceil(Number(stepCount(problem, plan)) / sliceCount);
    for (let slice = 0; slice < sliceCount; slice++) {
      new BandSweep(search, problem, plan, tables, tuning).run(slice, sliceSteps);
    }
    return checked;
  }

  it('checks every signing within the window and no other, wherever the edges of bands and slices fall', () => {
    const open = fc
      .tuple(anyValues(9, 4), problems)
      .map(([values, kind]) => problemOf(values, kind))
      .filter(({ terms, prefixSums }) => terms.at(-1) < prefixSums.at(-2));
    const cuts = fc.tuple(tinyTunings, fc.integer({ min: 1, max: 7 }));
    check(
      fc.property(open, fc.nat(60), cuts, (problem, rank, [tuning, sliceCount]) => {
        const { terms, signs } = problem;
        const all = signings(terms.slice(0, -1), signs)
          .map(([d, s]) => [abs(d + terms.at(-1)), s + terms.at(-1)])
          .sort(([a], [b]) => (a < b ? -1 : 1));
        // The window ends exactly on a signing.
        const [window] = all[Math.min(rank, all.length >> 1)];
        const within = all.filter(([d]) => d <= window).map(([d, s]) => `${(s + d) / 2n}/${(s - d) / 2n}`);
        expect(checkedBy(problem, window, tuning, sliceCount)).toEqual(new Set(within));
      }),
      300,
    );
  });

  it('loses none of thousands of signings to rounding, in bands narrower than a cell', () => {
    const problem = problemOf(randomValues(11, 80), 'ratio');
    const window = 1n << 76n;
    const count = signings(problem.terms.slice(0, -1), problem.signs).filter(
      ([d]) => abs(d + problem.terms.at(-1)) <= window,
    ).length;
    expect(count).toBeGreaterThan(1000);
    expect(checkedBy(problem, window, { ...TUNING, bandSize: 0.01, runLength: 0.001 }, 3).size).toBe(count);
  });
});

it('keeps in a top list each open difference once, with its greatest total and signs that make it', () => {
  check(
    fc.property(anyValues(8), problems, fc.nat(7), fc.nat(7), (values, kind, extraIterations, extraTerms) => {
      const problem = problemOf(values, kind);
      const { terms, prefixSums } = problem;
      const last = terms.length - 1;
      const first = kind === 'ratio' ? Math.max(0, last - extraIterations) : last;
      const lowest = Math.max(0, first - extraTerms);
      const top = new TopList(problem, { first, last, smallCount: 0 });
      while (top.depth <= last - lowest) top.extend();

      const expected = new Map();
      for (const [leadingD, leadingS] of signings(terms.slice(first), problem.signs).filter(([, s]) => s > 0n)) {
        for (const [d, s] of signings(terms.slice(lowest, first), problem.signs)) {
          const isOpen = abs(leadingD + d) < prefixSums[lowest];
          if (isOpen && leadingS + s > (expected.get(leadingD + d) ?? 0n)) expected.set(leadingD + d, leadingS + s);
        }
      }
      const held = new Map();
      for (let entry = 0; entry < top.size; entry++) {
        const signs = new Int8Array(terms.length);
        top.writeSigns(entry, 1, signs);
        const sumBy = (weight) => terms.reduce((sum, term, index) => sum + BigInt(weight(signs[index])) * term, 0n);
        expect([sumBy(Number), sumBy(Math.abs)]).toEqual([top.difference(entry), top.total(entry)]);
        held.set(top.difference(entry), top.total(entry));
      }
      expect(held).toEqual(expected);
    }),
    200,
  );
});

describe('linear hashes', () => {
  it('put five parts whose sum is within the window at most TAG_REACH from 0', () => {
    const parts = fc.array(fc.noBias(fc.bigInt({ min: -(1n << 1100n), max: 1n << 1100n })), {
      minLength: 4,
      maxLength: 4,
    });
    check(
      fc.property(parts, fc.bigInt({ min: 0n, max: 1n << 1030n }), fc.constantFrom(1n, -1n), (four, window, sign) => {
        const five = [...four, four.reduce((rest, part) => rest - part, sign * window)];
        const tag = tagHash(window);
        return Math.abs(five.reduce((sum, part) => (sum + rounded(tag(part))) | 0, 0)) <= TAG_REACH;
      }),
      2000,
    );
  });

  it('put a left sum in the band of its true key, and a right sum within the window in reach of it', () => {
    const part = fc.noBias(fc.bigInt({ min: -(1n << 200n), max: 1n << 200n }));
    const isIn = ({ from, to }, key) => (key - from) >>> 0 <= to - from;
    const bandCount = 2 ** 22;
    check(
      fc.property(fc.tuple(part, part, part, part), fc.constantFrom(1n, -1n), ([a, b, c, offset], sign) => {
        const window = 10n ** 12n;
        const key = bandKey(window, bandCount);
        fc.pre(key(a + b) < 2 ** 31);
        const d = a + b + sign * window - c - offset;
        const band = Math.floor((key(a + b) / 2 ** 31) * bandCount);
        const [left, right] = arcsOf(band, bandCount, rounded(key(offset)));
        return isIn(left, rounded(key(a)) + rounded(key(b))) && isIn(right, rounded(key(c)) + rounded(key(d)));
      }),
      10_000,
    );
  });

  it('wind two idle terms to within a band of 0, and still keep the window within its margin', () => {
    const [window, bandCount] = [1n << 50n, 4096];
    const idle = randomValues(2, 100);
    const key = bandKey(window, bandCount, idle);
    for (const term of idle) expect(Math.abs(rounded(key(term)) | 0)).toBeLessThan(2 ** 31 / bandCount / 16);
    const [left, right] = arcsOf(0, bandCount, 0);
    expect(key(window)).toBeLessThan(right.to - left.to);
    expect(rounded(key(3n ** 70n))).toBe(2678059370);
  });

  it('give the keys that the slices of stored jobs were cut by', () => {
    const values = [1n << 20n, -(3n ** 70n), 10n ** 400n];
    expect(values.map((value) => rounded(bandKey(10n ** 9n, 4096)(value)))).toEqual([3, 2465157138, 0]);
  });
});

it('lets every tag through the sieve that is within reach of the other side', () => {
  const kernel = new Kernel();
  const [left, right] = [0, 1].map(() => ({ tags: kernel.allocate(300), count: 0, capacity: 300 }));
  const sieve = new Sieve(kernel, left, right);
  const nearAnEdge = fc
    .tuple(fc.nat(7), fc.integer({ min: 0, max: 31 }), fc.integer({ min: -4, max: 4 }))
    .map(([cell, bits, step]) => ((cell << bits) + step) >>> 0);
  const lists = fc.array(fc.oneof(nearAnEdge, fc.noBias(fc.nat(2 ** 32 - 1))), { maxLength: 300, size: 'max' });
  const closeTo = (tags, others) =>
    tags.flatMap((tag, place) => (others.some((other) => Math.abs((tag - other) | 0) <= TAG_REACH) ? [place] : []));
  check(
    fc.property(lists, lists, (leftTags, rightTags) => {
      kernel.view(left.tags, (left.count = leftTags.length)).set(leftTags);
      kernel.view(right.tags, (right.count = rightTags.length)).set(rightTags);
      const [lefts, rights] = sieve.sift() ?? [[], []];
      expect([...lefts]).toEqual(expect.arrayContaining(closeTo(leftTags, rightTags)));
      expect([...rights]).toEqual(expect.arrayContaining(closeTo(rightTags, leftTags)));
      expect([...lefts].filter((place) => place >= left.count)).toEqual([]);
    }),
    300,
  );
});

it('visits each close pair once', () => {
  const lists = fc.array(
    fc.bigInt({ min: -40n, max: 40n }).map((value) => value - (1n << 80n)),
    { minLength: 1, maxLength: 30, size: 'max' },
  );
  check(
    fc.property(lists, lists, fc.bigInt({ min: 0n, max: 9n }), (lefts, rights, window) => {
      const visited = [];
      visitClosePairs(
        lefts,
        rights,
        () => window,
        (left, right) => visited.push(`${left} ${right}`),
      );
      const close = lefts.flatMap((a, i) => rights.flatMap((b, j) => (abs(a - b) <= window ? [`${i} ${j}`] : [])));
      expect(visited.sort()).toEqual(close.sort());
    }),
  );
});
