import { SsrClient } from '@ssr/client';
import { button, download, ENDLESS, expectTexts, fact, link, see, startServer, useBrowser } from './support/index.js';

const [USER_KEY, ADMIN_KEY] = ['key-of-a-user', 'key-of-the-admin'];
const open = useBrowser();
let server;
beforeAll(async () => {
  server = await startServer('serve', { SSR_API_KEYS: USER_KEY, SSR_ADMIN_KEYS: ADMIN_KEY });
});

async function enterKey(page, key) {
  await page.getByLabel('API key').fill(key);
  await page.keyboard.press('Enter');
}

test('a link asks for a key, which then serves the event stream and the downloads, and is in no address', async () => {
  const owner = new SsrClient({ url: server.url, apiKey: USER_KEY });
  const job = await owner.submit(ENDLESS);
  const page = await open(server.jobUrl(job));
  const addresses = [];
  page.on('request', (request) => addresses.push(request.url()));
  await enterKey(page, 'a-wrong-key');
  await see(page.getByRole('alert'), 'That key was not accepted');

  const [events] = await Promise.all([page.waitForResponse(/\/events$/), enterKey(page, USER_KEY)]);
  expect(events.status()).toBe(200);
  await see(page, 'Not proved yet');
  await owner.cancel(job.id);
  await see(page, 'a better answer may exist');
  expect(await download(page, 'CSV')).toContain('heavy');
  expect(addresses.filter((address) => address.includes(USER_KEY))).toEqual([]);

  await page.reload();
  await link(page, 'Fleet').click();
  await see(page, 'The fleet needs an admin key');
  const otherTab = await page.context().newPage();
  await otherTab.goto(server.url);
  await see(otherTab, 'This server needs a key');
});

test('a key is remembered on request, until it is forgotten', async () => {
  const page = await open(server.url);
  await page.getByLabel('Remember it').check();
  await enterKey(page, ADMIN_KEY);
  await button(page, 'Solve').waitFor();

  const otherTab = await page.context().newPage();
  await otherTab.goto(`${server.url}/#/fleet`);
  await expectTexts(fact(otherTab, 'Workers'), ['1']);
  await button(otherTab, 'Forget key').click();
  await see(otherTab, 'This server needs a key');
  expect(await otherTab.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});
