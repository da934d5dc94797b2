import { algorithmFor } from './algorithms.js';
import type { Algorithm, Sizing } from './algorithm.js';
import type { Findings } from '../model/findings.js';
import type { Instance } from '../model/instance.js';
import { Interruption, Search, type Control } from './search.js';
import { unknownKind, type Stage } from './stage.js';

export interface Outcome {
  readonly findings: Findings;
  /** False if the task was stopped early. It then proves nothing, and must run again before the stage can end. */
  readonly finished: boolean;
}

export interface Plan {
  readonly findings: Findings;
  /** Null if the findings now carry a guarantee, or if planning was stopped and must be done again. */
  readonly stage: Stage | null;
}

/** Plans the stage after `finished`. Call it only when every task of that stage has finished: proofs rest on this. */
export function plan(instance: Instance, finished: Stage, findings: Findings, sizing: Sizing, control: Control): Plan {
  const search = new Search(instance, findings, control);
  const stage = unlessInterrupted(search, () => algorithmOf(instance, finished).plan(search, finished, sizing));
  return { findings: search.findings, stage };
}

/** Runs one task of a stage. Running it twice does no harm. */
export function run(instance: Instance, stage: Stage, task: number, findings: Findings, control: Control): Outcome {
  const search = new Search(instance, findings, control);
  const algorithm = algorithmOf(instance, stage);
  const ranToEnd = unlessInterrupted(search, () => {
    if (stage.kind === 'opening') algorithm.open(search);
    else algorithm.run(search, stage, task);
    return true;
  });
  return { findings: search.findings, finished: ranToEnd ?? search.isSettled };
}

function algorithmOf(instance: Instance, { kind }: Stage): Algorithm {
  const algorithm = algorithmFor(instance);
  return kind === 'opening' || algorithm.kinds.includes(kind) ? algorithm : unknownKind(kind);
}

function unlessInterrupted<Value>(search: Search, step: () => Value): Value | null {
  try {
    return search.isSettled ? null : step();
  } catch (error) {
    if (error instanceof Interruption) return null;
    throw error;
  }
}
