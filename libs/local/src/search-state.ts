import type { Progress } from '@ssr/contract';
import { etaOf } from '@ssr/results';
import {
  fractionDone,
  isSettled,
  merge,
  NO_FINDINGS,
  type Findings,
  type Fraction,
  type Plan,
  type Stage,
} from '@ssr/solver';

/** What a local search has found, and how far it has come. */
export class SearchState {
  findings = NO_FINDINGS;
  /** The tasks of `stage` that ran to their end. */
  tasksDone = 0;
  private tasksBefore = 0;
  private readonly start = performance.now();
  private stageStart = this.start;

  constructor(
    public stage: Stage,
    private readonly epsilon: Fraction,
  ) {}

  get isSettled(): boolean {
    return isSettled(this.findings, this.epsilon);
  }

  /** Proofs rest on this: only then may the next stage be planned. */
  get isStageDone(): boolean {
    return this.tasksDone === this.stage.taskCount;
  }

  get runningSeconds(): number {
    return (performance.now() - this.start) / 1000;
  }

  get progress(): Progress {
    const { stage, tasksBefore, tasksDone, runningSeconds } = this;
    const subjobsDone = tasksBefore + tasksDone;
    if (this.isSettled) return { fraction: 1, subjobsDone, subjobsTotal: subjobsDone, etaSeconds: 0 };
    return {
      fraction: fractionDone(stage, tasksDone),
      subjobsDone,
      subjobsTotal: Math.min(tasksBefore + stage.taskCount, Number.MAX_SAFE_INTEGER),
      etaSeconds: etaOf({
        stage,
        tasksDone,
        runningSeconds,
        secondsInStage: (performance.now() - this.stageStart) / 1000,
      }),
    };
  }

  /** Returns whether `news` added anything. */
  learn(news: Findings): boolean {
    const before = this.findings;
    this.findings = merge(before, news);
    return this.findings !== before;
  }

  /** Moves on to the plan's stage, and returns whether it has one. */
  follow({ findings, stage }: Plan): boolean {
    this.learn(findings);
    if (!stage) return false;
    this.stage = stage;
    this.stageStart = performance.now();
    this.tasksBefore += this.tasksDone;
    this.tasksDone = 0;
    return true;
  }
}
