import axe from 'axe-core';
import { waitFor } from '../support/index.js';
import { button, ENDLESS, fact, see, seededValues, startServer, useBrowser } from './support/index.js';

const open = useBrowser();
let server, stopped, unwieldy, few, many;
beforeAll(async () => {
  server = await startServer('serve');
  stopped = await server.client.submit(ENDLESS);
  await waitFor('an answer', async () => (await server.client.get(stopped.id)).result);
  await server.client.cancel(stopped.id);
  const items = [3n, 5n, 9n].map((factor) => ({ label: 'W'.repeat(200), value: factor * 7n ** 900n }));
  unwieldy = await server.solve({ items, name: 'N'.repeat(100) });
  few = await server.solve({ items: seededValues(9, 56), shares: [2, 1, 1], objective: 'smallest' });
  many = await server.solve({ items: seededValues(2000, 20), groups: 200, epsilon: 0.1 });
});

async function faultsOf(page) {
  await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'] });
    const faults = violations.flatMap(({ help, nodes }) => nodes.map(({ html }) => `${help}: ${html}`));
    const { scrollWidth, clientWidth } = document.documentElement;
    return scrollWidth > clientWidth ? [...faults, `The page is ${scrollWidth} pixels wide.`] : faults;
  });
}

test.each([
  ['light', 1280],
  ['dark', 320],
])('in %s at %d pixels, every page fits and passes the accessibility rules', async (colorScheme, width) => {
  const page = await open(server.url, { colorScheme, viewport: { width, height: 800 } });
  const background = await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
  expect(Number(/\d+/.exec(background)[0]) < 128).toBe(colorScheme === 'dark');

  await button(page, 'Three teams').click();
  await page.getByText('More options').click();
  await fact(page, 'Total').waitFor();
  expect(await faultsOf(page)).toEqual([]);

  for (const [url, text] of [
    [server.jobUrl(stopped), 'Quick search'],
    [`${server.url}/#/jobs`, 'Not proved'],
    [server.jobUrl(unwieldy), 'Quick search'],
    [server.jobUrl(few), 'Group 3'],
    [server.jobUrl(many), 'Point at a bar'],
    [`${server.url}/#/fleet`, 'Idle'],
  ]) {
    await page.goto(url);
    await see(page, text);
    expect(await faultsOf(page)).toEqual([]);
  }
});
