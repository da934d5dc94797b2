import { durationText } from '../../apps/console/src/text/time.js';
import { waitFor } from '../support/index.js';
import {
  button,
  card,
  ENDLESS,
  expectTexts,
  fact,
  FIVE_ITEMS,
  link,
  see,
  seededValues,
  startServer,
  useBrowser,
} from './support/index.js';

// One story, in order: a server with no jobs and no workers gains both, and then breaks down.
const open = useBrowser();
let server;
beforeAll(async () => {
  server = await startServer('api');
});

const status = (page) => page.locator('.page-title .badge');
const subjobsDone = async (page) => parseInt((await fact(page, 'Subjobs').textContent()).replaceAll(',', ''));

test('with no jobs and no workers, each page says what to do', async () => {
  const page = await open(`${server.url}/#/jobs`);
  await see(page, 'No jobs yet');
  await link(page, 'Fleet').click();
  await see(page, 'Start it with ssr worker');

  await page.goto(server.jobUrl(await server.client.submit({ ...FIVE_ITEMS, name: 'Early bird' })));
  await see(page, 'Waiting for a worker');
  await see(page, 'No answer yet');
  server.addWorker();
  server.addWorker();
  await see(card(page, 'Answer'), 'Proved optimal');
});

test('a long job shows its progress and who works on it, and can be cancelled and resumed', async () => {
  const job = await server.client.submit({ ...ENDLESS, name: 'Long haul' });
  const page = await open(server.jobUrl(job));
  await see(fact(page, 'Time left'), /^about \d/);
  await card(page, 'Best gap over time').getByRole('img').waitFor();
  const workers = await waitFor('both workers', async () => {
    const fleet = await server.client.workers();
    return fleet.workers.length === 2 && fleet.workers.map(({ id }) => id);
  });
  await link(page, 'Fleet').click();
  await expectTexts(fact(page, 'Busy threads'), ['2 of 2']);
  await expectTexts(page.locator('td strong'), workers);
  await expectTexts(fact(page, 'Running jobs'), ['1']);
  await page.getByRole('table').getByRole('link').first().click();
  await see(page.getByRole('list', { name: 'Workers' }), new RegExp(workers.join('|')));

  // The reply to the cancel is held back until the event stream has brought the same news.
  await page.route('**/cancel', async (route) => {
    const response = await route.fetch();
    await expectTexts(status(page), ['Cancelled']);
    await button(page, 'Cancelling…').waitFor();
    await route.fulfill({ response });
  });
  await button(page, 'Cancel').click();
  await see(page, 'a better answer may exist');
  const done = await subjobsDone(page);
  await button(page, 'Resume').click();
  await expectTexts(status(page), ['Running']);
  await waitFor('more subjobs', async () => (await subjobsDone(page)) > done);

  await server.client.cancel(job.id);
  await page.getByLabel('New time limit').fill('0.5');
  await button(page, 'Resume').click();
  await expectTexts(status(page), ['Timed out']);
  const { runningSeconds } = await server.client.get(job.id);
  await page.getByRole('img', { name: ` in ${durationText(runningSeconds)}.` }).waitFor();
});

test('the list is filtered and paged, and shows new jobs by itself', async () => {
  const page = await open(`${server.url}/#/jobs`);
  const names = page.getByRole('table').getByRole('link');
  await expectTexts(names, ['Long haul', 'Early bird']);
  await page.getByRole('radio', { name: 'Completed' }).check();
  await expectTexts(names, ['Early bird']);
  await page.getByRole('radio', { name: 'Failed' }).check();
  await see(page, 'No failed jobs');

  await page.getByRole('radio', { name: 'All' }).check();
  for (let count = 0; count < 19; count++) await server.client.submit(FIVE_ITEMS);
  await button(page, 'Next').click();
  await expectTexts(names, ['Early bird']);
  await button(page, 'Previous').click();
  await link(page, 'Long haul').waitFor();
});

test('while no event comes, the plot goes on and an overrun estimate is withdrawn', async () => {
  const job = await server.client.submit(ENDLESS);
  const running = await waitFor('an answer', async () => {
    const latest = await server.client.get(job.id);
    return latest.result && latest;
  });
  await server.client.cancel(job.id);
  const page = await open(server.url);
  await page.route('**/events', () => undefined);
  const json = { ...running, runningSeconds: 30, progress: { ...running.progress, etaSeconds: 0.1 } };
  await page.route(`**/v1/jobs/${job.id}`, (route) => route.fulfill({ json }));
  await page.goto(server.jobUrl(job));
  await page.getByRole('img', { name: / in (3[2-9]|[45]\d) s\.$/ }).waitFor();
  await expectTexts(fact(page, 'Time left'), ['Estimating…']);
  await see(page.getByRole('note'), 'No proof is in reach');
});

test('a failed job shows its cause', async () => {
  const items = seededValues(200, 60);
  const job = await server.solve({ ...ENDLESS, items, problem: 'partition', algorithm: 'paper-exact', epsilon: 1e-30 });
  expect(job.error).toContain('memory');
  const page = await open(server.jobUrl(job));
  await see(page.getByRole('alert'), job.error);
});

test('a page says when the API or Redis is down, and recovers by itself', async () => {
  const job = await server.client.submit(ENDLESS);
  const page = await open(server.jobUrl(job));
  await see(page, 'Not proved yet');
  await server.kill();
  await see(page.getByRole('alert'), 'Disconnected from the server');
  await see(page, 'Not proved yet');
  await server.restart();
  await server.client.cancel(job.id);
  await expectTexts(status(page), ['Cancelled']);
  await expectTexts(page.getByRole('alert'), []);

  await server.redis.kill();
  await link(page, 'New job').click();
  await button(page, 'Similar weights').click();
  await button(page, 'Solve').click();
  await see(page, 'The server is not ready');
  await see(page, 'Try again when the server is back');
  await server.redis.restart();
  await page.getByText('The server is not ready').waitFor({ state: 'hidden' });
  await button(page, 'Solve').click();
  await see(card(page, 'Answer'), 'Proved optimal');
});
