import {
  button,
  card,
  download,
  ENDLESS,
  expectTexts,
  link,
  paste,
  see,
  seededValues,
  startServer,
  useBrowser,
} from './support/index.js';

const open = useBrowser();
let server;
beforeAll(async () => {
  server = await startServer('serve');
});

const bar = (page, number) => page.getByRole('figure', { name: `Group ${number}`, exact: true });
const sortedSums = async (page) => (await page.locator('figcaption strong').allTextContents()).sort();

async function solve(page) {
  await button(page, 'Solve').click();
  await see(card(page, 'Answer'), /^(Proved|Not proved optimal)/);
  await page.getByRole('figure').first().waitFor();
  return server.shownJob(page);
}

test('three groups are asked for in plain words, and each objective gives its own answer', async () => {
  const page = await open(server.url);
  await paste(page, '46\n39\n27\n26\n16\n13\n10');
  await page.getByLabel('How many groups?').fill('3');
  for (const name of ['Even split', 'Quick']) expect(await page.getByRole('radio', { name }).isChecked()).toBe(true);

  for (const [name, verdict, sums] of [
    ['All as even as can be', 'the groups are as even as they can be', ['55', '59', '63']],
    ['Keep the largest small', 'the largest sum is as small as it can be', ['53', '62', '62']],
    ['Make the smallest large', 'the smallest sum is as large as it can be', ['56', '56', '65']],
  ]) {
    await page.getByRole('radio', { name }).check();
    expect(await solve(page)).toMatchObject({ groups: 3, problem: 'partition', effort: 'quick' });
    await see(page, `Proved optimal: ${verdict}.`);
    expect(await sortedSums(page)).toEqual(sums);
    await link(page, 'New job').click();
  }
});

test('shares set the number of groups, which stand side by side and to scale', async () => {
  const page = await open(server.url);
  await paste(page, 'Asset,Value\nHouse,52\nBoat,23\nCar,15\nPiano,10');
  await page.getByLabel('Shares of the total').fill('2 : 1 : 1');
  const job = await solve(page);
  expect(job).toMatchObject({ groups: 3, shares: ['2', '1', '1'] });
  await expectTexts(bar(page, 1).locator('bdi'), ['House']);
  await see(bar(page, 1), '+4%');

  const boxes = await Promise.all([1, 2, 3].map((number) => bar(page, number).locator('ol').boundingBox()));
  boxes.forEach(({ x, y, height }, place) => {
    expect(height / boxes[0].height).toBeCloseTo(job.result.groups[place].sum / 52);
    expect(y + height).toBeCloseTo(boxes[0].y + boxes[0].height, 0);
    if (place > 0) expect(x).toBeGreaterThan(boxes[place - 1].x + boxes[place - 1].width);
  });
  expect(await download(page, 'CSV')).toBe(`\uFEFF${await server.client.resultCsv(job.id)}`);
});

test("rules are picked from the file's columns and kept, and sizes that do not add up are named", async () => {
  const page = await open(server.url);
  await paste(
    page,
    'Player,Rating,Party,Role\nAnt,90,north,\nBee,80,north,\nCod,10,,goal\nDoe,20,,goal\nEel,50,,\nFox,55,,',
  );
  await page.getByLabel('Keep together by').selectOption('Party');
  await page.getByLabel('Spread out by').selectOption('Role');
  await expectTexts(card(page, 'What was read').locator('.tag'), [
    ...['with north', 'with north'],
    ...['spread: goal', 'spread: goal'],
  ]);
  await page.getByLabel('Items in each').selectOption('Exactly…');
  await page.getByLabel('How many items?').fill('4, 3');
  await button(page, 'Solve').click();
  await see(page.getByRole('alert'), /\b7\b.*\b6\b|\b6\b.*\b7\b/);

  await page.getByLabel('How many items?').fill('3');
  await solve(page);
  await see(page, 'together by Party');
  expect(await sortedSums(page)).toEqual(['125', '180']);
});

test('200 groups stay a small page, in which any can be pointed at, reached by keys, or found', async () => {
  const items = seededValues(5000, 20).map((value, index) => ({ label: `test/case-${index}.ts`, value }));
  const job = await server.solve({ items, groups: 200, objective: 'largest', epsilon: 0.01 });
  const { groups } = await server.client.result(job.id);
  const page = await open(server.jobUrl(job));
  const picture = page.getByRole('slider');
  const { width } = await picture.boundingBox();
  await picture.hover({ position: { x: (width * 136.5) / 200, y: 50 } });
  await expectTexts(bar(page, 137).locator('strong'), [groups[136].sum]);
  await picture.press('End');
  await expectTexts(bar(page, 200).locator('strong'), [groups[199].sum]);
  expect(await page.locator('*').count()).toBeLessThan(3000);

  await button(page, 'Next groups').click();
  await see(page, '19 to 36 of 200 groups');
  const names = card(page, 'Items by group').locator('h3');
  await page.getByRole('searchbox').fill(groups[76].items[3].label);
  await expectTexts(names, ['Group 77']);
  await page.getByRole('searchbox').fill('group 12');
  await expectTexts(names, ['Group 12']);
});

test('an answer that uses a sliver of the items points to groups, unless that problem was named', async () => {
  const items = [1, 10, 100, 100, 1000, 10_000, 100_000];
  const page = await open(server.jobUrl(await server.solve({ items, problem: 'ratio' })));
  await see(page, 'Proved optimal');
  expect(await link(page, 'ask for groups').count()).toBe(0);

  await link(page, 'New job').click();
  await paste(page, items.join('\n'));
  await solve(page);
  await see(page, 'uses only 2 of the 7 items');
  await link(page, 'ask for groups').click();
  expect(await solve(page)).toMatchObject({ problem: 'partition', input: { count: 7 } });
});

test('a search with no proof in reach says how close it is, and the tolerance that it offers ends it', async () => {
  const request = { ...ENDLESS, items: seededValues(120, 128), groups: 7 };
  const job = await server.client.submit(request);
  const page = await open(server.jobUrl(job));
  await see(page.getByRole('note'), /is proved within .+ of the optimum/);
  const [, epsilon] = /tolerance of (\S+),/.exec(await page.getByRole('note').textContent());
  await button(page, 'Cancel').click();
  await see(card(page, 'Answer'), /This one is within .+ of the best possible/);

  await page.goto(server.jobUrl(await server.solve({ ...request, epsilon })));
  await see(card(page, 'Answer'), 'Proved close');
});

test.each([
  ['Three heirs', 3, 'shares 2 : 1 : 1'],
  ['Three teams', 3, 'spread by Role'],
  ['Battery packs', 13, '8965 mAh'],
  ['Test shards', 4, /^8:\d\d$/],
])('the example "%s" gives %d groups, and shows %s', async (name, count, text) => {
  const page = await open(server.url);
  await button(page, name).click();
  await solve(page);
  await see(page, text);
  expect(await card(page, 'Items by group').getByRole('table').count()).toBe(count);
});
