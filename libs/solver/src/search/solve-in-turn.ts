import type { Sizing } from './algorithm.js';
import { isSettled, NO_FINDINGS, type Findings } from '../model/findings.js';
import type { Instance } from '../model/instance.js';
import type { Control } from './search.js';
import { openingStage, type Stage } from './stage.js';
import { plan, run } from './steps.js';

export const UNATTENDED: Control = {
  receive: () => undefined,
  report: () => undefined,
  shouldStop: () => false,
};

/** The simplest driver: every task in turn, on the calling thread. */
export function solveInTurn(instance: Instance, sizing: Sizing = { threads: 1 }, control = UNATTENDED): Findings {
  let findings = NO_FINDINGS;
  let stage: Stage | null = openingStage(instance.items.length);
  while (stage) {
    for (let task = 0; task < stage.taskCount && !isSettled(findings, instance.goal.epsilon); task++) {
      const outcome = run(instance, stage, task, findings, control);
      findings = outcome.findings;
      if (!outcome.finished) return findings;
    }
    ({ findings, stage } = plan(instance, stage, findings, sizing, control));
  }
  return findings;
}
