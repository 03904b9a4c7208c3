import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import type { Browser } from 'playwright-core';
import { listen } from '../../compiler/tools/serve/listen.js';
import { enter, launchBrowser, withPage } from '../support/browser.js';
import { referenceCommands } from '../support/reference.js';
import { SUBJECTS } from './subjects.js';
import type { Benchmark } from './suite.js';

const gzipped = (paths: readonly string[]) =>
  paths.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) / 1000;

/** Each file, as often as a first visitor who types `text` makes the demo page fetch it. */
async function fetchedFor(browser: Browser, folder: string, text: string) {
  const fetched: string[] = [];
  const app = new Hono().get('*', (context) => {
    const path = join(folder, context.req.path.replace(/\/$/, '/index.html'));
    fetched.push(path);
    const headers = { 'Content-Type': getMimeType(path)!, 'Cache-Control': 'max-age=600' };
    return context.body(readFileSync(path), 200, headers);
  });
  const site = await listen(app, { host: '127.0.0.1', port: 0 });
  await withPage(browser, site.url, async (page) => {
    assert.notEqual(await enter(page, text), '');
    await page.waitForLoadState('networkidle');
  }).finally(site.close);
  return fetched;
}

export const downloadSize: Benchmark = async (report) => {
  const browser = await launchBrowser();
  for (const { mode, folder, news } of SUBJECTS) {
    const words = referenceCommands(mode).flat();
    const reference = gzipped([...new Set(words.filter((word) => word.startsWith('/')))]);
    const row = { subject: mode, unit: 'kB', reference } as const;
    const sentence = readFileSync(news, 'utf8').split('\n')[1];
    report({
      ...row,
      measure: 'All that the demo page fetches for plain text, gzipped',
      ours: gzipped(await fetchedFor(browser, folder(), sentence)),
      target: 1,
    });
    report({
      ...row,
      measure: 'The library with all formats, and the tables, gzipped',
      ours: gzipped(['index.mjs', 'tables.bin'].map((name) => join(folder(), name))),
    });
  }
  await browser.close();
};
