import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../support/index.js';
import { button, card, expectTexts, fact, link, paste, see, startServer, useBrowser } from './support/index.js';

const open = useBrowser();
let server;
beforeAll(async () => {
  server = await startServer('serve');
});

const PARCELS = 'Parcel,Weight,Price\nA,3.5,10.25\nB,5.5,21.5\nC,9,40\n';

test('the page comes with a strict content security policy', async () => {
  const policy = (await fetch(server.url)).headers.get('content-security-policy');
  expect(policy).toMatch(/default-src '(none|self)'/);
  expect(policy).not.toMatch(/unsafe|\*|https?:/);
});

test('pasted numbers are read exactly, solved, and still there on coming back', async () => {
  const page = await open(server.url);
  await see(page, 'Nothing to read yet');
  await button(page, 'Solve').click();
  await see(page.getByRole('alert'), 'Paste some numbers');

  await paste(page, '9007199254740993\n0.1\n9007199254740993.1');
  await button(fact(page, 'Total'), '1.80143… × 10¹⁶').click();
  await expectTexts(fact(page, 'Total'), ['18014398509481986.2']);
  await expectTexts(page.getByRole('alert'), []);
  await page.getByRole('radio', { name: 'The very best' }).check();
  await button(page, 'Solve').click();
  await see(page, 'the two sums are exactly equal');

  await link(page, 'New job').click();
  await expectTexts(fact(page, 'Items'), ['3']);
});

test('a file with two plausible columns asks which, and the column can be changed', async () => {
  const page = await open(server.url);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose a file').click()]);
  await chooser.setFiles({ name: 'parcels.csv', mimeType: 'text/csv', buffer: Buffer.from(PARCELS) });
  await expectTexts(page.locator('.choice > *'), [
    ...['2', 'Weight', 'total 18', '3.5 · 5.5 · 9', '3 values'],
    ...['3', 'Price', 'total 71.75', '10.25 · 21.5 · 40', '3 values'],
  ]);
  await button(page, 'Weight').click();
  await expectTexts(fact(page, 'Total'), ['18']);

  await page.getByLabel('Values from').selectOption('Price');
  await expectTexts(fact(page, 'Total'), ['71.75']);
  await page.getByText('Read it another way').click();
  await page.getByLabel('Label column').fill('weight');
  await expectTexts(page.locator('bdi'), ['3.5', '5.5', '9']);
  await button(page, 'Solve').click();
  await see(card(page, 'Answer'), /^Proved/);
  expect(await server.shownJob(page)).toMatchObject({ name: 'parcels.csv', input: { column: 'Price' } });
});

test('the total of a choice keeps its sign', async () => {
  const page = await open(server.url);
  await paste(page, 'Name,Left,Right\nA,-100000,-7e20\nB,-23456,-5e20\nC,1,2');
  await expectTexts(page.locator('.choice .number'), ['-123455', '-1.19… × 10²¹']);
  await expectTexts(page.locator('.choice .number span'), ['-123', '455']);
});

test('a file is solved as it was shown, though it changes on disk, and one past the limit is refused', async () => {
  const path = join(tempFolder(), 'sizes.txt');
  writeFileSync(path, '4\n7\n12\n');
  const page = await open(server.url);
  await page.setInputFiles('[type=file]', path);
  await expectTexts(fact(page, 'Total'), ['23']);

  truncateSync(path, 65 * 2 ** 20);
  await page.setInputFiles('[type=file]', path);
  await see(page.getByRole('alert'), 'the limit of 64 MB');
  await button(page, 'Solve').click();
  await see(card(page, 'Answer'), /^Proved/);
  expect((await server.shownJob(page)).input.total).toBe('23');
});

test('a dropped file is read, once its negative values are settled', async () => {
  const page = await open(server.url);
  await see(page, 'Nothing to read yet');
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['4\n-7\n12\n'], 'ledger.txt'));
    return transfer;
  });
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  await button(page, 'Leave them out').click();
  await expectTexts(fact(page, 'Total'), ['16']);
  await see(card(page, 'What was read'), /Left out 1 negative/);

  await page.getByText('Read it another way').click();
  await page.getByLabel('Negative values').selectOption('Drop their sign');
  await expectTexts(fact(page, 'Total'), ['23']);
});

