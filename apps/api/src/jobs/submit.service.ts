import { createHash } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { refusalOfUrl } from '@ssr/callbacks';
import type { Job, Preview, QueueOptions } from '@ssr/contract';
import { JobStore } from '@ssr/jobs';
import type { Logger } from '@ssr/runtime';
import type { Response } from 'express';
import type { Caller } from '../access/caller.js';
import { BulkWork } from '../bulk/bulk-work.js';
import type { Upload } from '../bulk/read-upload.js';
import { Metrics } from '../health/metrics.js';
import { validated } from '../http/dto.pipe.js';
import { InFlight } from '../http/in-flight.js';
import { readBody } from '../http/read-body.js';
import { Refusal } from '../http/refusal.js';
import { LOGGER } from '../logger.token.js';
import { WaitQueryDto } from './job-queries.dto.js';
import { QueueOptionsDto } from './queue-options.dto.js';

export const LONGEST_IDEMPOTENCY_KEY = 255;
export const CALLBACK_ORIGINS = Symbol('callback origins');

/** Takes a request from its bytes to the queue. */
@Injectable()
export class SubmitService {
  constructor(
    private readonly store: JobStore,
    private readonly bulk: BulkWork,
    private readonly inFlight: InFlight,
    private readonly metrics: Metrics,
    @Inject(LOGGER) private readonly logger: Logger,
    @Inject(CALLBACK_ORIGINS) private readonly callbackOrigins: readonly string[],
  ) {}

  async submit(response: Response, caller: Caller): Promise<Job> {
    const { wait: waitText, ...options } = response.req.query;
    const { wait } = validated(WaitQueryDto, { wait: waitText });
    const job = await this.enqueue(response, options, caller);
    if (!wait) return job;
    // The job is accepted and will run, so nothing that befalls the wait may look like a refusal.
    return this.store.waitUntilEnded(job.id, caller.scope, wait, this.inFlight.signalOf(response)).catch(() => job);
  }

  async preview(response: Response): Promise<Preview> {
    const upload = await this.receive(response, response.req.query);
    const { preview, queueFields } = await this.bulk.readPreview(upload, this.inFlight.signalOf(response));
    this.checkedQueueOptions(queueFields);
    return preview;
  }

  private async enqueue(response: Response, options: Upload['options'], { owner }: Caller): Promise<Job> {
    const key = checkedKey(response.req.get('Idempotency-Key'));
    const upload = await this.receive(response, options);
    const read = await this.bulk.readSubmit(upload, this.inFlight.signalOf(response));
    const { goal, epsilon, timeLimitSeconds } = read.settings;
    const { callbackUrl, ...queue } = this.checkedQueueOptions(read.queueFields);
    const terms = { epsilon, timeLimitSeconds, name: queue.name ?? null, priority: queue.priority ?? 0 };
    // Stored keys outlive an upgrade, so a request that uses none of these must hash as it always has.
    const extras = [goal.grouping, goal.effort === 'quick', callbackUrl].filter(Boolean);
    const bodyHash = createHash('sha256')
      .update(JSON.stringify([read.itemsHash, goal.problem, goal.algorithm, terms, ...extras]))
      .digest('hex');
    const idempotency = key === undefined ? undefined : { key, bodyHash };
    const isProblemDefault = read.settings.read.problem === undefined || undefined;
    const submission = { owner, reading: read.reading, goal, ...terms, isProblemDefault, callbackUrl, idempotency };
    const { job, isNew } = await this.store.submit(submission);
    if (isNew) {
      const { problem, algorithm } = goal;
      this.metrics.jobsSubmitted.inc({ problem, algorithm });
      this.logger.info({ jobId: job.id, problem, algorithm, items: job.input.count }, 'Accepted a job');
    }
    return job;
  }

  private checkedQueueOptions(fields: Record<string, unknown>): QueueOptions {
    const { name, priority, callbackUrl } = validated(QueueOptionsDto, fields);
    if (typeof callbackUrl !== 'string') return { name, priority };
    const refusal = refusalOfUrl(callbackUrl, this.callbackOrigins);
    if (refusal) throw new Refusal(400, refusal, { field: 'callbackUrl' });
    return { name, priority, callbackUrl };
  }

  private async receive(response: Response, options: Upload['options']): Promise<Upload> {
    const request = response.req;
    if (request.is('multipart')) {
      const message = 'Send the file itself as the body, not a form: with curl, use --data-binary @FILE.';
      throw new Refusal(415, message, { field: 'Content-Type' });
    }
    const body = await readBody(request, (bytes) => this.inFlight.hold(response, bytes));
    if (body.length === 0) {
      const message = 'The body is empty. Send a request such as {"items":[20,25,46]}, or a file.';
      throw new Refusal(400, message, { field: 'items' });
    }
    return { body, contentType: request.get('Content-Type'), options };
  }
}

function checkedKey(key: string | undefined): string | undefined {
  if (key === undefined || (key !== '' && key.length <= LONGEST_IDEMPOTENCY_KEY)) return key;
  const message = `Idempotency-Key must have from 1 to ${LONGEST_IDEMPOTENCY_KEY} characters.`;
  throw new Refusal(400, message, { field: 'Idempotency-Key', limit: LONGEST_IDEMPOTENCY_KEY });
}
