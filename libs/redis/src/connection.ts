import { isIP } from 'node:net';
import { Cluster, Redis, type ClusterNode, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { describeAddress, type RedisAddress } from './address.js';
import { RedisSetupError } from './errors.js';
import { dropSilentConnections } from './silence.js';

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
/** ioredis counts each retry during a failover as a redirection. */
const CLUSTER_PATIENT = { maxRedirections: Infinity, retryDelayOnMoved: 20 };
const CLUSTER_FAIL_FAST = { retryDelayOnFailover: 0, retryDelayOnClusterDown: 0 };
const FIRST_CONNECTION_MS = 10_000;
const FIRST_GLANCE_MS = 3000;
const CONNECT_MS = 5000;
const SENTINEL_REPLY_MS = 2000;
const SENTINEL_RECONNECT_MS = 5000;
/** Waiting mends none of these. */
const REFUSED = /WRONGPASS|NOAUTH|NOPERM|certificate|DB index/;

const retryDelay = (attempt: number): number => Math.min(50 * attempt, 500);

/** A client that connects in the background, and reconnects for ever. */
export function createRedis(address: RedisAddress, { failFast = false, logger }: ConnectionOptions = {}): RedisClient {
  const client = keepAlive(clientFor(address, failFast), false);
  let trouble: 'down' | 'refused' | null = null;
  client.on('error', (error: Error) => {
    const cause = causeOf(error);
    const kind = REFUSED.test(cause) ? 'refused' : (trouble ?? 'down');
    if (kind !== trouble) logger?.warn({ redis: describeAddress(address), cause }, 'Redis is unreachable; retrying');
    trouble = kind;
  });
  client.on('ready', () => {
    if (trouble) logger?.info('Redis is reachable again');
    trouble = null;
  });
  return client;
}

function keepAlive(client: RedisClient, isBlocking: boolean): RedisClient {
  dropSilentConnections(client, isBlocking);
  if (client instanceof Cluster) rememberNodes(client);
  // This is how BullMQ makes the connections on which its workers block.
  const duplicate = client.duplicate.bind(client) as (...options: unknown[]) => RedisClient;
  return Object.assign(client, {
    duplicate: (...options: unknown[]) => keepAlive(endWith(client, duplicate(...options)), true),
  });
}

/** BullMQ cannot close its connections in an outage, and may even reopen them. They would keep the process alive. */
function endWith(original: RedisClient, copy: RedisClient): RedisClient {
  const follow = (): void => {
    if (original.status === 'end' && copy.status !== 'end') copy.disconnect();
  };
  original.setMaxListeners(original.getMaxListeners() + 1).once('end', follow);
  return copy.on('connecting', follow);
}

/** A cluster reconnects through its `startupNodes`, and the one node that the URL named may be the one that is lost. */
function rememberNodes(cluster: Cluster): void {
  const memory = cluster as unknown as { startupNodes: ClusterNode[] };
  const named = memory.startupNodes;
  cluster.on('refresh', () => {
    memory.startupNodes = [...named, ...cluster.nodes().map(({ options: { host, port } }) => ({ host, port }))];
  });
}

/** Like `createRedis`, but waits for the first connection, so that a wrong address or password stops the start. */
export async function connectRedis(address: RedisAddress, options: FirstConnectionOptions = {}): Promise<RedisClient> {
  const client = createRedis(address, options);
  const failure = await firstFailure(client, options.mayBeDown ?? false);
  if (failure === null || (options.mayBeDown && !REFUSED.test(failure))) return client;
  client.disconnect();
  throw new RedisSetupError(`Cannot use the Redis at ${describeAddress(address)}: ${failure}`);
}

/** Null once the client is ready. Otherwise why it was refused, or why it is not ready yet. */
function firstFailure(client: RedisClient, mayBeDown: boolean): Promise<string | null> {
  return new Promise((resolve) => {
    let cause = 'it does not answer';
    const settle = (failure: string | null): void => {
      clearTimeout(timer);
      client.off('error', onError);
      resolve(failure);
    };
    const onError = (error: Error): void => {
      cause = causeOf(error);
      if (mayBeDown || REFUSED.test(cause)) settle(cause);
    };
    const timer = setTimeout(() => settle(cause), mayBeDown ? FIRST_GLANCE_MS : FIRST_CONNECTION_MS);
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
    connectTimeout: CONNECT_MS,
    // After a failover the old master is a replica, and only a new connection finds the new one.
    // LOADING reaches only a user who may not run INFO, with which ioredis would have waited it out.
    reconnectOnError: (error) => /^(READONLY|LOADING)\b/.test(error.message) && (failFast ? 1 : 2),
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
        sentinelReconnectStrategy: () => SENTINEL_RECONNECT_MS,
        sentinelCommandTimeout: SENTINEL_REPLY_MS,
        enableTLSForSentinelMode: address.tls,
        sentinelTLS: tls,
        failoverDetector: true,
      });
    case 'cluster':
      return new Cluster([...endpoints], {
        redisOptions: { username, password, tls, connectTimeout: CONNECT_MS, ...PATIENT },
        enableOfflineQueue: !failFast,
        clusterRetryStrategy: retryDelay,
        // When this check fails, as it does during a failover, `connect()` never settles, and BullMQ waits for it.
        enableReadyCheck: false,
        // A certificate names the host, not the address that ioredis would put in its place.
        dnsLookup: (host, found) => found(null, host),
        ...(failFast ? CLUSTER_FAIL_FAST : CLUSTER_PATIENT),
      });
  }
}
