import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import {
  connectRedis,
  DURABLE_OPTIONS,
  findRedisBinary,
  SOCKET_NAME,
  startServerProcess,
  type RedisAddress,
} from '@ssr/redis';
import { onCleanUp, tempFolder } from './cleanup.js';

export type TestRedis = Awaited<ReturnType<typeof startRedis>>;

/** A real Redis, set up like the private one. `options` are further arguments, such as `['--maxmemory', '2mb']`. */
export async function startRedis(options: string[] = [], base = DURABLE_OPTIONS) {
  const folder = tempFolder();
  const binary = await findRedisBinary((message) => process.stderr.write(`${message}\n`));
  const start = () => startServerProcess(binary, folder, [...base, ...options]);
  let server = await start();
  onCleanUp(() => server.stop());
  const path = join(folder, SOCKET_NAME);
  const address: RedisAddress = { topology: 'socket', path };
  return {
    path,
    /** For `REDIS_URL`. */
    url: `unix://${path}`,
    /** For `connectRedis`. */
    address,
    async connect() {
      const client = await connectRedis(address);
      onCleanUp(() => client.disconnect());
      return client;
    },
    /** For the rest of the test. */
    freeze() {
      const { pid } = server;
      process.kill(pid, 'SIGSTOP');
      onCleanUp(() => process.kill(pid, 'SIGKILL'));
    },
    get pid() {
      return server.pid;
    },
    async kill() {
      process.kill(server.pid, 'SIGKILL');
      await server.exited;
    },
    /** After `kill`, on the same data. */
    async restart() {
      server = await start();
    },
  };
}

/** For a program that cannot take port 0. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
