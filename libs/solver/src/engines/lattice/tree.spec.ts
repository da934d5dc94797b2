import fc from 'fast-check';
import { abs, sum } from '../../model/integers.js';
import { anyValues, check, plantedIn, PLANTINGS, randomValues } from '../../testing/index.js';
import { TUNING } from '../signs/tuning.js';
import { Basis } from './basis.js';
import { exactRank } from './exact-rank.js';
import { kernelFor } from './kernel.js';
import { cutsFor, sharesOf, sliceCountOf } from './slices.js';
import { Tree } from './tree.js';
import { differenceOf } from './vectors.js';

const kernel = kernelFor(TUNING);
const total = (numbers) => numbers.reduce((all, each) => all + each, 0);
/** The same for v and −v. */
const nameOf = (signs) => String(Array.from(signs, (sign) => sign * signs.find((first) => first !== 0) + 0));

function reduced(terms, window, tours = 0) {
  const basis = new Basis(kernel, { checkpoint() {} }, terms);
  basis.narrowTo(window);
  while (tours-- > 0) basis.improve();
  return basis.rows;
}

/** What all the slices meet inside the window, with repeats. */
function walked(tree, terms, window, { cuts = [], share = 1 } = {}) {
  const names = [];
  const visit = (signs) => abs(differenceOf(signs, terms)) <= window && names.push(nameOf(signs));
  for (let slice = 0; slice < sliceCountOf(cuts); slice++)
    tree.walk(sharesOf(cuts, slice), { visit, pause: () => share });
  return names.sort();
}

const everySigning = (count) =>
  count === 0 ? [[]] : everySigning(count - 1).flatMap((signs) => [-1, 0, 1].map((sign) => [...signs, sign]));

describe('the tree', () => {
  it('meets each signing within the window once, whatever the window and the cuts', () => {
    const terms = anyValues(7).map((values) => values.filter((value) => value > 0n));
    check(
      fc.property(terms, fc.nat(), fc.integer({ min: 1, max: 200 }), (terms, rank, slices) => {
        const all = everySigning(terms.length).filter((signs) => signs.find((sign) => sign !== 0) === 1);
        const sizes = all.map((signs) => abs(differenceOf(signs, terms)));
        // Some signing lies exactly on it.
        const window = sizes[rank % sizes.length] || 1n;
        const tree = Tree.of(kernel, terms, window, reduced(terms, window));
        const wanted = all.filter((_, index) => sizes[index] <= window).map(nameOf);
        expect(walked(tree, terms, window, { cuts: cutsFor(tree.sample(1), slices) })).toEqual(wanted.sort());
      }),
      150,
    );
  });

  // Every unrolled length of the kernel. Long values and a narrow window keep the tree small.
  describe.each([22, 39, 47, 48, 56, 79])('of %d terms', (count) => {
    it.each(PLANTINGS)('keeps a vector with %s that lies exactly on the window', (planting) => {
      check(
        fc.property(fc.nat(), fc.constantFrom(1n, 2n, 64n), (seed, narrowing) => {
          const bits = 40 + Math.round(count * (1 + count / 30));
          const window = 1n << 40n;
          const { values, signs } = plantedIn(randomValues(count, bits, seed), planting, window / narrowing, seed);
          const tree = Tree.of(kernel, values, window, reduced(values, window, count >> 4));
          expect(walked(tree, values, window, { share: 1 / Number(narrowing) })).toContain(nameOf(signs));
        }),
        count < 48 ? 2 : 1,
      );
    });
  });

  it('leaves out only vectors that use no term of the scope', () => {
    check(
      fc.property(fc.nat(), fc.integer({ min: 0, max: 6 }), (seed, first) => {
        const terms = [...randomValues(4, 8, seed), ...randomValues(3, 11, seed + 1)];
        const rows = reduced(terms, 60n);
        const [all, some] = [0, first].map((from) => walked(Tree.of(kernel, terms, 60n, rows, from), terms, 60n));
        const isInScope = (name) => name.split(',').slice(first).some(Number);
        expect(some.filter(isInScope)).toEqual(all.filter(isInScope));
      }),
      30,
    );
  });

  const terms = randomValues(34, 100);
  const window = sum(terms) / 3n ** 34n;
  const nodesOf = (work) => -kernel.visited.value + (work(), kernel.visited.value);

  it('is about as large as its sample says, and its slices are alike', () => {
    const tree = Tree.of(kernel, terms, window, reduced(terms, window, 3));
    const counts = tree.sample(4);
    const whole = nodesOf(() => walked(tree, terms, window));
    expect(Math.abs(Math.log2(total(counts) / whole))).toBeLessThan(0.5);

    const cuts = cutsFor(counts, 4);
    const visitor = { visit() {}, pause: () => 1 };
    const slices = [0, 1, 2, 3].map((slice) => nodesOf(() => tree.walk(sharesOf(cuts, slice), visitor)));
    expect(total(slices)).toBeLessThan(1.1 * whole);
    expect(Math.max(...slices)).toBeLessThan(2 * Math.min(...slices));
  });

  it('shrinks as the window narrows', () => {
    const tree = Tree.of(kernel, terms, window, reduced(terms, window));
    const [wide, narrow] = [1, 0.1].map((share) => nodesOf(() => walked(tree, terms, window, { share })));
    expect(narrow).toBeLessThan(0.85 * wide);
  });

  it.each([
    [
      'a row doubled',
      (rows) =>
        rows.with(
          3,
          rows[3].map((each) => 2 * each),
        ),
    ],
    ['a row twice', (rows) => rows.with(3, rows[4])],
    ['a row missing', (rows) => rows.slice(1)],
    ['a short row', (rows) => rows.with(3, rows[3].slice(1))],
    ['a fraction', (rows) => rows.with(3, rows[3].with(0, 0.5))],
    [
      'a basis too skew for its margins',
      (rows) =>
        rows.with(
          9,
          rows[9].map((each, at) => each + 5000 * rows[0][at]),
        ),
    ],
  ])('refuses %s', (_, spoil) => {
    expect(Tree.of(kernel, terms, window, spoil(reduced(terms, window)))).toBeNull();
  });
});

it('leaves out a last row only if it stands higher than the cube is long', () => {
  const rows = [
    [1, 0],
    [0, 1],
  ];
  // The second row's height is √(1 + (d/δ)²), beside √3.
  expect([141n, 142n].map((difference) => exactRank(rows, [0n, difference], 100n))).toEqual([2, 1]);
});

it('cuts any tree into at least the slices wanted, and not many more', () => {
  const counts = Array.from({ length: 60 }, (_, row) => 1e17 * Math.exp(-((row - 34) ** 2) / 17));
  check(
    fc.property(fc.integer({ min: 1, max: 2 ** 31 - 1 }), (wanted) => {
      const cuts = cutsFor(counts, wanted);
      expect(new Set(cuts.map(({ row }) => row)).size).toBe(cuts.length);
      expect(sliceCountOf(cuts)).toBeGreaterThanOrEqual(wanted);
      expect(sliceCountOf(cuts)).toBeLessThan(1.25 * wanted);
    }),
  );
  expect(Number.isSafeInteger(sliceCountOf(cutsFor(counts, Number.MAX_SAFE_INTEGER)))).toBe(true);
});
