import { Injectable } from '@nestjs/common';
import type { RequestHandler, Response } from 'express';
import { Refusal } from './refusal.js';

/** For the bodies and results of all requests together. */
const MOST_HELD_BYTES = 512 * 2 ** 20;
/** Small requests go on while large ones have taken all the room. */
const ALWAYS_GRANTED_BYTES = 64 * 2 ** 10;

interface Exchange {
  heldBytes: number;
  stop?: AbortController;
}

/** Knows the requests under way: what memory they hold, and how to end those that would wait. */
@Injectable()
export class InFlight {
  private readonly exchanges = new Map<Response, Exchange>();
  private heldBytes = 0;
  private isFinishing = false;
  private onIdle: (() => void) | undefined;

  readonly track: RequestHandler = (_request, response, next) => {
    if (this.isFinishing) {
      response.set('Connection', 'close');
      throw stopping();
    }
    const exchange: Exchange = { heldBytes: 0 };
    this.exchanges.set(response, exchange);
    response.once('close', () => {
      this.exchanges.delete(response);
      this.heldBytes -= exchange.heldBytes;
      exchange.stop?.abort(stopping());
      if (this.exchanges.size === 0) this.onIdle?.();
    });
    next();
  };

  /** Aborts when the caller has left, or the API is stopping. */
  signalOf(response: Response): AbortSignal {
    const exchange = this.exchanges.get(response);
    if (!exchange || this.isFinishing) return AbortSignal.abort(stopping());
    return (exchange.stop ??= new AbortController()).signal;
  }

  /** Counts bytes against the shared budget until the response ends, or refuses them. */
  hold(response: Response, bytes: number): void {
    const exchange = this.exchanges.get(response);
    if (!exchange) return;
    if (exchange.heldBytes + bytes > ALWAYS_GRANTED_BYTES && this.heldBytes + bytes > MOST_HELD_BYTES) {
      const message = 'Too many large bodies and results are under way. Try again shortly.';
      throw new Refusal(429, message, { limit: MOST_HELD_BYTES, retryAfterSeconds: 2 });
    }
    exchange.heldBytes += bytes;
    this.heldBytes += bytes;
  }

  /** Refuses new requests and ends all waiting. Resolves when none is left, or after `graceMs`. */
  async finish(graceMs: number): Promise<void> {
    this.isFinishing = true;
    for (const { stop } of this.exchanges.values()) stop?.abort(stopping());
    if (this.exchanges.size === 0) return;
    await new Promise<void>((resolve) => {
      this.onIdle = resolve;
      setTimeout(resolve, graceMs).unref();
    });
  }
}

function stopping(): Refusal {
  return new Refusal(503, 'The API is stopping. Try again shortly.', { retryAfterSeconds: 1 });
}
