import type { RequestHandler } from 'express';
import { ipKeyGenerator, rateLimit, type AugmentedRequest } from 'express-rate-limit';
import { Refusal } from '../http/refusal.js';
import { ANONYMOUS, callerOf } from './caller.js';

const WINDOW_MS = 60_000;

/** Counts a minute's requests for each key, and for each address that has no valid key. 0 turns it off. */
export function limitRate(limit: number): RequestHandler {
  return rateLimit({
    windowMs: WINDOW_MS,
    limit,
    skip: () => limit === 0,
    legacyHeaders: false,
    // Its advice on proxies would go to the console, outside the JSON log.
    validate: false,
    keyGenerator(request) {
      const caller = callerOf(request) ?? ANONYMOUS;
      return caller === ANONYMOUS ? ipKeyGenerator(request.ip ?? '') : caller.owner;
    },
    handler(request, _response, next) {
      const resetAt = (request as AugmentedRequest).rateLimit.resetTime?.getTime() ?? 0;
      const retryAfterSeconds = Math.max(1, Math.ceil((resetAt - Date.now()) / 1000));
      next(new Refusal(429, `The limit of ${limit} requests a minute is reached.`, { limit, retryAfterSeconds }));
    },
  });
}
