import {
  hasEnded,
  type Activity,
  type Fleet,
  type Job,
  type JobEvent,
  type JobPage,
  type JobRequest,
  type Preview,
  type Result,
} from '@ssr/contract';
import { createParser } from 'eventsource-parser';
import type {
  CallOptions,
  ClientOptions,
  FileBody,
  FileOptions,
  ListOptions,
  ResumeOptions,
  SubmitOptions,
} from './options.js';
import { filePayload, jsonPayload, type Payload } from './payload.js';
import { backOff, withRetries, type RetryPolicy } from './retry.js';
import { Transport, type Call } from './transport.js';

const DEFAULT_RETRIES = 4;
/** A job may run for hours, so those who follow one sit out a restart of the API. */
const FOLLOWING_PATIENCE = 10;
/** Under the idle timeout of common proxies. */
const POLL_SECONDS = 25;
const EVENT_TYPES: readonly (string | undefined)[] = ['progress', 'answer', 'end'] satisfies JobEvent['type'][];

/** The HTTP API, typed. It needs only `fetch`, so it runs in Node and in browsers. */
export class SsrClient {
  private readonly transport: Transport;
  private readonly policy: RetryPolicy;

  constructor({ url, apiKey, retries = DEFAULT_RETRIES, onRetry, fetch = globalThis.fetch }: ClientOptions) {
    if (typeof url !== 'string') throw new TypeError("SsrClient needs a url, as in { url: 'http://127.0.0.1:3000' }.");
    this.transport = new Transport(url, apiKey, fetch);
    this.policy = { retries, onRetry, isRepeatable: true };
  }

  /** Queues a job, and answers at once. */
  submit(request: JobRequest, options: SubmitOptions = {}): Promise<Job> {
    return this.create(jsonPayload(request), options);
  }

  submitFile(file: FileBody, fileOptions: FileOptions = {}, options: SubmitOptions = {}): Promise<Job> {
    return this.create(filePayload(file, fileOptions), options);
  }

  /** Reads a request as `submit` would, and queues nothing. */
  preview(request: JobRequest, { signal }: CallOptions = {}): Promise<Preview> {
    return this.json({ method: 'POST', path: '/v1/preview', ...jsonPayload(request), signal });
  }

  previewFile(file: FileBody, fileOptions: FileOptions = {}, { signal }: CallOptions = {}): Promise<Preview> {
    return this.json({ method: 'POST', path: '/v1/preview', ...filePayload(file, fileOptions), signal });
  }

  get(id: string, { signal }: CallOptions = {}): Promise<Job> {
    return this.json({ path: jobPath(id), signal });
  }

  /** Resolves when the job ends, however it ends: look at its `status`. */
  async wait(id: string, { signal }: CallOptions = {}): Promise<Job> {
    const poll = { path: jobPath(id), query: { wait: POLL_SECONDS }, signal };
    let job = await this.get(id, { signal });
    while (!hasEnded(job)) job = await this.json<Job>(poll, this.following);
    return job;
  }

  /** Yields progress and better answers up to the `end` event, and reconnects if the stream breaks. */
  async *watch(id: string, { signal }: CallOptions = {}): AsyncGenerator<JobEvent, void> {
    const call = { path: `${jobPath(id)}/events`, headers: { accept: 'text/event-stream' }, signal };
    let policy = this.policy;
    for (let failures = 0; ; failures++) {
      try {
        for await (const event of eventsIn(this.transport.stream(call))) {
          [policy, failures] = [this.following, 0];
          yield event;
          if (event.type === 'end') return;
        }
        throw this.transport.lost('the event stream closed before the job ended');
      } catch (error) {
        await backOff({ ...policy, signal }, error, failures);
      }
    }
  }

  /** The best answer so far, with its lists however long they are. For a grouped job they are in `groups`. */
  result(id: string, { signal }: CallOptions = {}): Promise<Result> {
    return this.json({ path: `${jobPath(id)}/result`, signal });
  }

  resultCsv(id: string, { signal }: CallOptions = {}): Promise<string> {
    return this.text({ path: `${jobPath(id)}/result`, headers: { accept: 'text/csv' }, signal });
  }

  activity(id: string, { signal }: CallOptions = {}): Promise<Activity> {
    return this.json({ path: `${jobPath(id)}/activity`, signal });
  }

  list({ signal, ...query }: ListOptions = {}): Promise<JobPage> {
    return this.json({ path: '/v1/jobs', query, signal });
  }

  /** Stops a job, and keeps its best answer. */
  cancel(id: string, { signal }: CallOptions = {}): Promise<Job> {
    return this.json({ method: 'POST', path: `${jobPath(id)}/cancel`, signal });
  }

  /** Goes on with a stopped job, without repeating its finished slices. */
  resume(id: string, { signal, timeLimitSeconds }: ResumeOptions = {}): Promise<Job> {
    const call: Call = { method: 'POST', path: `${jobPath(id)}/resume`, ...jsonPayload({ timeLimitSeconds }), signal };
    return this.json(call, this.once);
  }

  async delete(id: string, { signal }: CallOptions = {}): Promise<void> {
    await this.text({ method: 'DELETE', path: jobPath(id), signal }, this.once);
  }

  workers({ signal }: CallOptions = {}): Promise<Fleet> {
    return this.json({ path: '/v1/workers', signal });
  }

  private get following(): RetryPolicy {
    return { ...this.policy, retries: FOLLOWING_PATIENCE * this.policy.retries };
  }

  private get once(): RetryPolicy {
    return { ...this.policy, isRepeatable: false };
  }

  private create(payload: Payload, { signal, idempotencyKey = randomKey() }: SubmitOptions): Promise<Job> {
    const headers = { ...payload.headers, 'idempotency-key': idempotencyKey };
    return this.json({ method: 'POST', path: '/v1/jobs', ...payload, headers, signal });
  }

  private json<Value>(call: Call, policy = this.policy): Promise<Value> {
    return withRetries({ ...policy, signal: call.signal }, () => this.transport.json<Value>(call));
  }

  private text(call: Call, policy = this.policy): Promise<string> {
    return withRetries({ ...policy, signal: call.signal }, () => this.transport.text(call));
  }
}

function jobPath(id: string): string {
  // An empty id would name the list of jobs. A blank one gets the 404 of any unknown id.
  return `/v1/jobs/${encodeURIComponent(id || ' ')}`;
}

/** `crypto.randomUUID` is missing from pages served over plain HTTP. */
function randomKey(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (word) => word.toString(16).padStart(8, '0')).join('');
}

async function* eventsIn(stream: AsyncIterable<string>): AsyncGenerator<JobEvent> {
  const events: JobEvent[] = [];
  const parser = createParser({
    onEvent({ event, data }) {
      if (EVENT_TYPES.includes(event)) events.push({ type: event as JobEvent['type'], job: JSON.parse(data) as Job });
    },
  });
  for await (const piece of stream) {
    parser.feed(piece);
    yield* events.splice(0);
  }
}
