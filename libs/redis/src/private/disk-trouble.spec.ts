import { execSync } from 'node:child_process';
import { appendFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cleanUp, onCleanUp, tempFolder, waitFor } from '../../../../test/support/index.js';
import { connectRedis } from '../connection.js';
import { findRedisBinary } from './binary.js';
import { startPrivateRedis } from './private-redis.js';

afterEach(cleanUp);

async function start(dataDir: string) {
  const log = [];
  const note = (details, message) => log.push({ ...details, message, at: performance.now() });
  const redis = await startPrivateRedis(dataDir, { info: () => undefined, warn: note, error: note });
  const client = await connectRedis(redis.address);
  const stop = () => {
    client.disconnect();
    return redis.stop();
  };
  onCleanUp(stop);
  return { client, log, stop };
}

async function folderWhoseLogEndsIn(tail: Buffer | string) {
  const dataDir = join(tempFolder(), "it's here");
  const { client, stop } = await start(dataDir);
  await client.set('key', 'kept');
  await stop();
  const log = readdirSync(dataDir, { recursive: true }).find((name) => /(incr|appendonly)\.aof$/.test(name));
  appendFileSync(join(dataDir, log), tail);
  return dataDir;
}

it.each([
  ['zeros', ''],
  ['half a write and zeros', '*3\r\n$3\r\nSET\r\n$3\r\nke'],
])('starts, with every whole write, from a log that ends in %s', async (_, partial) => {
  const zeros = Buffer.alloc(3 << 20);
  const { client, log } = await start(await folderWhoseLogEndsIn(Buffer.concat([Buffer.from(partial), zeros])));
  expect(await client.get('key')).toBe('kept');
  expect(log).toMatchObject([{ bytes: zeros.length, message: expect.stringContaining('ended in zeros') }]);
});

it('leaves other damage alone, and gives a repair command that works', async () => {
  const dataDir = await folderWhoseLogEndsIn('\0\0\0\0*1\r\n$4\r\nPING\r\n');
  const { message } = await start(dataDir).catch((error) => error);
  expect(message).toContain('is damaged');
  execSync(message.split('\n').at(-1), { input: 'y\n' });
  expect(await (await start(dataDir)).client.get('key')).toBe('kept');
});

it('says that the disk is full, pauses longer each time, and comes back when there is room', async () => {
  const [tools, dataDir] = [tempFolder(), tempFolder()];
  const { path, env } = await findRedisBinary(() => undefined);
  // A limit on the size of files stands in for the disk, and needs no rights.
  const full = join(tools, 'full');
  const script = `#!/bin/sh\ntrap '' XFSZ\n[ -e '${full}' ] && ulimit -f 8\n`;
  const command = `LD_LIBRARY_PATH='${env.LD_LIBRARY_PATH ?? ''}' exec '${path}' "$@"\n`;
  writeFileSync(join(tools, 'redis-server'), script + command, { mode: 0o755 });
  writeFileSync(full, '');
  const { PATH } = process.env;
  process.env.PATH = tools + delimiter + PATH;
  const { client, log } = await start(dataDir).finally(() => (process.env.PATH = PATH));

  const writing = client.set('large', 'x'.repeat(100_000));
  await waitFor('three deaths', () => log.length === 3);
  rmSync(full);
  const message = expect.stringContaining('disk is full');
  expect(log).toMatchObject([500, 1000, 2000].map((pauseMs) => ({ pauseMs, message })));
  expect(log[2].at - log[1].at).toBeGreaterThan(990);
  expect(await writing).toBe('OK');
});
