import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { findRedisBinary } from '@ssr/redis';
import { apiAt, TRIVIAL } from '../api/support.js';
import { expectProved } from '../fleet/support/fleet.js';
import { dense, optimumOf } from '../fleet/support/instances.js';
import { cleanUp, spawnServer, waitFor } from '../support/index.js';
import { clusterUrl, isRedis7, PASSWORD, startCluster, type TestNode } from '../support/topologies.js';

/** It lies in slot 0, which is the first that a reshard takes from a node. */
const PREFIX = '06S';
const ITEMS = dense(37);
const SWEEP = { items: ITEMS.map(String), epsilon: 0 };

const idOf = ({ client }: TestNode) => client.call('CLUSTER', 'MYID') as Promise<string>;

async function redisCli(node: TestNode, command: string, ...args: string[]) {
  const { path, env } = await findRedisBinary(() => undefined);
  const program = ['usr/bin/redis-cli', 'redis-cli', 'valkey-cli']
    .map((name) => join(dirname(path), name))
    .find(existsSync);
  const words = ['--cluster', command, `127.0.0.1:${node.port}`, '--cluster-yes', ...args];
  await promisify(execFile)(program!, words, { env: { ...env, REDISCLI_AUTH: PASSWORD } });
}

(isRedis7 ? describe : describe.skip)("a move of the jobs' slot", () => {
  const optimum = optimumOf(ITEMS);
  let nodes: TestNode[];
  let api: ReturnType<typeof apiAt>;

  beforeAll(async () => {
    ({ nodes } = await startCluster());
    const env = { REDIS_URL: clusterUrl(nodes), SSR_PREFIX: PREFIX, SSR_SUBJOB_MS: '1', SSR_LOCK_MS: '2000' };
    api = apiAt((await spawnServer('serve', ['--threads', '1'], { env })).url);
  });
  afterAll(cleanUp);

  const ended = (id: string) =>
    waitFor('the end', async () => {
      const { json } = await api.get(`/v1/jobs/${id}`);
      return json.finishedAt && json;
    });
  const keyCounts = () => Promise.all(nodes.map(({ client }) => client.dbsize()));

  it('finishes under load, with at worst 503s, and every accepted job ends right', async () => {
    const stored = await api.solve(TRIVIAL);
    const sweep = await api.submit(SWEEP);
    const accepted: string[] = [];
    const statuses = new Set<number>();
    let isMoving = true;
    const load = async () => {
      for (let round = 0; isMoving && round < 2000; round++) {
        const submit = await api.post('/v1/jobs', TRIVIAL);
        if (submit.status === 202) accepted.push(submit.json.id);
        const paths = [`/v1/jobs/${stored.id}`, `/v1/jobs/${stored.id}/result`, '/v1/jobs?limit=3', '/v1/workers'];
        for (const { status } of [submit, ...(await Promise.all(paths.map((path) => api.get(path))))])
          statuses.add(status);
      }
    };
    const loads = Promise.all([load(), load()]);
    try {
      for (const [from, to] of [
        [0, 1],
        [1, 2],
        [2, 0],
      ].map((pair) => pair.map((place) => nodes[place]))) {
        const before = accepted.length;
        await waitFor('more jobs', () => accepted.length > before + 3);
        const move = ['--cluster-from', await idOf(from), '--cluster-to', await idOf(to), '--cluster-slots', '1'];
        // It refuses to begin until the nodes agree on the last move.
        await waitFor('the nodes to agree', () => redisCli(from, 'check').then(() => true));
        await redisCli(from, 'reshard', ...move, '--cluster-pipeline', '1');
        expect(await from.client.dbsize()).toBe(0);
      }
    } finally {
      isMoving = false;
      await loads;
    }

    expect([...statuses].filter((status) => status !== 503).sort()).toEqual([200, 202]);
    expectProved(await ended(sweep.id), optimum);
    for (const id of accepted) expect((await ended(id)).result.guarantee).toBe('optimal');
  }, 120_000);

  it('gives 503 and writes nothing while it is cut short, and goes on once it is mended', async () => {
    const [source, target] = nodes;
    await waitFor('the nodes to agree', () => redisCli(source, 'check').then(() => true));
    const { id } = await api.submit(SWEEP);
    await waitFor('the sweep', async () => (await api.get(`/v1/jobs/${id}`)).json.progress.subjobsTotal > 20);
    await target.client.call('CLUSTER', 'SETSLOT', 0, 'IMPORTING', await idOf(source));
    await source.client.call('CLUSTER', 'SETSLOT', 0, 'MIGRATING', await idOf(target));
    const record = `{${PREFIX}}:job:${id}`;
    await source.client.call('MIGRATE', '127.0.0.1', target.port, '', 0, 5000, 'AUTH', PASSWORD, 'KEYS', record);

    const answers = await Promise.all([
      ...['/readyz', '/v1/jobs', `/v1/jobs/${id}`, `/v1/jobs/${id}/result`].map((path) => api.get(path)),
      ...['/v1/jobs', `/v1/jobs/${id}/cancel`].map((path) => api.post(path, TRIVIAL)),
    ]);
    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(503));
    expect(await target.client.keys('*')).toEqual([record]);

    await redisCli(source, 'fix');
    expectProved(await ended(id), optimum);
    expect((await keyCounts()).filter(Boolean)).toHaveLength(1);
  });
});
