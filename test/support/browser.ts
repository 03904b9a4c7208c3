import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.PAIRSMITH_CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (found === undefined) throw new Error('Chromium is not on PATH; PAIRSMITH_CHROMIUM names it');
  return found;
}

/** A headless Chromium. It ends with this process, if it is not closed sooner. */
export function launchBrowser() {
  return chromium.launch({ executablePath: findChromium(), args: QUIET });
}

/**
 * Runs `work` on a new page at `url`. It fails if the page throws or logs an error, as it does for
 * a missing file and for a breach of its content security policy.
 */
export async function withPage<Result>(
  browser: Browser,
  url: string,
  work: (page: Page) => Promise<Result>,
  options: BrowserContextOptions = {},
) {
  const page = await browser.newPage(options);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    // A demo page asks its host for the newest build even when the host is gone.
    const isOffline = message.text().includes('ERR_CONNECTION_REFUSED');
    if (message.type() === 'error' && !isOffline) errors.push(message.text());
  });
  try {
    await page.goto(url);
    const result = await work(page);
    if (errors.length > 0) throw new Error('the page has errors');
    return result;
  } catch (cause) {
    throw new Error([(cause as Error).message, ...errors].join('\n'), { cause });
  } finally {
    await page.close();
  }
}

/** Types `text`, and gives what a demo page then shows. */
export async function enter(page: Page, text: string) {
  await page.waitForSelector('#result[aria-busy=false]');
  await page.fill('#source', text);
  await page.waitForSelector('#result[aria-busy=false]');
  return (await page.textContent('#result'))!;
}
