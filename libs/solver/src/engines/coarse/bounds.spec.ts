import fc from 'fast-check';
import { Instance, loadFraction, NO_FINDINGS, UNATTENDED } from '../../index.js';
import {
  anyStructured,
  anyValues,
  bestSumOf,
  check,
  EXACT,
  exactGoal,
  inSearch,
  isAtMost,
  newsAt,
  optimumOf,
  positiveEpsilons,
  STRUCTURES,
  validateAnswer,
  valuesStructured,
} from '../../testing/index.js';
import { boundPartition } from '../signs/partition-bounds.js';
import { CellSearch } from './cells.js';
import { cheapestFlips } from './cheapest-flips.js';
import { Families } from './classes.js';
import { Grid } from './grid.js';
import { plainHalvingOf } from './halving.js';
import { LightSide } from './light-side.js';
import { solveView } from './solve-view.js';
import { choiceIn } from './swaps.js';
import { structureOf } from './views.js';

const sizes = fc.constantFrom(1, 8, 64, 4096);
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const unitLists = fc
  .constantFrom(6, 60, 5000)
  .chain((most) => fc.array(whole(0, most), { minLength: 1, maxLength: 10, size: 'max' }))
  .map((units) => Float64Array.from(units).sort());
const sideOf = (search) => new LightSide(search, plainHalvingOf(search.instance));
const idle = () => undefined;

/** From the worst of answers, so that no bound hides behind a good one. */
function expectSoundBound(values, epsilon, step, control = UNATTENDED) {
  const instance = new Instance(values, { ...exactGoal('partition'), epsilon });
  const { findings } = inSearch(
    instance,
    (search) => {
      search.offerSigns(new Int8Array(instance.items.length).fill(1).fill(-1, 0, 1));
      step(search);
    },
    NO_FINDINGS,
    control,
  ).search;
  validateAnswer(values, instance.goal, findings);
  expect(isAtMost(loadFraction(findings.lowerBound), optimumOf(values, 'partition'))).toBe(true);
}

it.each([...STRUCTURES, 'no structure'])('never bounds a partition above its optimum, on %s', (structure) => {
  const lists = STRUCTURES.includes(structure) ? valuesStructured(structure, 11) : anyValues(11);
  check(
    fc.property(
      lists,
      fc.oneof(fc.constant(EXACT), positiveEpsilons),
      sizes,
      fc.nat(),
      (values, epsilon, size, first) =>
        expectSoundBound(values, epsilon, (search) => {
          const { views } = structureOf(plainHalvingOf(search.instance), search);
          views.forEach((_, turn) => solveView(sideOf(search), views[(first + turn) % views.length], size, turn));
        }),
    ),
    80,
  );
});

describe('while another thread proves a bound', () => {
  /** At each checkpoint in turn. This ε makes the slack that it leaves a matter of rounding. */
  function expectSoundWithNews(values, spare, size) {
    const total = values.reduce((sum, value) => sum + value);
    const light = bestSumOf(values, total / 2n) + spare;
    if (2n * light >= total || light < 2n) return;
    const epsilon = { numerator: total, denominator: (total - light) * (light - 1n) };
    const news = { best: null, lowerBound: [String(total - light), String(light)] };
    const solveNoisyViews = (search) => {
      const { views } = structureOf(plainHalvingOf(search.instance), search);
      for (const view of views.filter(({ isNoisy }) => isNoisy)) solveView(sideOf(search), view, size, 0);
    };
    for (let checkpoint = 0; checkpoint < 24; checkpoint++) {
      expectSoundBound(values, epsilon, solveNoisyViews, newsAt(checkpoint, news));
    }
  }

  it('charges nothing to undo a flip that was free', () => {
    const values = [224002, 147999, 79002, 172001, 1000, 281002, 265001, 264001, 104998].map(BigInt);
    for (const spare of [0n, 1n]) expectSoundWithNews(values, spare, 256);
  });

  it('stays below the optimum on a noisy grid', () => {
    const noisy = fc.tuple(whole(1, 300), whole(-2, 2)).map(([units, noise]) => BigInt(1000 * units + noise));
    const lists = fc.array(noisy, { minLength: 6, maxLength: 9 });
    check(fc.property(lists, fc.constantFrom(0n, 1n), sizes, expectSoundWithNews), 15);
  });
});

