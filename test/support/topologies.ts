import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectRedis, findRedisBinary, parseRedisUrl } from '@ssr/redis';
import { onCleanUp, tempFolder } from './cleanup.js';
import { freePort, startRedis } from './redis.js';
import { waitFor } from './wait.js';

export type TestNode = Awaited<ReturnType<typeof startNode>>;

export const PASSWORD = 'p@ss/word';
export const IN_URL = encodeURIComponent(PASSWORD);

const manual = readFileSync(new URL('../../docs/configuration.md', import.meta.url), 'utf8');
export const [, DOCUMENTED_RIGHTS] = /^ACL SETUSER ssr on >PASSWORD (.*)$/m.exec(manual)!;

// A redis-server on PATH may be old, or built without TLS.
const binary = await findRedisBinary(() => undefined);
export const redisSays = (...words: string[]) =>
  String(spawnSync(binary.path, words, { env: { ...process.env, ...binary.env } }).output);
export const isRedis7 = Number(/v=(\d+)/.exec(redisSays('--version'))![1]) >= 7;

/** A Redis with a port and a password. */
export async function startNode(options: string[] = []) {
  const port = await freePort();
  const secrets = ['--requirepass', PASSWORD, '--masterauth', PASSWORD];
  const network = ['--bind', '127.0.0.1', '--port', String(port), '--repl-diskless-sync-delay', '0'];
  const redis = await startRedis([...network, ...secrets, ...options]);
  const url = `redis://:${IN_URL}@127.0.0.1:${port}`;
  const client = await connectRedis(parseRedisUrl(url));
  onCleanUp(() => client.disconnect());
  return { port, url, client, kill: redis.kill, freeze: redis.freeze };
}

export async function untilCopied(master: TestNode, replica: TestNode) {
  await waitFor('the replica', async () => (await replica.client.info('replication')).includes('link_status:up'));
  const offsetOf = async ({ client }: TestNode) =>
    Number(/master_repl_offset:(\d+)/.exec(await client.info('replication'))![1]);
  const written = await offsetOf(master);
  await waitFor('the replica to catch up', async () => (await offsetOf(replica)) >= written);
}

/** A master named `main`, its replica, and a sentinel whose password is `watcher`. */
export async function startSentinel() {
  const master = await startNode();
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
  const { path } = await startRedis([], [configuration, '--sentinel']);
  return { master, replica, port, path };
}

const SLOT_RANGES = [
  [0, 5460],
  [5461, 10922],
  [10923, 16383],
];

/** Three masters, and `spares` further nodes without slots. It needs Redis 7. */
export async function startCluster(spares = 0, options: string[] = []) {
  const nodes: TestNode[] = [];
  while (nodes.length < SLOT_RANGES.length + spares) {
    const bus = await freePort();
    const node = await startNode(['--cluster-enabled', 'yes', '--cluster-port', String(bus), ...options]);
    const range = SLOT_RANGES[nodes.length];
    if (range) await node.client.call('CLUSTER', 'ADDSLOTSRANGE', ...range);
    await node.client.call('CLUSTER', 'SET-CONFIG-EPOCH', nodes.length + 1);
    for (const { client } of nodes) await client.call('CLUSTER', 'MEET', '127.0.0.1', node.port, bus);
    nodes.push(node);
  }
  for (const { client } of nodes) {
    await waitFor('the cluster', async () => (await client.cluster('INFO')).includes('cluster_state:ok'));
  }
  const slot = await nodes[0].client.cluster('KEYSLOT', '{ssr}');
  /** The master of the jobs' slot. */
  const holder = nodes[SLOT_RANGES.findIndex(([, last]) => slot <= last)];
  return { nodes, holder };
}

export const clusterUrl = (nodes: TestNode[]) =>
  `redis+cluster://:${IN_URL}@${nodes.map(({ port }) => `127.0.0.1:${port}`).join(',')}`;
