import { Catch, HttpException, Inject, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { InputError } from '@ssr/input';
import * as jobs from '@ssr/jobs';
import type { Logger } from '@ssr/runtime';
import { ThreadStartError } from '@ssr/threads';
import type { Request, Response } from 'express';
import { LOGGER } from '../logger.token.js';
import { problemOf, PROBLEM_TYPE, Refusal } from './refusal.js';

/** Writes every error as RFC 9457 asks. What is not meant for the caller goes to the log alone. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(@Inject(LOGGER) private readonly logger: Logger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const refusal = refusalFor(error) ?? this.conceal(error, response.req);
    if (response.headersSent) {
      response.end();
      return;
    }
    const { retryAfterSeconds } = refusal.details;
    if (retryAfterSeconds) response.set('Retry-After', String(retryAfterSeconds));
    response.status(refusal.status).type(PROBLEM_TYPE).json(problemOf(refusal));
  }

  private conceal(err: unknown, { method, path }: Request): Refusal {
    this.logger.error({ err, method, path }, 'A request failed');
    return new Refusal(500, "Something went wrong. The API's log says what.");
  }
}

function refusalFor(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;
  if (!(error instanceof Error)) return null;
  const { message } = error;
  if (error instanceof InputError) return new Refusal(error.tooLarge ? 413 : 400, message, error.details);
  if (error instanceof jobs.InvalidCursorError) return new Refusal(400, message, { field: 'cursor' });
  if (error instanceof jobs.JobNotFoundError) return new Refusal(404, message);
  if (error instanceof jobs.IdempotencyError) return new Refusal(422, message, { field: 'Idempotency-Key' });
  if (error instanceof jobs.JobConflictError) return new Refusal(409, message);
  if (error instanceof jobs.BacklogError)
    return new Refusal(429, message, { limit: error.limit, retryAfterSeconds: 5 });
  if (error instanceof jobs.UnavailableError) return new Refusal(503, message, { retryAfterSeconds: 1 });
  if (error instanceof jobs.RedisFullError || error instanceof jobs.RedisUnfitError) {
    return new Refusal(503, message, { retryAfterSeconds: 120 });
  }
  if (error instanceof ThreadStartError) {
    // The cause names this machine's files.
    return new Refusal(503, 'The API cannot start its threads. Its log says why.', { retryAfterSeconds: 5 });
  }
  // Nest and Express refuse unknown routes and malformed paths by themselves.
  const status = error instanceof HttpException ? error.getStatus() : (error as { status?: unknown }).status;
  if (status === 404) return new Refusal(404, 'There is no such route. /docs lists them.');
  return typeof status === 'number' && status >= 400 && status < 500 ? new Refusal(status, message) : null;
}
