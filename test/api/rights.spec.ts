import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkAtStart } from '@ssr/jobs';
import { connectRedis, parseRedisUrl } from '@ssr/redis';
import { NEEDED_COMMANDS } from '../../libs/jobs/src/redis-rights.js';
import { ROOT } from '../cli/support.js';
import {
  cleanUp,
  newCallbackSecret,
  onCleanUp,
  spawnServer,
  spawnSsr,
  startReceiver,
  waitFor,
} from '../support/index.js';
import { DOCUMENTED_RIGHTS, isRedis7, startNode, type TestNode } from '../support/topologies.js';
import { apiAt, expectProblem, expectWholeJob, TRIVIAL } from './support.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const LEAST = ['~{ssr}:*', ...NEEDED_COMMANDS.map((name) => `+${name}`)].join(' ');

it('lists every command that our scripts call', () => {
  const scripts = readdirSync(join(ROOT, 'libs/jobs/src/scripts')).map((name) => read(`libs/jobs/src/scripts/${name}`));
  const called = [...scripts.join().matchAll(/\bcall\('(\w+)'/g)].map(([, name]) => name.toLowerCase());
  expect(NEEDED_COMMANDS).toEqual(expect.arrayContaining([...new Set(called)]));
});

(isRedis7 ? describe : describe.skip)('an ACL user', () => {
  let node: TestNode;
  let users = 0;
  beforeAll(async () => (node = await startNode()));
  afterAll(cleanUp);

  async function userWith(rules: string) {
    const name = `user${++users}`;
    await node.client.acl('SETUSER', name, 'on', '>letmein', ...rules.split(' '));
    return { name, env: { REDIS_URL: `redis://${name}:letmein@127.0.0.1:${node.port}`, SSR_THREADS: '1' } };
  }

  async function useEverything(env) {
    const receiver = await startReceiver();
    const callbacks = { SSR_CALLBACK_ORIGINS: receiver.origin, SSR_CALLBACK_SECRET: newCallbackSecret() };
    const server = await spawnServer('serve', [], { env: { ...env, ...callbacks } });
    const api = apiAt(server.url);
    const calling = await api.submit({ ...TRIVIAL, callbackUrl: `${receiver.origin}/` });
    const id = await expectWholeJob(api);
    const endless = await api.startEndless();
    for (const action of ['cancel', 'resume'])
      expect((await api.post(`/v1/jobs/${endless}/${action}`)).status).toBeLessThan(300);
    expect((await api.call('DELETE', `/v1/jobs/${endless}`)).status).toBe(204);
    for (const path of ['/readyz', '/v1/jobs', '/v1/workers', `/v1/jobs/${id}/activity`, '/queues/api/queues']) {
      expect([path, (await api.get(path)).status]).toEqual([path, 200]);
    }
    expect((await api.get('/queues/api/redis/stats')).status).toBeLessThan(500);
    await waitFor(
      'the call',
      async () => (await api.get(`/v1/jobs/${calling.id}`)).json.callback.status === 'delivered',
    );
    return { server, api };
  }

  it('needs no more than the manual grants', async () => {
    const { server } = await useEverything((await userWith(DOCUMENTED_RIGHTS)).env);
    expect((await server.stop()).stderr).not.toMatch(/"(warn|error)"|^[^{]/m);
  });

  it('can do without channels and INFO, and is told so; and is told of a right that is taken away', async () => {
    const { name, env } = await userWith(LEAST);
    const { server, api } = await useEverything(env);
    expect(server.output.stderr).toMatch(/lacks \+info[^]*lacks &\{ssr\}:\*/);
    expect(server.output.stderr).not.toMatch(/"error"|^\s+at /m);

    await node.client.acl('SETUSER', name, '-zadd');
    expectProblem(await api.post('/v1/jobs', TRIVIAL), 503, /lacks a right/);
    await waitFor('the probe', async () => /\+zadd/.test((await api.get('/readyz')).json.detail));
    await server.stop('SIGKILL');
  });

  it.each([
    ['-@scripting', '+eval'],
    ['-evalsha -bzpopmin', '+evalsha +bzpopmin'],
    ['resetkeys ~ssr:*', '~{ssr}:*'],
  ])('with %s is told to grant %s', async (change, missing) => {
    const redis = await connectRedis(parseRedisUrl((await userWith(`${DOCUMENTED_RIGHTS} ${change}`)).env.REDIS_URL));
    onCleanUp(() => redis.disconnect());
    await expect(checkAtStart({ redis, prefix: '{ssr}' }, () => undefined)).rejects.toThrow(`SETUSER: ${missing}`);
  });

  it.each(['api', 'worker'])('stops `ssr %s` with one line that names the missing right', async (command) => {
    const { env } = await userWith(`${DOCUMENTED_RIGHTS} -xadd`);
    const { code, stderr } = await spawnSsr([command], { env: { ...env, SSR_PORT: '0' } }).exited;
    expect([code, stderr.match(/^[^{\n].*/gm)]).toEqual([1, [expect.stringMatching(/^error: .* \+xadd$/)]]);
  });
});
