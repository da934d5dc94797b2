import type { Findings, Goal, Stage } from '@ssr/solver';
import { loadGoal } from './job-record.js';
import type { StateFields } from './scripts/run-scripts.js';

/** A run as one script saw it. */
export interface RunState {
  readonly goal: Goal;
  readonly priority: number;
  readonly stage: Stage;
  /** Never used twice, so a late report cannot be taken for one on another stage. */
  readonly stageId: string;
  readonly stageNumber: number;
  /** Whether the stage was planned before the job was upgraded, and so without the newer engines. */
  readonly isInherited: boolean;
  readonly runningMs: number;
  /** Until the time limit; null for none. */
  readonly msLeft: number | null;
  readonly openTasks: readonly number[];
  /** Of this stage. Only when it is all of them may the next be planned. */
  readonly finishedTasks: number;
  /** They were read together with that count, so they hold all that those tasks found, whatever Redis loses later. */
  readonly findings: Findings;
}

export function parseState(fields: StateFields, findings: Findings): RunState {
  const [goal, priority, stage, stageId, stageNumber, runningMs, msLeft, finishedTasks, inheritedId, tasks] = fields;
  return {
    goal: loadGoal(goal),
    priority: Number(priority),
    stage: JSON.parse(stage) as Stage,
    stageId,
    stageNumber: Number(stageNumber),
    isInherited: inheritedId === stageId && stageNumber !== '0',
    runningMs,
    msLeft,
    openTasks: tasks.map(Number).sort((a, b) => a - b),
    finishedTasks: Number(finishedTasks),
    findings,
  };
}
