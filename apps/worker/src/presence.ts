import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { Injectable } from '@nestjs/common';
import type { WorkerInfo } from '@ssr/contract';
import { WorkStore } from '@ssr/jobs';
import { WorkerContext } from './worker-context.js';

type CurrentSubjob = WorkerInfo['current'][number];

const LONGEST_PAUSE_MS = 2000;
const SHORTEST_PAUSE_MS = 100;

/** Tells the fleet what this worker is doing, and learns how large the fleet is. */
@Injectable()
export class Presence {
  readonly id = `${hostname()}-${process.pid}-${randomBytes(2).toString('hex')}`;
  readonly current = new Set<CurrentSubjob>();
  fleetThreads = 1;
  subjobsDone = 0;
  busySeconds = 0;
  private readonly startedAt = new Date().toISOString();
  private timer: NodeJS.Timeout | undefined;
  private lastBeatAt = 0;
  private nextBeatAt = Infinity;
  private hasJoined = false;
  private isBeating = false;

  constructor(
    private readonly context: WorkerContext,
    private readonly store: WorkStore,
  ) {}

  /** How many of a job's subjobs to keep handed out: one on every thread, and one waiting for each. */
  get window(): number {
    return 2 * this.fleetThreads;
  }

  async join(): Promise<void> {
    this.hasJoined = true;
    await this.beat();
  }

  async leave(): Promise<void> {
    this.hasJoined = false;
    clearTimeout(this.timer);
    await this.store.leave(this.id);
  }

  async whileRunning<Value>(subjob: Omit<CurrentSubjob, 'startedAt'>, work: () => Promise<Value>): Promise<Value> {
    const entry = { ...subjob, startedAt: new Date().toISOString() };
    const start = performance.now();
    this.current.add(entry);
    this.beatWithin(this.gatherMs);
    try {
      return await work();
    } finally {
      this.current.delete(entry);
      this.busySeconds += (performance.now() - start) / 1000;
      this.beatWithin(this.gatherMs);
    }
  }

  countSubjob(): void {
    this.subjobsDone++;
    this.beatWithin(this.gatherMs);
  }

  /** Brings `fleetThreads` up to date. */
  async refresh(): Promise<void> {
    if (performance.now() - this.lastBeatAt > SHORTEST_PAUSE_MS) await this.beat();
  }

  /** Changes gather for this long before they are reported: longer in a large fleet, whose Redis has more to do. */
  private get gatherMs(): number {
    return Math.max(SHORTEST_PAUSE_MS, this.fleetThreads);
  }

  private async beat(): Promise<void> {
    const { settings, stopping, redis } = this.context;
    if (stopping.aborted || !this.hasJoined) return;
    this.lastBeatAt = performance.now();
    this.nextBeatAt = Infinity;
    this.beatWithin(Math.min(LONGEST_PAUSE_MS, settings.lockMs / 4));
    // Heartbeats would pile up during an outage.
    if (this.isBeating) this.beatWithin(this.gatherMs);
    if (this.isBeating || redis.status !== 'ready') return;
    const { id, startedAt, subjobsDone } = this;
    const work = { current: [...this.current], subjobsDone, busySeconds: Number(this.busySeconds.toFixed(3)) };
    const report = { id, host: hostname(), threads: settings.threads, startedAt, ...work };
    this.isBeating = true;
    this.fleetThreads = await this.store.heartbeat(report, settings.lockMs).finally(() => (this.isBeating = false));
  }

  private beatWithin(pauseMs: number): void {
    if (this.nextBeatAt <= performance.now() + pauseMs) return;
    this.nextBeatAt = performance.now() + pauseMs;
    clearTimeout(this.timer);
    const beat = (): void => {
      this.beat().catch((error: unknown) => this.context.logger.debug({ err: error }, 'A heartbeat failed'));
    };
    this.timer = setTimeout(beat, pauseMs).unref();
  }
}
