import { newCallbackSecret, startReceiver } from '../support/index.js';
import {
  button,
  card,
  download,
  expectTexts,
  fact,
  FIVE_ITEMS,
  link,
  paste,
  see,
  seededValues,
  startServer,
  useBrowser,
} from './support/index.js';

const open = useBrowser();
let server, receiver;
beforeAll(async () => {
  receiver = await startReceiver();
  server = await startServer('serve', {
    SSR_CALLBACK_ORIGINS: receiver.origin,
    SSR_CALLBACK_SECRET: newCallbackSecret(),
  });
});

const bar = (page, side) => page.getByRole('figure', { name: side });
const heightOf = async (locator) => (await locator.boundingBox()).height;

test('five items give two labelled bars to scale, a verdict and downloads, also after a reload', async () => {
  const job = await server.solve(FIVE_ITEMS);
  const page = await open(server.jobUrl(job));
  await page.reload();
  await see(page, 'Proved optimal: no two groups of these items have sums closer in ratio.');
  await expectTexts(fact(page, 'Ratio'), ['1.0222222']);
  await expectTexts(bar(page, 'Heavy side').locator('li bdi'), ['Plums']);
  await expectTexts(bar(page, 'Light side').locator('li bdi'), ['Pears', 'Apples']);
  const [plums, pears, apples] = await Promise.all((await page.locator('figure li').all()).map(heightOf));
  expect(pears / plums).toBeCloseTo(25 / 46);
  expect(apples / plums).toBeCloseTo(20 / 46);

  expect(JSON.parse(await download(page, 'JSON'))).toEqual(await server.client.result(job.id));
  expect(await download(page, 'CSV')).toBe(`\uFEFF${await server.client.resultCsv(job.id)}`);
});

test('100,000 chosen items stay a small page, in which any of them can be found', async () => {
  const items = seededValues(100_000, 30).map((value, index) => ({ label: `file-${index}.bin`, value }));
  const job = await server.solve({ items, problem: 'partition' });
  const page = await open(server.jobUrl(job));
  const runs = bar(page, 'Heavy side').locator('li bdi');
  await runs.first().waitFor();
  const counts = (await runs.allTextContents()).map((text) => Number(text.replace(/\D/g, '')));
  expect(counts.reduce((sum, count) => sum + count)).toBe(job.result.heavy.count);
  expect(await page.locator('*').count()).toBeLessThan(1500);

  const list = page.getByRole('group', { name: 'Light side' });
  await button(list, 'Next').click();
  await see(list, `13 to 24 of ${job.result.light.count.toLocaleString('en')}`);
  await page.getByRole('searchbox').fill('FILE-99999');
  await expectTexts(card(page, 'Chosen items').locator('td'), ['file-99999.bin', items[99_999].value]);
});

test('values of 1,000 digits and a ratio beyond floats are shown exactly', async () => {
  const huge = 10n ** 999n;
  const page = await open(server.jobUrl(await server.solve({ items: [huge, huge + 3n], epsilon: 0 })));
  await expectTexts(fact(page, 'Ratio'), ['1 + 3 × 10⁻⁹⁹⁹']);
  const sum = bar(page, 'Heavy side').getByRole('button');
  await sum.click();
  await expectTexts(sum, [String(huge + 3n)]);
  await see(card(page, 'Best gap over time').getByRole('img'), '10⁻⁹⁹⁹');
});

test('markup in labels and names stays text', async () => {
  const [image, script] = ['<img src=x onerror=alert(1)>', '<script>alert(2)</script>'];
  const items = [
    { label: image, value: 8 },
    { label: script, value: 7 },
  ];
  const page = await open(server.jobUrl(await server.solve({ items, name: '<b>bold</b>' })));
  await expectTexts(page.locator('h1, bdi'), ['<b>bold</b>', image, script, image, script]);
  await link(page, 'Jobs').click();
  await link(page, '<b>bold</b>').waitFor();

  await link(page, 'New job').click();
  await paste(page, `Name,Size\n${image},8\n${script},7`);
  await expectTexts(page.locator('bdi'), [image, script]);
});

test('a job is deleted only when that is confirmed, and its link then says so', async () => {
  const job = await server.solve(FIVE_ITEMS);
  const page = await open(server.jobUrl(job));
  page.once('dialog', (dialog) => dialog.dismiss());
  await button(page, 'Delete').click();
  await page.reload();
  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete').click();
  await page.waitForURL(/#\/jobs$/);

  await page.goto(server.jobUrl(job));
  await see(page, 'There is no such job');
  await page.goto(`${server.url}/#/nowhere`);
  await see(page, 'There is no such page');
});

test("a job's callback is followed past the job's end, until it is delivered", async () => {
  receiver.replies['/hook'] = (response) => response.writeHead(503).end();
  const page = await open(server.url);
  await paste(page, '20 25 46');
  await page.getByText('More options').click();
  await page.getByLabel('Callback URL').fill(`${receiver.origin}/hook`);
  await button(page, 'Solve').click();
  await see(page.getByRole('note'), /to be tried again\. The receiver answered 503/);
  delete receiver.replies['/hook'];
  await see(page.getByRole('note'), /Delivered after \d attempts/);
});
