import { isIP } from 'node:net';
import { Cluster, Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { describeAddress, type RedisAddress } from './address.js';
import { RedisSetupError } from './errors.js';

export type RedisClient = Redis | Cluster;

export interface ConnectionOptions {
  /**
   * While Redis is down, reject commands at once and never send them later, as the API must.
   * Otherwise they wait until it is back, as BullMQ's workers require.
   */
  readonly failFast?: boolean;
  /** Is told once of each outage, and of its end. */
  readonly logger?: Logger;
}

export interface FirstConnectionOptions extends ConnectionOptions {
  /** Gives the client even if Redis cannot be reached yet. Only being refused is then an error. */
  readonly mayBeDown?: boolean;
}

const PATIENT = { maxRetriesPerRequest: null };
const FAIL_FAST = { maxRetriesPerRequest: 0, enableOfflineQueue: false, autoResendUnfulfilledCommands: false };
const FIRST_CONNECTION_MS = 10_000;
const FIRST_GLANCE_MS = 3000;
/** Waiting mends none of these. */
const REFUSED = /WRONGPASS|NOAUTH|certificate|DB index/;

const retryDelay = (attempt: number): number => Math.min(50 * attempt, 500);

/** A client that connects in the background, and reconnects for ever. */
export function createRedis(address: RedisAddress, { failFast = false, logger }: ConnectionOptions = {}): RedisClient {
  const client = clientFor(address, failFast);
  let isDown = false;
  const report = (cause: string): void => {
    if (!isDown) logger?.warn({ redis: describeAddress(address), cause }, 'Redis is unreachable; retrying');
    isDown = true;
  };
  client.on('error', (error: Error) => report(causeOf(error)));
  client.on('ready', () => {
    if (isDown) logger?.info('Redis is reachable again');
    isDown = false;
  });
  return client;
}

/** Like `createRedis`, but waits for the first connection, so that a wrong address or password stops the start. */
export async function connectRedis(address: RedisAddress, options: FirstConnectionOptions = {}): Promise<RedisClient> {
  const client = createRedis(address, options);
  const failure = await firstFailure(client, options.mayBeDown ? FIRST_GLANCE_MS : FIRST_CONNECTION_MS);
  if (failure === null || (options.mayBeDown && !REFUSED.test(failure))) return client;
  client.disconnect();
  throw new RedisSetupError(`Cannot use the Redis at ${describeAddress(address)}: ${failure}`);
}

/** Null once the client is ready. Otherwise why it was refused, or why it is still not ready after `patienceMs`. */
function firstFailure(client: RedisClient, patienceMs: number): Promise<string | null> {
  return new Promise((resolve) => {
    let cause = 'it does not answer';
    const settle = (failure: string | null): void => {
      clearTimeout(timer);
      client.off('error', onError);
      resolve(failure);
    };
    const onError = (error: Error): void => {
      cause = causeOf(error);
      if (REFUSED.test(cause)) settle(cause);
    };
    const timer = setTimeout(() => settle(cause), patienceMs);
    client.on('error', onError);
    client.once('ready', () => settle(null));
  });
}

function causeOf(error: Error & { code?: string; lastNodeError?: Error | null }): string {
  return error.lastNodeError?.message ?? (error.message || (error.code ?? error.name));
}

function clientFor(address: RedisAddress, failFast: boolean): RedisClient {
  const common: RedisOptions = {
    ...(failFast ? FAIL_FAST : PATIENT),
    retryStrategy: retryDelay,
    keepAlive: 10_000,
    // After a failover the old master is a replica, and only a new connection finds the new one.
    reconnectOnError: (error) => error.message.startsWith('READONLY') && (failFast ? 1 : 2),
  };
  if (address.topology === 'socket') return new Redis({ ...common, path: address.path });
  const { endpoints, username, password, db } = address;
  const tls = address.tls ? {} : undefined;
  const options = { ...common, username, password, db, tls };
  switch (address.topology) {
    case 'single': {
      const [{ host, port }] = endpoints;
      // Hosted services route by the server name, which Node does not send unasked.
      return new Redis({ ...options, host, port, tls: tls && (isIP(host) ? tls : { servername: host }) });
    }
    case 'sentinel':
      return new Redis({
        ...options,
        sentinels: [...endpoints],
        name: address.master,
        sentinelPassword: address.sentinelPassword,
        sentinelRetryStrategy: retryDelay,
        enableTLSForSentinelMode: address.tls,
        sentinelTLS: tls,
        failoverDetector: true,
      });
    case 'cluster':
      return new Cluster([...endpoints], {
        redisOptions: { username, password, tls, ...PATIENT },
        enableOfflineQueue: !failFast,
        clusterRetryStrategy: retryDelay,
        // A certificate names the host, not the address that ioredis would put in its place.
        dnsLookup: (host, found) => found(null, host),
        ...(failFast && { retryDelayOnFailover: 0, retryDelayOnClusterDown: 0 }),
      });
  }
}
