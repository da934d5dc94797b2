import type { MessagePort } from 'node:worker_threads';
import type { Findings, Goal, ItemRules, Sizing, Stage } from '@ssr/solver';

/** An instance on its way to a thread. */
export interface SharedInstance {
  /** Names these values and this goal, so that a thread can keep what it derived from them. */
  readonly key: string;
  /** From `packValues` or `shareBytes`. */
  readonly values: Uint8Array;
  readonly goal: Goal;
  readonly rules?: ItemRules;
}

export type Step =
  | { readonly name: 'plan'; readonly finished: Stage; readonly sizing: Sizing }
  | { readonly name: 'run'; readonly stage: Stage; readonly task: number };

export interface StepMessage {
  readonly instance: SharedInstance;
  readonly step: Step;
  readonly findings: Findings;
  /** Carries findings both ways while the step runs. */
  readonly port: MessagePort;
  /** Element 0 turns 1 to stop the step. */
  readonly stopFlag: Int32Array;
}
