import assert from 'node:assert/strict';
import { dense } from '../fleet/support/dense.js';
import { deploy } from '../fleet/support/deployment.js';
import { waitFor } from '../support/index.js';
import { hasWorkForAWhile, millisecondsOf, report } from './figures.js';

/** How long each fault takes to mend, with the default settings. */
export async function recovery() {
  const { client, url, redis, admin, workers } = await deploy(2);
  const { id } = await client.submit({ items: dense(58), epsilon: 0, timeLimitSeconds: 120 });
  const progress = async () => (await client.get(id)).progress;
  await waitFor('a long stage', async () => hasWorkForAWhile(await client.get(id)), 60_000);

  await redis.kill();
  const refusal = await millisecondsOf(async () => assert.equal((await fetch(`${url}/v1/jobs/${id}`)).status, 503));
  report('Redis killed: the API answers 503 in', refusal, 'ms', { atMost: 1000 });
  await redis.restart();
  const comeback = await millisecondsOf(async () => {
    const { subjobsDone } = await waitFor('the API', progress);
    await waitFor('a new subjob', async () => (await progress()).subjobsDone > subjobsDone + 2);
  });
  report('Redis back: new subjobs are done in', comeback / 1000, 's');

  const active = () => admin.lrange('{ssr}:subjobs-2:active', 0, -1);
  workers[0].signal('SIGSTOP');
  const held = await waitFor('both subjobs', async () => ((await active()).length === 2 ? active() : null));
  const takeover = await millisecondsOf(async () => {
    await workers[0].stop('SIGKILL');
    const areDone = async () => (await admin.exists(held.map((child) => `{ssr}:subjobs-2:${child}`))) === 0;
    await waitFor('its subjob to finish elsewhere', areDone, 60_000);
  });
  report('kill -9 of a worker: its subjob is done elsewhere in', takeover / 1000, 's', { atMost: 20 });

  const exit = await millisecondsOf(async () => assert.equal((await workers[1].stop()).code, 0));
  report('SIGTERM: a busy worker exits in', exit / 1000, 's', { atMost: 10 });
  assert.deepEqual(await active(), []);
}
