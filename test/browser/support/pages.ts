import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { cleanUp, waitFor } from '../../support/index.js';
import { launchChromium } from './chromium.js';

const PATIENCE_MS = 30_000;

/**
 * Gives a spec file a browser, and returns the means to open a page in it. Every test then also fails on an uncaught
 * error, a breach of the content security policy, or a request to another origin.
 */
export function useBrowser() {
  let browser: Browser | undefined;
  const faults: string[] = [];

  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterEach(async () => {
    for (const context of browser?.contexts() ?? []) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await cleanUp();
  });

  return async (url: string, options: BrowserContextOptions = {}) => {
    const context = await browser!.newContext({ locale: 'en-US', reducedMotion: 'reduce', ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    context.on('weberror', (failure) => faults.push(`Uncaught: ${failure.error().stack}`));
    context.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) faults.push(`Outside request: ${request.url()}`);
    });
    context.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
    });
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}

export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });
export const link = (within: Page | Locator, name: string) => within.getByRole('link', { name, exact: true });
export const card = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

export const paste = (page: Page, text: string) => page.getByRole('textbox', { name: 'Numbers' }).fill(text);

/** Waits until `text` is in sight. */
export const see = (within: Page | Locator, text: string | RegExp) => within.getByText(text).first().waitFor();

/** The figure under a name such as "Total". */
export const fact = (within: Page | Locator, name: string) => within.locator(`dt:text-is("${name}") + dd`);

/** Waits until the texts of all that `locator` matches are `expected`. */
export async function expectTexts(locator: Locator, expected: unknown[]) {
  const check = async () => expect(await locator.allTextContents()).toEqual(expected);
  // Past the deadline, one more try gives Jest's account of the difference.
  await waitFor('the texts', () => check().then(() => true), PATIENCE_MS).catch(check);
}

export async function download(page: Page, format: 'CSV' | 'JSON') {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, `Download ${format}`).click()]);
  return Buffer.concat(await (await file.createReadStream()).toArray()).toString();
}
