import { MOST_TASKS, taskCountFor, type Sizing } from '../../search/algorithm.js';
import type { Proposal } from '../../search/engine.js';
import { concludeScopes } from '../signs/conclude-scopes.js';
import { iterationsOf, type Scope } from '../signs/scope.js';
import { CHEAP_SECONDS, type Course, type SignEngine, type SignSituation } from '../signs/situation.js';
import { exhaustiveFor } from './exhaustive.js';
import { outlookOf } from './outlook.js';
import type { ProbeWork } from './probe-engine.js';
import type { SweepPlan } from './tables.js';

type SweepWork =
  /** Cheap scopes, several to a task. */
  | { readonly kind: 'batch'; readonly scopes: readonly Scope[] }
  /** One heavy scope, a slice to a task. */
  | { readonly kind: 'sweep'; readonly plan: SweepPlan; readonly sliceSteps: number }
  | ProbeWork;

const MOST_BATCHED = 256;

/** Does the paper's iterations by band sweeps, least first. */
export const sweepEngine: SignEngine<SweepWork> = {
  kinds: ['batch', 'sweep'],

  bid(situation, sizing) {
    const { scopes, seconds } = outlookOf(situation);
    return {
      forecast: { exhaustive: seconds, nextStep: scopes[0].seconds },
      propose: () => proposeBatch(situation, sizing) ?? proposeSweep(situation, sizing),
    };
  },

  run({ search, problem, tuning }, work, task, taskCount) {
    const exhaustive = exhaustiveFor(tuning);
    if (work.kind !== 'batch') {
      exhaustive.runSlice(search, problem, work.plan, task, work.sliceSteps);
      return;
    }
    const [from, to] = [task, task + 1].map((edge) => Math.floor((work.scopes.length * edge) / taskCount));
    for (const scope of work.scopes.slice(from, to)) exhaustive.runWhole(search, problem, scope);
  },

  conclude(situation, work) {
    if (work.kind === 'batch') return concludeScopes(situation, work.scopes, null);
    return concludeScopes(situation, work.kind === 'sweep' ? [work.plan.scope] : [], BigInt(work.plan.window));
  },
};

/** A small instance ends here, and saves the trips through the queue. */
export function sweepAllIfCheap(situation: SignSituation): void {
  const { search, problem, tuning } = situation;
  const outlook = outlookOf(situation);
  const scopes = outlook.scopes.map(({ scope }) => scope);
  if (outlook.seconds > CHEAP_SECONDS) return;
  if (!scopes.every((scope) => exhaustiveFor(tuning).runWhole(search, problem, scope, true))) return;
  if (!concludeScopes(situation, scopes, null).mustRepeat) search.proveOptimal();
}

function proposeBatch(situation: SignSituation, sizing: Sizing): Proposal<Course, SweepWork> | null {
  const { search, problem, course, tuning } = situation;
  const scopes: Scope[] = [];
  let seconds = 0;
  for (const next of outlookOf(situation).scopes.slice(0, MOST_BATCHED)) {
    if (next.seconds > Math.min(CHEAP_SECONDS, sizing.taskSeconds ?? Infinity)) break;
    if (!exhaustiveFor(tuning).isCheap(search, problem, next.scope)) break;
    scopes.push(next.scope);
    seconds += next.seconds;
  }
  if (scopes.length === 0) return null;
  const taskCount = Math.min(scopes.length, taskCountFor(seconds, sizing));
  return { course, work: { kind: 'batch', scopes }, taskCount, seconds, iterations: iterationsOf(problem, scopes) };
}

function proposeSweep(situation: SignSituation, sizing: Sizing): Proposal<Course, SweepWork> {
  const { search, problem, course, tuning } = situation;
  const [{ scope, seconds }] = outlookOf(situation).scopes;
  const { plan, sliceSteps, sliceCount } = exhaustiveFor(tuning).planSlices(search, problem, scope, sizing);
  // A stage that cannot hold all the slices may find better answers, but it is no proof.
  const kind = sliceCount <= MOST_TASKS ? 'sweep' : 'probe';
  const taskCount = Math.min(sliceCount, MOST_TASKS);
  return { course, work: { kind, plan, sliceSteps }, taskCount, seconds, iterations: iterationsOf(problem, [scope]) };
}
