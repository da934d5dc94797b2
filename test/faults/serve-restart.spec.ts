import { SsrClient } from '@ssr/client';
import { expectProved } from '../fleet/support/fleet.js';
import { dense, optimumOf } from '../fleet/support/instances.js';
import { cleanUp, onCleanUp, spawnServer, tempFolder, waitFor } from '../support/index.js';

afterEach(cleanUp);

it('finishes a job though `ssr serve` is stopped, and then killed, while it runs', async () => {
  const items = dense(43);
  const args = ['--data-dir', tempFolder(), '--threads', '1'];
  const serve = async () => {
    const server = await spawnServer('serve', args, { env: { SSR_LOCK_MS: '1000', SSR_SUBJOB_MS: '2' } });
    await server.waitForOutput(/The console is at/);
    onCleanUp(() => server.stop());
    return { ...server, client: new SsrClient({ url: server.url }) };
  };
  let server = await serve();
  const { id } = await server.client.submit({ items, epsilon: 0 });
  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    const { client } = server;
    const before = (await client.get(id)).progress.subjobsDone;
    const seen = await waitFor('progress', async () => {
      const job = await client.get(id);
      return job.progress.subjobsDone > before + 3 && job;
    });
    expect(seen.status).toBe('running');
    await server.stop(signal);
    server = await serve();
    expect((await server.client.get(id)).progress.subjobsDone).toBeGreaterThanOrEqual(seen.progress.subjobsDone);
  }
  expectProved(await server.client.wait(id), optimumOf(items));
}, 120_000);
