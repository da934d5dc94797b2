import { button, card, startServer, useBrowser } from './support/index.js';

const open = useBrowser();

// `npm run screenshot` runs this. Jest is here only for its TypeScript and its cleaning up.
test('takes the picture for the README', async () => {
  const server = await startServer('serve');
  const width = 1120;
  const page = await open(server.url, { viewport: { width, height: 1000 } });
  await button(page, 'Three heirs').click();
  await button(page, 'Solve').click();
  await page.getByText('Completed', { exact: true }).waitFor();
  await page.getByRole('figure', { name: 'Group 3' }).waitFor();
  const { y, height } = await card(page, 'Answer').boundingBox();
  await page.screenshot({ path: 'docs/images/console.png', clip: { x: 0, y: 0, width, height: y + height + 15 } });
});
