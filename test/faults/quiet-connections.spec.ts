import { FORMATS } from '@ssr/jobs';
import { connectRedis, parseRedisUrl } from '@ssr/redis';
import { apiAt, expectWholeJob } from '../api/support.js';
import { cleanUp, onCleanUp, spawnServer, startRedis, waitFor } from '../support/index.js';
import { startProxy } from '../support/proxy.js';
import { clusterUrl, IN_URL, isRedis7, startCluster, startSentinel, untilCopied } from '../support/topologies.js';

const RECOVERY_MS = 30_000;
const TEST_MS = 120_000;
/** The API and the worker subscribe, and the worker waits on two queues for each format. */
const LISTENERS = [2, 2 * FORMATS.length];

// The tests mostly wait, so they do it together.
afterAll(cleanUp);

async function serve(url: string) {
  const env = { REDIS_URL: url, SSR_THREADS: '1', SSR_WORKER_PORT: '0' };
  const server = await spawnServer('serve', [], { env });
  const [, probes] = await server.waitForOutput(/"url":"([^"]+)","msg":"The worker is ready"/);
  const [api, worker] = [apiAt(server.url), apiAt(probes)];
  const isUp = async () => /^ssr_worker_redis_up (\d)/m.exec((await worker.get('/metrics')).text)![1] === '1';
  const isReady = async () => (await api.get('/readyz')).status === 200 && (await isUp());
  return { api, isUp, isReady };
}

/** The subscribers to the jobs' changes, and the connections that wait for work. */
async function countListeners(clients) {
  const lists = await Promise.all(clients.map((client) => client.client('LIST')));
  const ours = lists.join('').replace(/.* name=sentinel-.*/g, '');
  return [/ sub=[12] /g, / flags=b.* cmd=bzpopmin /g].map((kind) => ours.match(kind)?.length ?? 0);
}

const untilIdle = (clients) =>
  waitFor('an idle worker', async () => String(await countListeners(clients)) === String(LISTENERS));

/** Strikes with `fault`. The process must notice, and then have every connection back on the `survivors`. */
async function expectRecovery(url: string, before, survivors, fault: () => Promise<unknown>) {
  const { api, isUp, isReady } = await serve(url);
  const id = await expectWholeJob(api);
  await untilIdle(before);

  await fault();
  expect(await Promise.all([api.get('/readyz'), isUp()])).toMatchObject([{ status: 503 }, false]);
  const isWhole = async () => {
    expect([await countListeners(survivors), await isReady()]).toEqual([LISTENERS, true]);
    return true;
  };
  await waitFor('every connection', isWhole, RECOVERY_MS);
  expect((await api.get(`/v1/jobs/${id}`)).json.status).toBe('completed');
  await expectWholeJob(api);
}

it.concurrent(
  'replaces every connection that the network has silently dropped',
  async () => {
    const redis = await startRedis();
    const [proxy, admin] = await Promise.all([startProxy(redis.path), redis.connect()]);
    let muted = proxy.links();
    await expectRecovery(proxy.url, [admin], [admin], async () => {
      muted = proxy.links();
      for (const link of muted) link.mute();
    });
    expect(muted.map((link) => link.isAbandoned)).toEqual(muted.map(() => true));
  },
  TEST_MS,
);

it.concurrent(
  'keeps connections that are only idle',
  async () => {
    const redis = await startRedis();
    const [proxy, admin] = await Promise.all([startProxy(redis.path), redis.connect()]);
    await serve(proxy.url);
    const count = async () => /total_connections_received:\d+/.exec(await admin.info('stats'))![0];
    await untilIdle([admin]);
    const before = await count();
    await waitFor('longer than any patience', async () => / age=1[4-9] .* sub=2 /.test(await admin.client('LIST')));
    expect(await count()).toBe(before);
  },
  TEST_MS,
);

it.concurrent(
  'follows Sentinel from a frozen master, past a frozen sentinel',
  async () => {
    const { master, replica, port } = await startSentinel();
    const mute = await startRedis();
    const proxy = await startProxy(mute.path);
    mute.freeze();
    const sentinels = `${new URL(proxy.url).host},127.0.0.1:${port}`;
    const url = `redis+sentinel://:${IN_URL}@${sentinels}/main?sentinelPassword=watcher`;
    await expectRecovery(url, [master.client], [replica.client], async () => {
      await untilCopied(master, replica);
      master.freeze();
    });
  },
  TEST_MS,
);

it.concurrent(
  'subscribes again to a sentinel whose connection was silently dropped',
  async () => {
    const proxy = await startProxy((await startSentinel()).path);
    const url = `redis+sentinel://:${IN_URL}@${new URL(proxy.url).host}/main?sentinelPassword=watcher`;
    const client = await connectRedis(parseRedisUrl(url));
    onCleanUp(() => client.disconnect());
    const isSubscription = (link) => link.sent.includes('+switch-master');
    const first = await waitFor('a subscription', () => proxy.links().find(isSubscription));
    first.mute();
    await waitFor('another', () => proxy.links().some((link) => link !== first && isSubscription(link)), RECOVERY_MS);
  },
  TEST_MS,
);

(isRedis7 ? it.concurrent : it.skip)(
  'follows a cluster from a frozen master, though the URL names no other node',
  async () => {
    const { nodes, holder } = await startCluster(1, ['--cluster-node-timeout', '3000']);
    const replica = nodes[3];
    await replica.client.cluster('REPLICATE', await holder.client.cluster('MYID'));
    await untilCopied(holder, replica);
    for (const { client } of nodes) await waitFor('the news', async () => /slave/.test(await client.cluster('NODES')));
    const clientsOf = (some) => some.map(({ client }) => client);
    const survivors = nodes.filter((node) => node !== holder);
    await expectRecovery(clusterUrl([holder]), clientsOf(nodes), clientsOf(survivors), async () => {
      await untilCopied(holder, replica);
      holder.freeze();
    });
  },
  TEST_MS,
);
