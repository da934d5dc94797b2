import { chmodSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { builtFile, cleanUp, onCleanUp, spawnNode, tempFolder, waitFor } from '../../../../test/support/index.js';
import { connectRedis } from '../connection.js';
import { findRedisBinary } from './binary.js';
import { DURABLE_OPTIONS, locateRedis, startPrivateRedis } from './private-redis.js';
import { isAnswering, startServerProcess } from './server-process.js';

const logger = pino({ level: 'silent' });
const quietly = () => undefined;

async function start(dataDir) {
  const redis = await startPrivateRedis(dataDir, logger);
  onCleanUp(() => redis.stop());
  return redis;
}

async function clientOf(dataDir) {
  const client = await connectRedis(await locateRedis({ redis: null, dataDir }));
  onCleanUp(() => client.disconnect());
  return client;
}

const pidOf = async (client) => Number(/process_id:(\d+)/.exec(await client.info('server'))[1]);

beforeAll(() => findRedisBinary(quietly), 300_000);
afterEach(cleanUp);

describe('the private Redis', () => {
  it('is durable, has no port, is closed to other users, and stops', async () => {
    const dataDir = tempFolder();
    const redis = await start(dataDir);
    const client = await clientOf(dataDir);
    const expected = { port: '0', appendonly: 'yes', appendfsync: 'always', 'maxmemory-policy': 'noeviction' };
    for (const entry of Object.entries(expected)) expect(await client.config('GET', entry[0])).toEqual(entry);
    expect(statSync(join(dataDir, 'redis')).mode & 0o777).toBe(0o700);
    const pid = await pidOf(client);
    await redis.stop();
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
  });

  (process.platform === 'linux' ? it : it.skip)('works in a folder too deep for the path of a socket', async () => {
    const dataDir = join(tempFolder(), 'a "deep" földer '.repeat(10));
    await start(dataDir);
    expect(await (await clientOf(dataDir)).ping()).toBe('PONG');
  });

  it('comes back with its data after it is killed', async () => {
    const dataDir = tempFolder();
    await start(dataDir);
    const client = await clientOf(dataDir);
    await client.set('key', 'kept');
    const pid = await pidOf(client);
    process.kill(pid, 'SIGKILL');
    await waitFor('a new server', async () => (await pidOf(client)) !== pid);
    expect(await client.get('key')).toBe('kept');
  });

  it('goes to exactly one of several that start at once', async () => {
    const dataDir = tempFolder();
    const starts = await Promise.allSettled([start(dataDir), start(dataDir), start(dataDir)]);
    const refusals = starts.filter(({ status }) => status === 'rejected').map(({ reason }) => reason.message);
    expect(refusals).toEqual(Array(2).fill(expect.stringContaining('Another "ssr serve" is using')));
  });

  it('stops when its owner is killed, and leaves the folder free', async () => {
    const dataDir = tempFolder();
    const script = `const { startPrivateRedis } = await import(process.argv[1]);
      await startPrivateRedis(process.argv[2], console);`;
    const owner = spawnNode(['--input-type=module', '-e', script, builtFile('libs/redis/src/index.js'), dataDir]);
    await owner.waitForOutput(/Started a private Redis/);
    const client = await clientOf(dataDir);
    await client.set('key', 'kept');
    await owner.stop('SIGKILL');
    await waitFor('the orphan to stop', async () => !(await isAnswering(join(dataDir, 'redis'))));
    await start(dataDir);
    expect(await client.get('key')).toBe('kept');
  });

  it('takes over from an orphan that still runs', async () => {
    const dataDir = tempFolder();
    mkdirSync(join(dataDir, 'redis'));
    const orphan = await startServerProcess(await findRedisBinary(quietly), join(dataDir, 'redis'), DURABLE_OPTIONS);
    onCleanUp(() => orphan.stop());
    await start(dataDir);
    await orphan.exited;
    expect(await pidOf(await clientOf(dataDir))).not.toBe(orphan.pid);
  });

  it('can be joined by a process that came first', async () => {
    const dataDir = tempFolder();
    const [client] = await Promise.all([clientOf(dataDir), start(dataDir)]);
    expect(await client.ping()).toBe('PONG');
  });

  it("passes on Redis's own words when it does not start", async () => {
    const starting = startServerProcess(await findRedisBinary(quietly), tempFolder(), ['--no-such-option', '1']);
    await expect(starting).rejects.toThrow(/did not start[^]*no-such-option/);
  });
});

describe('findRedisBinary', () => {
  it('takes a server from PATH', async () => {
    const path = join(tempFolder(), 'valkey-server');
    writeFileSync(path, '');
    chmodSync(path, 0o755);
    expect(await findRedisBinary(quietly, { PATH: join(path, '..') })).toEqual({ path, env: {} });
  });

  it('gives the command to run when it can get none', async () => {
    const finding = findRedisBinary(quietly, { PATH: tempFolder(), XDG_CACHE_HOME: tempFolder() });
    await expect(finding).rejects.toThrow(/Set REDIS_URL.* run: \w+/);
  });
});
