/** No Redis could be found, started or reached. The message says what to do, and needs no stack trace. */
export class RedisSetupError extends Error {
  override readonly name = 'RedisSetupError';
}
