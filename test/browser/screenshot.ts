import { waitFor } from '../support/index.js';
import { see, seededValues, startServer, useBrowser } from './support/index.js';

const open = useBrowser();

// `npm run screenshot` runs this. Jest is here only for its TypeScript and its cleaning up.
test('takes the picture for the README', async () => {
  const server = await startServer('serve');
  server.addWorker();
  await waitFor('two workers', async () => (await server.client.workers()).workers.length === 2);
  const items = seededValues(40, 59).map((value, index) => ({ label: `Lot ${index + 1}`, value }));
  const { id } = await server.client.submit({ items, name: 'Forty lots', epsilon: 0, timeLimitSeconds: 240 });
  const page = await open(server.jobUrl({ id }), { viewport: { width: 1120, height: 926 } });
  await see(page, 'Band sweep');
  await waitFor('a third of the search', async () => (await server.client.get(id)).progress.fraction > 0.33, 240_000);
  await page.screenshot({ path: 'docs/images/console.png' });
}, 300_000);
