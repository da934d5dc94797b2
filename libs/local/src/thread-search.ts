import type { Findings, Instance, Sizing } from '@ssr/solver';
import { packValues, SolverPool, type RunningStep, type SharedInstance } from '@ssr/threads';
import type { SearchState } from './search-state.js';

/** Further threads start once a stage has tasks for them. */
const EAGER_THREADS = 4;

/** Goes on with a search on threads of its own, from where `state` stands. */
export class ThreadSearch {
  private readonly pool: SolverPool;
  private readonly instance: SharedInstance;
  private readonly running = new Set<RunningStep<unknown>>();
  private isClosed = false;

  constructor(
    { values, goal, rules }: Instance,
    private readonly state: SearchState,
    private readonly sizing: Sizing,
  ) {
    this.pool = new SolverPool({ threads: sizing.threads, eagerThreads: Math.min(sizing.threads, EAGER_THREADS) });
    this.instance = { key: 'local', values: packValues(values), goal, rules };
  }

  /** Resolves when the search is settled. */
  async run(): Promise<void> {
    const { pool, instance, state, sizing } = this;
    do {
      await this.runStage();
      if (this.isOver || !state.isStageDone) return;
    } while (state.follow(await pool.plan(instance, state.stage, state.findings, sizing).done));
  }

  /** Ends the threads in mid-step. Steps report each answer as they find it, so there is nothing to wait for. */
  close(): Promise<void> {
    this.isClosed = true;
    return this.pool.close();
  }

  private get isOver(): boolean {
    return this.isClosed || this.state.isSettled;
  }

  private async runStage(): Promise<void> {
    let next = this.state.tasksDone;
    const keepOneThreadBusy = async (): Promise<void> => {
      while (next < this.state.stage.taskCount && !this.isOver) await this.runTask(next++);
    };
    await Promise.all(Array.from({ length: this.sizing.threads }, keepOneThreadBusy));
  }

  private async runTask(task: number): Promise<void> {
    const { pool, instance, state, running } = this;
    const step = pool.run(instance, state.stage, task, state.findings, (news) => this.spread(news));
    running.add(step);
    const { findings, finished } = await step.done.finally(() => running.delete(step));
    this.spread(findings);
    if (finished) state.tasksDone++;
  }

  /** This also stops them all at the end: a step that learns of a settled search returns by itself. */
  private spread(news: Findings): void {
    if (!this.state.learn(news)) return;
    for (const step of this.running) step.share(this.state.findings);
  }
}
