import type { Algorithm, Sizing } from './algorithm.js';
import type { Bid, Engine, Forecast, Situation, Work } from './engine.js';
import type { Search } from './search.js';
import { unknownKind, type Stage } from './stage.js';

/** The details of a stage that an engine planned. They are part of the stored format of a job. */
export interface Details<Course> {
  readonly course: Course;
  readonly work: Work;
}

/** The engines for one sort of request. */
export interface Lineup<Given extends Situation> {
  readonly firstCourse: Given['course'];
  /** In the order in which they are asked for a stage. The last must always have one. */
  readonly engines: readonly Engine<Given>[];
  situate(search: Search, course: Given['course']): Given;
  open(situation: Given): void;
  /** Ends the search if its course has covered every answer. */
  endIfCovered?(situation: Given): void;
}

/** The one place that chooses an engine. It knows the insides of none. */
export function chooseAmong<Given extends Situation>(lineup: Lineup<Given>): Algorithm<Details<Given['course']>> {
  const engineFor = ({ kind }: Work): Engine<Given> =>
    lineup.engines.find(({ kinds }) => kinds.includes(kind)) ?? unknownKind(kind);

  return {
    kinds: lineup.engines.flatMap(({ kinds }) => kinds),

    open: (search) => lineup.open(lineup.situate(search, lineup.firstCourse)),

    plan(search, { details, progress }, sizing) {
      const before = lineup.situate(search, details?.course ?? lineup.firstCourse);
      const conclusion = details && engineFor(details.work).conclude?.(before, details.work);
      const situation = conclusion ? lineup.situate(search, conclusion.course) : before;
      lineup.endIfCovered?.(situation);
      return nextStage(lineup.engines, situation, sizing, conclusion?.mustRepeat ? 0 : progress[1]);
    },

    run(search, { details: { course, work }, taskCount }, task) {
      engineFor(work).run(lineup.situate(search, course), work, task, taskCount);
    },
  };
}

function nextStage<Given extends Situation>(
  engines: readonly Engine<Given>[],
  situation: Given,
  sizing: Sizing,
  start: number,
): Stage<Details<Given['course']>> {
  const bids: Bid<Given['course']>[] = [];
  for (const engine of engines.filter(({ kinds }) => kinds.every((kind) => sizing.kinds?.includes(kind) ?? true))) {
    const bid = engine.bid(situation, sizing);
    if (bid) bids.push(bid);
    if (bid?.goesFirst) break;
  }
  const least = (figure: keyof Forecast): number => Math.min(...bids.map((bid) => bid.forecast[figure] ?? Infinity));
  const bestForecast = (): Forecast => ({
    exhaustive: least('exhaustive'),
    nextStep: least('nextStep'),
    direct: least('direct'),
    lucky: least('lucky'),
  });
  for (const bid of bids) {
    const proposal = bid.propose(bestForecast());
    if (!proposal) continue;
    const { work, course, taskCount, seconds, isGamble, iterations } = proposal;
    const secondsLeft = Math.min(least('exhaustive'), least('direct')) + (isGamble ? seconds : 0);
    return {
      kind: work.kind,
      taskCount,
      iterations: iterations ?? [1, situation.search.instance.items.length],
      progress: [start, start + (1 - start) * Math.min(1, seconds / secondsLeft)],
      estimatedSeconds: secondsLeft / sizing.threads,
      secondsPerTask: seconds / taskCount,
      details: { course, work },
    };
  }
  throw new Error('No engine can go on with this search.');
}
