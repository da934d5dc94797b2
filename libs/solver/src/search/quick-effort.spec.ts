import { guaranteeOf, Instance, isSettled, merge, NO_FINDINGS, NothingFitsError, openingStage } from '../index.js';
import { EXACT, exactGoal, groupedGoal, inSearch, randomValues, solveApart } from '../testing/index.js';
import { validateAnswer, validateGroups } from '../testing/index.js';
import { anyGroups } from './any-groups.js';
import { withQuickEffort } from './quick-effort.js';
import { auto } from './two-groups.js';

const SECONDS = 0.015;

describe.each([
  [
    'seven groups',
    anyGroups,
    groupedGoal({ count: 7 }),
    (values, goal, findings) => validateGroups({ values, goal }, findings),
  ],
  ['two plain groups', auto, exactGoal('partition'), validateAnswer],
])('a quick search for %s', (_, makeAlgorithm, plainGoal, validate) => {
  const [values, goal] = [randomValues(90, 200), { ...plainGoal, effort: 'quick' }];
  const quick = () => withQuickEffort(makeAlgorithm(), SECONDS);
  const { findings } = solveApart(quick, values, goal);

  it('ends with a true answer and no false guarantee', () => {
    validate(values, goal, findings);
    expect([isSettled(findings, EXACT), guaranteeOf(findings, EXACT)]).toEqual([true, 'none']);
  });

  it('finds the same on any fleet, and on a thread that has run it before', () => {
    expect(solveApart(quick, values, goal, { threads: 64, taskSeconds: 1e-6 }).findings).toEqual(findings);
    const [instance, algorithm] = [new Instance(values, goal), quick()];
    const attempt = (known) =>
      inSearch(instance, (search) => algorithm.run(search, openingStage(90), 0), known).search.findings;
    const { best, lowerBound } = attempt(NO_FINDINGS);
    expect(merge(NO_FINDINGS, attempt({ best, lowerBound }))).toEqual(findings);
  });
});

it('says that a quick search met no answer, and not that there is none', () => {
  const together = Int32Array.from({ length: 60 }, (_, item) => 1 + (item >> 1));
  const goal = groupedGoal({ count: 4, sizes: [15, 15, 15, 15] }, { effort: 'quick' });
  const search = () =>
    solveApart(() => withQuickEffort(anyGroups(), 1e-4), randomValues(60, 30), goal, undefined, {
      group: null,
      spread: null,
      together,
    });
  expect(search).toThrow(NothingFitsError);
  expect(search).toThrow('Set effort to proof');
});
