import { ConnectionError, refusalOf } from './errors.js';
import type { FileBody } from './options.js';

export interface Call {
  readonly method?: 'GET' | 'POST' | 'DELETE';
  readonly path: string;
  /** Undefined values are left out. */
  readonly query?: Record<string, string | number | undefined>;
  readonly headers?: Record<string, string>;
  readonly body?: FileBody;
  readonly signal?: AbortSignal;
}

/** Makes single attempts. Every failure leaves as an `ApiError` or a `ConnectionError`. */
export class Transport {
  private readonly url: string;

  constructor(
    url: string,
    private readonly apiKey: string | undefined,
    private readonly send: typeof fetch,
  ) {
    this.url = url.replace(/\/+$/, '');
  }

  async text(call: Call): Promise<string> {
    const response = await this.open(call);
    return this.overNetwork(response.text());
  }

  async json<Value>(call: Call): Promise<Value> {
    const text = await this.text(call);
    try {
      return JSON.parse(text) as Value;
    } catch {
      throw this.lost('what answers there is not this API');
    }
  }

  /** The body, piece by piece as it arrives. */
  async *stream(call: Call): AsyncGenerator<string> {
    const { body } = await this.open(call);
    if (!body) return;
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    try {
      for (;;) {
        const { done, value } = await this.overNetwork(reader.read());
        if (done) return;
        yield value;
      }
    } finally {
      // A stream that already broke has no connection left to free.
      await reader.cancel().catch(() => undefined);
    }
  }

  lost(cause: unknown): ConnectionError {
    return new ConnectionError(this.url, cause);
  }

  private async open({ method = 'GET', path, query = {}, headers: given, body, signal }: Call): Promise<Response> {
    const search = new URLSearchParams();
    for (const [name, value] of Object.entries(query)) if (value !== undefined) search.set(name, String(value));
    const url = [this.url + path, String(search)].filter(Boolean).join('?');
    const headers = new Headers(given);
    if (this.apiKey) headers.set('authorization', bearer(this.apiKey));
    // A browser's fetch refuses to be called as a method of another object.
    const { send } = this;
    const response = await this.overNetwork(send(url, { method, headers, signal, body: body as RequestInit['body'] }));
    if (!response.ok) throw await refusalOf(response);
    return response;
  }

  private overNetwork<Value>(step: Promise<Value>): Promise<Value> {
    return step.catch((error: unknown) => Promise.reject(this.lost(error)));
  }
}

/** `Headers` would refuse such a key too, but would quote it in the error. */
function bearer(apiKey: string): string {
  if (!/^[ -~]+$/.test(apiKey)) throw new Error('An API key holds only printable ASCII characters.');
  return `Bearer ${apiKey}`;
}
