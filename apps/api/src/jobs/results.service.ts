import { Injectable } from '@nestjs/common';
import { hasLists } from '@ssr/contract';
import { JobStore, type Scope } from '@ssr/jobs';
import type { Response } from 'express';
import { BulkWork } from '../bulk/bulk-work.js';
import { renderResult, type ResultFormat } from '../bulk/render-result.js';
import { InFlight } from '../http/in-flight.js';
import { Refusal } from '../http/refusal.js';

@Injectable()
export class ResultsService {
  /** Long results take turns, so that only one job's items are in memory at a time. */
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: JobStore,
    private readonly bulk: BulkWork,
    private readonly inFlight: InFlight,
  ) {}

  async render(id: string, scope: Scope, format: ResultFormat, response: Response): Promise<Uint8Array> {
    const { result, status } = await this.store.get(id, scope);
    if (!result) throw new Refusal(409, `This job has no answer yet: its status is ${status}.`);
    if (hasLists(result)) return renderResult(result, format);

    const signal = this.inFlight.signalOf(response);
    const turn = this.lastTurn.then(async () => {
      signal.throwIfAborted();
      const bytes = await this.bulk.render({ source: await this.store.resultSource(id, scope), format }, signal);
      this.inFlight.hold(response, bytes.length);
      return bytes;
    });
    // Neither the bytes nor a failure pass on to the next turn.
    const ended = (): void => undefined;
    this.lastTurn = turn.then(ended, ended);
    return turn;
  }
}
