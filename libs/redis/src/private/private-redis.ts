import { existsSync } from 'node:fs';
import { chmod, mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { RedisAddress } from '../address.js';
import { RedisSetupError } from '../errors.js';
import { cutZeroTail, isLogDamaged, repairAdvice } from './append-log.js';
import { findRedisBinary, type RedisBinary } from './binary.js';
import { lockFolder } from './folder-lock.js';
import { POLL_MS, SOCKET_NAME, startServerProcess, type ServerProcess } from './server-process.js';
import { ask, socketPath } from './sockets.js';
import { supervise } from './supervisor.js';

/** No port, and every write on disk before it is acknowledged. */
export const DURABLE_OPTIONS = Object.entries({
  port: '0',
  appendonly: 'yes',
  appendfsync: 'always',
  save: '',
  'maxmemory-policy': 'noeviction',
}).flatMap(([name, value]) => [`--${name}`, value]);

const ORPHAN_PATIENCE_MS = 30_000;
/** A process that joins may have been started a moment before `ssr serve`. */
const JOIN_PATIENCE_MS = 5000;

export interface PrivateRedis {
  readonly address: RedisAddress;
  stop(): Promise<void>;
}

const folderIn = (dataDir: string): string => resolve(dataDir, 'redis');
const addressIn = (folder: string): RedisAddress => ({ topology: 'socket', path: socketPath(folder, SOCKET_NAME) });

/** Starts the Redis of a data folder, and starts it again whenever it dies, until it is stopped. */
export async function startPrivateRedis(dataDir: string, logger: Logger): Promise<PrivateRedis> {
  const folder = folderIn(dataDir);
  const unlock = await claim(folder);
  try {
    const binary = await findRedisBinary((message) => logger.info(message));
    await stopOrphan(folder);
    const start = (): Promise<ServerProcess> => startMending(binary, folder, logger);
    const first = await start();
    logger.info({ folder, binary: binary.path, redisPid: first.pid }, 'Started a private Redis');
    const stop = supervise(first, start, logger);
    return { address: addressIn(folder), stop: () => stop().finally(unlock) };
  } catch (error) {
    unlock();
    throw error;
  }
}

/** The Redis of `REDIS_URL`, or else the private one of the data folder. Either may be down at present. */
export async function locateRedis(settings: { redis: RedisAddress | null; dataDir: string }): Promise<RedisAddress> {
  if (settings.redis) return settings.redis;
  const folder = folderIn(settings.dataDir);
  const deadline = Date.now() + JOIN_PATIENCE_MS;
  while (!existsSync(folder)) {
    if (Date.now() > deadline) {
      throw new RedisSetupError(
        `No Redis runs in ${settings.dataDir}. Start "ssr serve" with that --data-dir first, or set REDIS_URL.`,
      );
    }
    await sleep(5 * POLL_MS);
  }
  return addressIn(folder);
}

async function claim(folder: string): Promise<() => void> {
  let unlock;
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await chmod(folder, 0o700);
    unlock = await lockFolder(folder);
  } catch (error) {
    throw new RedisSetupError(`Cannot keep data in ${folder}: ${(error as Error).message}`);
  }
  if (unlock) return unlock;
  throw new RedisSetupError(
    `Another "ssr serve" is using ${folder}. Join it with "ssr worker" or "ssr api", or choose another --data-dir.`,
  );
}

/** Two servers on one append-only file would corrupt it. */
async function stopOrphan(folder: string): Promise<void> {
  const deadline = Date.now() + ORPHAN_PATIENCE_MS;
  while ((await ask(socketPath(folder, SOCKET_NAME), 'SHUTDOWN')) !== null) {
    if (Date.now() > deadline)
      throw new RedisSetupError(`An earlier Redis still runs in ${folder}, and will not stop.`);
    await sleep(POLL_MS);
  }
}

async function startMending(binary: RedisBinary, folder: string, logger: Logger): Promise<ServerProcess> {
  try {
    return await startServerProcess(binary, folder, DURABLE_OPTIONS);
  } catch (error) {
    const { message } = error as Error;
    if (!isLogDamaged(message)) throw error;
    const bytes = await cutZeroTail(folder);
    if (bytes === 0) throw new RedisSetupError(`${message}\n\n${await repairAdvice(folder, binary)}`);
    logger.warn(
      { folder, bytes },
      'The log of the private Redis ended in zeros, as after a power cut. They are removed',
    );
    return startMending(binary, folder, logger);
  }
}
