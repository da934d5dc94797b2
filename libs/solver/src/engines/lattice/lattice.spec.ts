import fc from 'fast-check';
import { FORMAT_1_KINDS, Instance, openingStage, plan, run, UNATTENDED } from '../../index.js';
import { auto } from '../../search/two-groups.js';
import {
  check,
  EXACT,
  exactGoal,
  inSearch,
  optimumByHalves,
  plantedIn,
  PLANTINGS,
  positiveEpsilons,
  randomValues,
  SHAPES,
  solveApart,
  validate,
  validateAnswer,
  valuesShaped,
} from '../../testing/index.js';
import { signProblemOf } from '../signs/sign-problem.js';
import { FIRST_COURSE } from '../signs/situation.js';
import { TUNING } from '../signs/tuning.js';
import { huntEngine } from './hunt-engine.js';

const ONE = { numerator: 1n, denominator: 1n };
const goal = exactGoal('ratio');
const tunings = Object.fromEntries(
  ['always', 'never'].map((lattice) => [lattice, { ...TUNING, shortcuts: false, lattice }]),
);
const byLattice = () => auto(tunings.always);
const bySweep = () => auto(tunings.never);
const sizings = fc.record({ threads: fc.integer({ min: 1, max: 5 }), taskSeconds: fc.constantFrom(1, 1e-3, 2e-5) });
const kindsOf = ({ stages }) => [...new Set(stages.map(({ kind }) => kind))];

describe('the complete enumeration', () => {
  it.each(SHAPES)('keeps its guarantee alone, however it is cut, on %s', (shape) => {
    const epsilons = fc.oneof(fc.constant(EXACT), positiveEpsilons);
    check(
      fc.property(valuesShaped(shape), epsilons, sizings, (values, epsilon, sizing) => {
        const solved = solveApart(byLattice, values, { ...goal, epsilon }, sizing);
        validate(values, { ...goal, epsilon }, solved.findings);
        expect(kindsOf(solved).filter((kind) => kind !== 'lattice')).toEqual([]);
      }),
      25,
    );
  });

  it.each(SHAPES)('agrees with the sweep on more items, on %s', (shape) => {
    check(
      fc.property(valuesShaped(shape, 22, 10), sizings, (values, sizing) => {
        const optimum = validateAnswer(values, goal, solveApart(bySweep, values, goal).findings);
        validate(values, goal, solveApart(byLattice, values, goal, sizing).findings, optimum);
      }),
      3,
    );
  });

  it.each(PLANTINGS)('finds an optimum with %s', (planting) => {
    check(
      fc.property(fc.nat(), fc.integer({ min: 12, max: 30 }), (seed, count) => {
        const { values, ratio } = plantedIn(randomValues(count, 100, seed), planting, 1000n, seed);
        validate(values, goal, solveApart(byLattice, values, goal).findings, ratio);
      }),
      5,
    );
  });

  it('widens a window that proved too narrow', () => {
    const solved = [1, 2, 3, 4, 5, 6].map((seed) => {
      // Powers of three have fewer close sums than their number promises.
      const values = randomValues(14, 20, seed).map((noise, index) => (BigInt(3 ** (index >> 1)) << 22n) + noise);
      const { findings, stages } = solveApart(byLattice, values, goal);
      validate(values, goal, findings, optimumByHalves(values, 'ratio'));
      return stages;
    });
    expect(solved.flat().some(({ details }) => details.course.miss)).toBe(true);
  });

  it('fails rather than search a stored basis that is none', () => {
    const values = randomValues(20, 100);
    const stage = solveApart(byLattice, values, goal).stages.at(-1);
    stage.details.work.rows[0] = stage.details.work.rows[0].map((coefficient) => 3 * coefficient);
    const instance = new Instance(values, goal);
    const { findings } = inSearch(instance, (search) => byLattice().open(search)).search;
    expect(() => run(instance, stage, 0, findings, UNATTENDED)).toThrow('does not generate the lattice');
  });
});

it.each(SHAPES)('hunts only true answers, and proves nothing, on %s', (shape) => {
  check(
    fc.property(
      valuesShaped(shape, 40, 30),
      fc.nat(100),
      fc.integer({ min: 10, max: 60 }),
      (values, firstSeed, bits) => {
        const instance = new Instance(values, goal);
        const opened = inSearch(instance, byLattice().open).search.findings;
        const problem = signProblemOf(instance);
        const work = { kind: 'lattice-hunt', firstSeed, termCount: problem.terms.length, bits, seconds: 0.005 };
        const hunt = (search) => huntEngine.run({ search, problem, course: FIRST_COURSE, tuning: TUNING }, work, 0, 1);
        const { findings } = inSearch(instance, hunt, opened).search;
        validateAnswer(values, goal, findings);
        expect(findings.lowerBound).toEqual(opened.lowerBound);
      },
    ),
    3,
  );
});

describe('auto', () => {
  it('proves dense items by the lattice, in slices, and its progress rises to 1', () => {
    const { stages } = solveApart(auto, randomValues(36, 100), goal, { threads: 4, taskSeconds: 0.002 });
    expect(stages.at(-1)).toMatchObject({ kind: 'lattice', iterations: [expect.any(Number), 36], progress: [0, 1] });
    expect(stages.at(-1).taskCount).toBeGreaterThan(1);
  });

  it('keeps to the sweep for a job that an older release may work on', () => {
    const solved = solveApart(auto, randomValues(29, 100), goal, { threads: 1, kinds: FORMAT_1_KINDS });
    expect(FORMAT_1_KINDS).toEqual(expect.arrayContaining(kindsOf(solved)));
    expect(kindsOf(solveApart(auto, randomValues(29, 100), goal))).toContain('lattice');
  });

  it('proves two scales that nearly touch by the lattice', () => {
    const values = [...randomValues(16, 40), ...randomValues(16, 60, 2)];
    expect(kindsOf(solveApart(auto, values, goal)).at(-1)).toBe('lattice');
  });

  it('does not promise a quick sweep of them', () => {
    const secondsFor = (values) => {
      const instance = new Instance(values, goal);
      const { findings } = inSearch(instance, (search) => auto().open(search)).search;
      return plan(instance, openingStage(32), findings, { threads: 1, kinds: FORMAT_1_KINDS }, UNATTENDED).stage
        .estimatedSeconds;
    };
    expect(secondsFor([...randomValues(16, 40), ...randomValues(16, 64, 2)])).toBeGreaterThan(3);
    expect(secondsFor(randomValues(32, 64))).toBeLessThan(0.3);
  });

  it.each([
    [50, 64, EXACT],
    [60, 80, EXACT],
    [500, 300, { numerator: 1n, denominator: 10n ** 27n }],
  ])('hunts down an answer that is its own proof among %d items of %d bits', (count, bits, epsilon) => {
    const values = randomValues(count, bits);
    const [solved, again] = [0, 1].map(() => solveApart(auto, values, { ...goal, epsilon }, { threads: 2 }));
    validate(values, { ...goal, epsilon }, solved.findings, ONE);
    expect(solved.stages.at(-1)).toMatchObject({ kind: 'lattice-hunt', taskCount: 2 });
    expect(again).toEqual(solved);
  });
});
