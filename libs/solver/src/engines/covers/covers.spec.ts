import fc from 'fast-check';
import { costOf, fraction, Instance } from '../../index.js';
import { anyGroups } from '../../search/any-groups.js';
import {
  check,
  groupedCases,
  groupedGoal,
  groupedOptimumOf,
  inSearch,
  randomValues,
  RULE_SETS,
} from '../../testing/index.js';
import { anyValues, lateBranchEngine, solveApart, solveBy, validateGrouped } from '../../testing/index.js';
import { branchEngine } from '../branch/engine.js';
import { frameOf } from '../groups/bounds.js';
import { sumsOf } from '../groups/puzzle.js';
import { walk } from '../groups/tree.js';
import { wholePuzzleOf } from '../groups/whole-puzzle.js';
import { CoverTree } from './cover-tree.js';
import { coversEngine } from './engine.js';
import { questionFor, streamCovers } from './find-covers.js';
import { log2StepFor, raised } from './forecast.js';
import { Listing } from './listing.js';
import { pilesOf } from './piles.js';
import { Subsets } from './subsets.js';

const between = (min, max) => fc.noBias(fc.integer({ min, max }));

it('finds each subset in a window once, however that is cut into parts', () => {
  const windows = fc.tuple(between(0, 1000), fc.constantFrom(0n, 1n, 1000n, 1n << 70n));
  check(
    fc.property(anyValues(11, 4), windows, between(0, 4), between(1, 5), (values, [pick, width], heads, parts) => {
      const instance = new Instance(values, groupedGoal({ count: 2, sizes: heads > 0 ? 'equal' : null }));
      const puzzle = wholePuzzleOf(instance);
      const piles = pilesOf(puzzle);
      const subsets = piles.reduce(
        (known, pile, index) =>
          known.flatMap((some) => [some, ...pile.map((_, copy) => [...some, ...Array(copy + 1).fill(index)])]),
        [[]],
      );
      const sumOf = (subset) => subset.reduce((sum, pile) => sum + piles[pile][0].weight, 0n);
      const sized = subsets.filter((subset) => heads === 0 || subset.length === heads);
      // A subset lies on each edge in turn.
      const low = sumOf(sized[pick % sized.length]) - (pick % 2 ? width : 0n);
      const expected = sized.filter((subset) => sumOf(subset) >= low && sumOf(subset) <= low + width);

      const found = [];
      inSearch(instance, (search) => {
        const group = { ...puzzle.groups[0], heads: [heads, heads] };
        const finder = new Subsets(search, puzzle, piles, group, [low, low + width]);
        const visit = (subset, excess) => found.push(`${subset.toSorted((a, b) => a - b)}: ${low + excess}`);
        for (let part = 0; part < parts; part++) finder.forEach(search, visit, part, parts);
      });
      expect(found.sort()).toEqual(expected.map((subset) => `${subset}: ${sumOf(subset)}`).sort());
    }),
    150,
  );
});

describe('under a ceiling that does not fall', () => {
  /** The sums of every cover that a search meets. */
  function coversMet(values, grouping, search) {
    const instance = new Instance(values, groupedGoal(grouping));
    const puzzle = wholePuzzleOf(instance);
    const ceiling = raised(fraction(1n, 1n), log2StepFor(puzzle, frameOf(puzzle), 200));
    const met = [];
    const found = (placement) => met.push(sumsOf(puzzle, placement).map(Number).sort().join());
    inSearch(instance, (running) => {
      const question = questionFor(running, puzzle, frameOf(puzzle), ceiling);
      search(running, question, frameOf(puzzle), { ceiling: () => ceiling, found });
    });
    return met.sort();
  }

  const inSlices = (depth, taskCount) => (search, question, frame, hunt) => {
    const listing = Listing.of(search, question, Infinity);
    for (let task = 0; task < taskCount; task++) {
      walk(new CoverTree(search, listing, frame, hunt.ceiling(), hunt), { depth, task, taskCount });
    }
  };

  it.each([
    ['largest', 24, 6],
    ['smallest', 22, 5],
    ['ratio', 25, 7],
  ])('slices meet the same covers as the whole tree, for %s', (objective, itemCount, count) => {
    const met = (search) => coversMet(randomValues(itemCount, 45, itemCount), { count, objective }, search);
    const whole = met(inSlices(0, 1));
    expect(whole.length).toBeGreaterThan(10);
    expect(new Set(whole).size).toBe(whole.length);
    for (const depth of [1, 2, 3, 4]) expect(met(inSlices(depth, 7))).toEqual(whole);
  });

  it('streaming meets them too, in any number of parts', () => {
    const met = (search) => coversMet(randomValues(18, 45), { count: 3 }, search);
    const inParts = (search, question, frame, hunt) => {
      for (let part = 0; part < 5; part++) streamCovers(search, question, frame, hunt, part, 5);
    };
    const whole = met(inSlices(0, 1));
    expect(whole.length).toBeGreaterThan(10);
    expect([...new Set(met(inParts))]).toEqual(whole);
  });
});

it('is proved by its planner where the listing is the work, as by the tasks of one thread', () => {
  const request = { values: randomValues(52, 48), goal: groupedGoal({ count: 4, objective: 'largest' }) };
  const [alone, shared] = [1, 2].map((threads) => solveApart(anyGroups, request.values, request.goal, { threads }));
  validateGrouped(request, shared.findings, costOf(alone.findings.best));
  const trialsIn = ({ stages }) => stages.filter(({ kind }) => kind.endsWith('covers')).length;
  expect(trialsIn(shared)).toBe(trialsIn(alone) - 1);
});

it.each(['ratio', 'largest', 'smallest'])('agrees with branch and bound on more items, for %s', (objective) => {
  const cases = fc.constantFrom(...RULE_SETS).chain((rules) => groupedCases(['partition', objective], rules, 3e5));
  check(
    fc.property(cases, (request) => {
      const exact = { ...request, goal: { ...request.goal, epsilon: fraction(0n, 1n) } };
      fc.pre(request.goal.grouping.count > 2);
      let optimum;
      try {
        optimum = costOf(solveBy([branchEngine], exact).findings.best);
      } catch (error) {
        expect([error.name, groupedOptimumOf(request)]).toEqual(['NothingFitsError', null]);
        fc.pre(false);
      }
      validateGrouped(request, solveBy([coversEngine, lateBranchEngine()], request).findings, optimum);
    }),
    10,
  );
});