it('does not in a view that is wrong in every way, either', () => {
  const views = fc.tuple(whole(1, 300), whole(80, 120), whole(1, 12), whole(0, 11), fc.boolean());
  check(
    fc.property(anyStructured(10), views, sizes, (values, [most, percent, step, cutCount, isNoisy], size) =>
      expectSoundBound(values, EXACT, (search) => {
        const { items } = search.instance;
        const units = Float64Array.from(items, (item) => Number((item * BigInt(most)) / items.at(-1)));
        const grid = new Grid(items, units, {
          numerator: items.at(-1) * BigInt(percent),
          denominator: BigInt(100 * most),
        });
        solveView(sideOf(search), { grid, families: Families.of(units, step), cutCount, isNoisy }, size, 0);
      }),
    ),
    400,
  );
});

describe('the coarse problem', () => {
  const cases = fc.tuple(unitLists, whole(1, 12), whole(0, 100), whole(0, 100)).map(([units, step, low, high]) => {
    const ceiling = Math.floor((units.reduce((total, count) => total + count) * high) / 100);
    const aim = { floor: Math.floor((ceiling * low) / 100) - 1, ceiling, slack: 0, counts: [0, units.length] };
    const optimum = Number(bestSumOf(Array.from(units, BigInt), BigInt(ceiling)));
    return { units, families: Families.of(units, step), aim, optimum };
  });
  const solve = ({ families, aim }, classes, size) => new CellSearch(classes, families.step, aim, idle).solve(size);

  it('has a ceiling that no subset sum passes, however short its covers', () => {
    check(
      fc.property(cases, whole(0, 9), sizes, (given, cutCount, size) => {
        expect(solve(given, given.families.classes(cutCount), size).ceiling).toBeGreaterThanOrEqual(given.optimum);
      }),
      600,
    );
  });

  it('is the whole problem once every class has one value', () => {
    check(
      fc.property(cases, (given) => {
        const { units, families, aim, optimum } = given;
        const classes = families.classes(families.mostCuts);
        const { ceiling, cell } = solve(given, classes, 4096);
        expect(ceiling).toBe(Math.max(optimum, aim.floor));
        if (optimum <= aim.floor) return expect(cell).toBeNull();
        const choice = choiceIn(cell, classes, units, 0);
        expect(units.reduce((total, count, index) => total + count * choice[index], 0)).toBe(optimum);
      }),
      300,
    );
  });
});

it('never overstates the cost of flips, and finds the cheapest with lists that are long enough', () => {
  const flipLists = fc
    .array(fc.record({ change: whole(-9, 9), cost: whole(0, 20) }), { maxLength: 10, size: 'max' })
    .map((flips) => flips.sort((a, b) => a.cost - b.cost).map((flip, item) => ({ ...flip, item })));
  const totalOf = (flips, part) => flips.reduce((total, flip) => total + flip[part], 0);
  check(
    fc.property(flipLists, whole(-15, 15), sizes, (flips, change, size) => {
      const sets = flips.reduce((known, flip) => [...known, ...known.map((set) => [...set, flip])], [[]]);
      const fitting = sets.filter((set) => totalOf(set, 'change') === change);
      const least = Math.min(...fitting.map((set) => totalOf(set, 'cost')));
      const { items, leastCost } = cheapestFlips(flips, change, size, idle);
      const found = items?.map((item) => flips[item]);
      expect(leastCost).toBeLessThanOrEqual(least);
      if (found) expect(totalOf(found, 'change')).toBe(change);
      const isVaried = new Set(flips.map((flip) => flip.change)).size === flips.length;
      if (size === 4096 && isVaried)
        expect([leastCost, found ? totalOf(found, 'cost') : Infinity]).toEqual([least, least]);
    }),
    300,
  );
});

it.each(['largest', 'smallest'])('reads and gives bounds on the objective %s of two groups', (objective) => {
  const grouping = { count: 2, sizes: null, shares: null, objective };
  check(
    fc.property(anyStructured(10), (values) => {
      const { findings } = inSearch(new Instance(values, { ...exactGoal('partition'), grouping }), (search) => {
        boundPartition(search);
        for (const view of structureOf(plainHalvingOf(search.instance), search).views)
          solveView(sideOf(search), view, 64, 0);
      }).search;
      const { numerator: heavy, denominator: light } = optimumOf(values, 'partition');
      const [numerator, denominator] =
        objective === 'largest' ? [2n * heavy, heavy + light] : [heavy + light, 2n * light];
      expect(isAtMost(loadFraction(findings.lowerBound), { numerator, denominator })).toBe(true);
    }),
  );
});
