import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cleanUp, freePort, spawnServer, spawnSsr, tempFolder, waitFor } from '../support/index.js';
import {
  clusterUrl,
  DOCUMENTED_RIGHTS,
  IN_URL,
  isRedis7,
  redisSays,
  startCluster,
  startNode,
  startSentinel,
  untilCopied,
} from '../support/topologies.js';
import { apiAt, expectWholeJob, TRIVIAL } from './support.js';

const hasTls = redisSays('--tls-port', 'none').includes('integer') && spawnSync('openssl', ['version']).status === 0;
const itIf = (condition: boolean) => (condition ? it.concurrent : it.skip);

// The tests mostly wait, so they do it together.
afterAll(cleanUp);

async function serve(url: string, env = {}) {
  const server = await spawnServer('serve', ['--threads', '1'], { env: { REDIS_URL: url, ...env } });
  return apiAt(server.url);
}

async function failedStart(url: string) {
  const { code, stderr } = await spawnSsr(['api'], { env: { REDIS_URL: url, SSR_PORT: '0' } }).exited;
  expect(code).toBe(1);
  return stderr;
}

itIf(isRedis7)('works as a user with a password, and never shows a wrong one', async () => {
  const { port, client } = await startNode();
  await client.acl('SETUSER', 'solver', 'on', '>letmein', ...DOCUMENTED_RIGHTS.split(' '));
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

it.concurrent(
  'follows Sentinel to a new master',
  async () => {
    const { master, replica, port } = await startSentinel();
    const api = await serve(`redis+sentinel://:${IN_URL}@127.0.0.1:${port}/main?sentinelPassword=watcher`);
    const id = await expectWholeJob(api);
    await untilCopied(master, replica);
    await master.kill();
    await waitFor('the failover', async () => (await api.get('/readyz')).status === 200, 50_000);
    expect((await api.get(`/v1/jobs/${id}`)).json.status).toBe('completed');
    await expectWholeJob(api);
  },
  120_000,
);

itIf(isRedis7)('works on a cluster of three, and answers 503 when its node is down', async () => {
  const { nodes } = await startCluster();
  const rights = ['on', `>${decodeURIComponent(IN_URL)}`, ...DOCUMENTED_RIGHTS.split(' '), '+cluster|slots'];
  for (const { client } of nodes) await client.acl('SETUSER', 'solver', ...rights);
  const api = await serve(clusterUrl(nodes).replace('//', '//solver'));
  await expectWholeJob(api);
  const sizes = await Promise.all(nodes.map(({ client }) => client.dbsize()));
  expect(sizes.filter(Boolean)).toHaveLength(1);
  await nodes[sizes.findIndex(Boolean)].kill();
  expect((await api.post('/v1/jobs', TRIVIAL)).status).toBe(503);
});