test('a test report is read by test or by file, and an unclear delimiter and an encoding can be named', async () => {
  const page = await open(server.url);
  const cases = [
    ['a', 1.5],
    ['a', 2],
    ['b', 4],
  ].map(([file, time], place) => `<testcase name="case ${place}" file="${file}.ts" time="${time}"/>`);
  await paste(page, `<testsuite name="all">${cases.join('')}</testsuite>`);
  await expectTexts(fact(page, 'Items'), ['3']);
  await page.getByText('Read it another way').click();
  await page.getByLabel('An item of a test report').selectOption('Each file');
  await expectTexts(page.locator('bdi'), ['a.ts', 'b.ts']);

  await button(page, 'Clear').click();
  await paste(page, 'A,10,x;5\nB,20,y;7');
  await button(page, 'A semicolon').click();
  await expectTexts(fact(page, 'Total'), ['12']);

  const buffer = Buffer.from('\xe4\xe0,3\n\xed\xe5\xf2,4\n', 'latin1');
  await page.setInputFiles('[type=file]', { name: 'votes.csv', mimeType: 'text/csv', buffer });
  await expectTexts(fact(page, 'Total'), ['7']);
  await page.getByText('Read it another way').click();
  await page.getByLabel('Text encoding').fill('windows-1251');
  await expectTexts(page.locator('bdi'), ['да', 'нет']);
});

test('bad input and bad options name their cause, and nothing typed is lost', async () => {
  const page = await open(server.url);
  await paste(page, '12\n15\n1x7\n20');
  await see(page.getByRole('alert'), /line 3.*1x7/i);

  await paste(page, '12\n15\n17\n20');
  await expectTexts(fact(page, 'Total'), ['64']);
  await page.getByRole('radio', { name: 'Custom' }).check();
  await page.getByRole('textbox', { name: 'Tolerance' }).fill('7');
  await button(page, 'Solve').click();
  await see(page.getByRole('alert'), /epsilon/);

  await page.getByRole('textbox', { name: 'Tolerance' }).fill('0.05');
  await page.getByRole('radio', { name: 'Even split' }).check();
  await page.getByText('More options').click();
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Second try');
  await page.getByLabel('Time limit').fill('30');
  await page.getByLabel('Priority').fill('-5');
  await page.getByLabel('Algorithm').selectOption('paper-approx');
  await button(page, 'Solve').click();
  await see(card(page, 'Answer'), /^Proved/);
  expect(await server.shownJob(page)).toMatchObject({
    name: 'Second try',
    problem: 'partition',
    epsilon: '0.05',
    algorithm: 'paper-approx',
    timeLimitSeconds: 30,
    priority: -5,
    input: { total: '64' },
  });
});

test.each([
  ['Split an estate', /no split of all the items is more even|within a billionth/],
  ['Match two groups', /^Proved/],
  ['Similar weights', /no two groups of these items/],
])('the example "%s" is solved', async (name, verdict) => {
  const page = await open(server.url);
  await button(page, name).click();
  await fact(page, 'Total').waitFor();
  await button(page, 'Solve').click();
  await see(card(page, 'Answer'), verdict);
  expect(await page.title()).toContain(name);
});

test('the hard example can be started, explored and cancelled by keyboard alone', async () => {
  const page = await open(server.url);
  const tabTo = async (target) => {
    await target.waitFor();
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press('Tab');
      if (await target.evaluate((element) => element.matches(':focus-visible'))) return;
    }
    throw new Error(`The Tab key never reached ${target}.`);
  };

  await tabTo(button(page, 'A hard search'));
  await page.keyboard.press('Enter');
  await tabTo(page.getByRole('radio', { name: 'Closest two groups' }));
  await page.keyboard.press('ArrowRight');
  expect(await page.getByRole('radio', { name: 'Even split' }).isChecked()).toBe(true);
  await page.keyboard.press('ArrowLeft');
  await tabTo(button(page, 'Solve'));
  await page.keyboard.press('Enter');

  await see(page, 'Not proved yet');
  await tabTo(button(page, 'Cancel'));
  await page.keyboard.press('Space');
  await button(page, 'Resume').and(page.locator(':focus')).waitFor();
  await tabTo(page.getByRole('application'));
  await page.keyboard.press('ArrowRight');
  await see(page, /Quick search, subjob 1: done by \S+/);
});
