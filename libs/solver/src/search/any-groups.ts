import { branchEngine } from '../engines/branch/engine.js';
import { groupedCoarseEngine, openGroupedCoarse } from '../engines/coarse/grouped-engine.js';
import { coversEngine } from '../engines/covers/engine.js';
import { frameOf } from '../engines/groups/bounds.js';
import { costOfFrame } from '../engines/groups/frame.js';
import { FIRST_GROUP_COURSE, type GroupCourse, type GroupEngine } from '../engines/groups/situation.js';
import type { GroupSituation } from '../engines/groups/situation.js';
import { wholePuzzleOf } from '../engines/groups/whole-puzzle.js';
import { openByOutlines, outlineEngine } from '../engines/outline/engine.js';
import { packingsEngine } from '../engines/packings/engine.js';
import { patternsEngine } from '../engines/patterns/engine.js';
import { openByRebalancing, rebalanceEngine } from '../engines/rebalance/engine.js';
import type { Algorithm } from './algorithm.js';
import { chooseAmong, type Details } from './chooser.js';
import type { Work } from './engine.js';

const ENGINES: readonly GroupEngine<Work>[] = [
  groupedCoarseEngine,
  patternsEngine,
  outlineEngine,
  coversEngine,
  packingsEngine,
  branchEngine,
  rebalanceEngine,
];

/** The search for any number of groups, under any rules. Tests give it fewer engines, to force one. */
export function anyGroups(engines = ENGINES): Algorithm<Details<GroupCourse>> {
  return chooseAmong<GroupSituation>({
    firstCourse: FIRST_GROUP_COURSE,
    engines,
    situate: (search, course) => ({ search, course, puzzle: wholePuzzleOf(search.instance) }),
    open(situation) {
      const { search, puzzle } = situation;
      if (puzzle.usesAll) search.proveCost(costOfFrame(frameOf(puzzle)));
      openByRebalancing(situation, engines.includes(rebalanceEngine));
      if (engines.includes(groupedCoarseEngine)) openGroupedCoarse(situation);
      if (engines.includes(outlineEngine)) openByOutlines(situation);
    },
  });
}
