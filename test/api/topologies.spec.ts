import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectRedis, findRedisBinary, parseRedisUrl } from '@ssr/redis';
import {
  cleanUp,
  freePort,
  onCleanUp,
  spawnServer,
  spawnSsr,
  startRedis,
  tempFolder,
  waitFor,
} from '../support/index.js';
import { apiAt, randomItems, TRIVIAL } from './support.js';

const PASSWORD = 'p@ss/word';
const IN_URL = encodeURIComponent(PASSWORD);

// A redis-server on PATH may be old, or built without TLS.
const binary = await findRedisBinary(() => undefined);
const says = (...words: string[]) =>
  String(spawnSync(binary.path, words, { env: { ...process.env, ...binary.env } }).output);
const isRedis7 = Number(/v=(\d+)/.exec(says('--version'))[1]) >= 7;
const hasTls = says('--tls-port', 'none').includes('integer') && spawnSync('openssl', ['version']).status === 0;
const itIf = (condition: boolean) => (condition ? it : it.skip);

afterEach(cleanUp);

async function startNode(options: string[] = []) {
  const port = await freePort();
  const secrets = ['--requirepass', PASSWORD, '--masterauth', PASSWORD];
  const redis = await startRedis(['--bind', '127.0.0.1', '--port', String(port), ...secrets, ...options]);
  const url = `redis://:${IN_URL}@127.0.0.1:${port}`;
  const client = await connectRedis(parseRedisUrl(url));
  onCleanUp(() => client.disconnect());
  return { port, url, client, kill: redis.kill };
}

async function serve(url: string, env = {}) {
  const server = await spawnServer('serve', ['--threads', '1'], { env: { REDIS_URL: url, ...env } });
  return apiAt(server.url);
}

/** A job of several stages, whose end is heard of through pub/sub. */
async function expectWholeJob(api) {
  const { id } = await api.submit({ items: randomItems(26, 64), epsilon: 0 });
  expect((await api.get(`/v1/jobs/${id}/events`)).text).toMatch(/event: end\ndata: .*"status":"completed"/);
  expect((await api.get(`/v1/jobs/${id}/result`)).json.guarantee).toBe('optimal');
  expect((await api.get('/queues/api/queues')).status).toBe(200);
  return id;
}

async function failedStart(url: string) {
  const { code, stderr } = await spawnSsr(['api'], { env: { REDIS_URL: url, SSR_PORT: '0' } }).exited;
  expect(code).toBe(1);
  return stderr;
}

itIf(isRedis7)('works as a user with a password, and never shows a wrong one', async () => {
  const { port, client } = await startNode();
  await client.acl('SETUSER', 'solver', 'on', '>letmein', 'allkeys', 'allchannels', 'allcommands');
  await expectWholeJob(await serve(`redis://solver:letmein@127.0.0.1:${port}/2`));
  expect((await client.info('keyspace')).match(/db\d+/g)).toEqual(['db2']);

  const stderr = await failedStart(`redis://:hunter2@127.0.0.1:${port}`);
  expect(stderr).toContain('WRONGPASS');
  expect(stderr).not.toContain('hunter2');
});

itIf(hasTls)('works over TLS, and refuses a certificate that it does not trust', async () => {
  const [key, certificate] = ['key.pem', 'certificate.pem'].map((name) => join(tempFolder(), name));
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', certificate], { stdio: 'ignore' });
  const port = await freePort();
  const files = ['--tls-cert-file', certificate, '--tls-key-file', key];
  await startNode(['--tls-port', String(port), '--tls-auth-clients', 'no', ...files]);

  const url = `rediss://:${IN_URL}@127.0.0.1:${port}`;
  await expectWholeJob(await serve(url, { NODE_EXTRA_CA_CERTS: certificate }));
  expect(await failedStart(url)).toMatch(/self.signed certificate/);
});

it('follows Sentinel to a new master', async () => {
  const master = await startNode(['--repl-diskless-sync-delay', '0']);
  const replica = await startNode(['--replicaof', '127.0.0.1', String(master.port)]);
  await waitFor('the replica', async () => (await master.client.info('replication')).includes('state=online'));
  const port = await freePort();
  const configuration = join(tempFolder(), 'sentinel.conf');
  const lines = [
    `bind 127.0.0.1`,
    `port ${port}`,
    'requirepass watcher',
    `sentinel monitor main 127.0.0.1 ${master.port} 1`,
    `sentinel auth-pass main ${PASSWORD}`,
    'sentinel down-after-milliseconds main 2000',
    'sentinel failover-timeout main 3000',
  ];
  writeFileSync(configuration, lines.join('\n'));
  await startRedis([], [configuration, '--sentinel']);

  const api = await serve(`redis+sentinel://:${IN_URL}@127.0.0.1:${port}/main?sentinelPassword=watcher`);
  const id = await expectWholeJob(api);
  await master.client.set('marker', 'last');
  await waitFor('the replica to catch up', () => replica.client.get('marker'));
  await master.kill();
  await waitFor('the failover', async () => (await api.get('/readyz')).status === 200, 50_000);
  expect((await api.get(`/v1/jobs/${id}`)).json.status).toBe('completed');
  await expectWholeJob(api);
}, 120_000);

itIf(isRedis7)('works on a cluster of three, and answers 503 when its node is down', async () => {
  const nodes = [];
  for (const [first, last] of [
    [0, 5460],
    [5461, 10922],
    [10923, 16383],
  ]) {
    const bus = await freePort();
    const node = await startNode(['--cluster-enabled', 'yes', '--cluster-port', String(bus)]);
    await node.client.call('CLUSTER', 'ADDSLOTSRANGE', first, last);
    await nodes[0]?.client.call('CLUSTER', 'MEET', '127.0.0.1', node.port, bus);
    nodes.push(node);
  }
  for (const { client } of nodes) {
    await waitFor('the cluster', async () => (await client.cluster('INFO')).includes('cluster_state:ok'));
  }

  const api = await serve(`redis+cluster://:${IN_URL}@${nodes.map(({ port }) => `127.0.0.1:${port}`).join(',')}`);
  await expectWholeJob(api);
  const sizes = await Promise.all(nodes.map(({ client }) => client.dbsize()));
  expect(sizes.filter(Boolean)).toHaveLength(1);
  await nodes[sizes.findIndex(Boolean)].kill();
  expect((await api.post('/v1/jobs', TRIVIAL)).status).toBe(503);
});
