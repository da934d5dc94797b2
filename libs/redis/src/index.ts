export { parseRedisUrl, type RedisAddress } from './address.js';
export { connectRedis, createRedis, type ConnectionOptions, type RedisClient } from './connection.js';
export { RedisSetupError } from './errors.js';
export { SLOWEST_BYTES_PER_MS } from './silence.js';
export { findRedisBinary } from './private/binary.js';
export { DURABLE_OPTIONS, locateRedis, startPrivateRedis, type PrivateRedis } from './private/private-redis.js';
export { SOCKET_NAME, startServerProcess, type ServerProcess } from './private/server-process.js';
