/** There is no such job, or it belongs to someone else. */
export class JobNotFoundError extends Error {
  override readonly name = 'JobNotFoundError';

  constructor() {
    super('There is no job with this id. It may have been deleted, or have passed its retention time.');
  }
}

/** The job's state does not allow what was asked. */
export class JobConflictError extends Error {
  override readonly name: string = 'JobConflictError';
}

export class UnreadableJobError extends JobConflictError {
  override readonly name = 'UnreadableJobError';

  constructor(format: string) {
    super(`This job is stored in format ${format}, which this version cannot read. Upgrade to open it.`);
  }
}

export class IdempotencyError extends JobConflictError {
  override readonly name = 'IdempotencyError';

  constructor() {
    super('This Idempotency-Key was used with another request. Use a new key for each new request.');
  }
}

export class InvalidCursorError extends Error {
  override readonly name = 'InvalidCursorError';

  constructor() {
    super('The cursor must be the nextCursor of an earlier page.');
  }
}

export class BacklogError extends Error {
  override readonly name = 'BacklogError';

  constructor(
    readonly limit: number,
    isPerKey = false,
  ) {
    const whose = isPerKey ? ' for each API key' : '';
    super(`The limit of ${limit} unfinished jobs${whose} is reached. Try again when some have ended.`);
  }
}

/** Redis cannot be reached, or is not serving. */
export class UnavailableError extends Error {
  override readonly name = 'UnavailableError';

  constructor(cause?: unknown) {
    super('Redis is unavailable. Try again shortly.', { cause });
  }
}

/** For `catch`, where the next attempt comes anyway. */
export function unlessUnavailable(error: unknown): undefined {
  if (!(error instanceof UnavailableError)) throw error;
  return undefined;
}

export class RedisFullError extends Error {
  override readonly name = 'RedisFullError';

  constructor() {
    super('Redis is out of memory for new work. Delete finished jobs, or raise its maxmemory.');
  }
}

/** Redis answers, but is not set up as we need. Waiting will not mend it. */
export class RedisUnfitError extends Error {
  override readonly name: string = 'RedisUnfitError';
}

export class EvictionPolicyError extends RedisUnfitError {
  override readonly name = 'EvictionPolicyError';

  constructor(policy: string) {
    super(`Redis has maxmemory-policy ${policy}, under which it would drop parts of jobs. Set it to noeviction.`);
  }
}
