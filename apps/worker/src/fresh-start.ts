import type { RunState } from '@ssr/jobs';
import { FORMAT_1_KINDS, openingStage, type Plan, type Stage } from '@ssr/solver';

/** A stage that has less left than this is simply finished. */
const LEAST_MS_LEFT = 30_000;
/** It must also have this many times the job's running time left. Doing all that again then adds at most a quarter. */
const LEAST_LEAD = 4;
const MOST_STAGES_AHEAD = 32;

/**
 * A stage that was planned for format 1 may take years, where an engine that format 1 lacks takes seconds. If so, this
 * gives the plan that follows the opening, which rests on no other stage. Null if the stage should go on.
 *
 * @param taskMs The most time that the fleet takes for each task.
 */
export async function planFreshStart(
  { stage, goal, finishedTasks, runningMs }: RunState,
  taskMs: number,
  planAfter: (stage: Stage) => Promise<Plan>,
): Promise<Plan | null> {
  const msLeft = (stage.taskCount - finishedTasks) * Math.min(taskMs, runningMs / finishedTasks || taskMs);
  if (goal.algorithm !== 'auto' || msLeft < Math.max(LEAST_MS_LEFT, LEAST_LEAD * runningMs)) return null;

  const first = await planAfter(openingStage(stage.iterations[1]));
  // The later plans take stages for finished that never ran, so only their kind and size may be used, and they may fail.
  let next = first.stage;
  for (let ahead = 0; next && ahead < MOST_STAGES_AHEAD; ahead++) {
    if (!FORMAT_1_KINDS.includes(next.kind)) return first;
    if (next.taskCount >= stage.taskCount - finishedTasks) break;
    next = await planAfter(next).then(
      (plan) => plan.stage,
      () => null,
    );
  }
  return null;
}
