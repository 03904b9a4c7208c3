// Artefacts in real Chromium, under a strict content security policy, beside the same ones in Node.

import assert from 'node:assert/strict';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serveStatic } from '@hono/node-server/serve-static';
import { build } from 'esbuild';
import { Hono } from 'hono';
import type { Browser, Page } from 'playwright-core';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { listen } from '../../compiler/tools/serve/listen.js';
import { enter, launchBrowser, withPage } from '../support/browser.js';
import { folderWith, writeFiles } from '../support/files.js';
import { buildMode, readShared } from '../support/reference.js';
import { staticHostChecks } from './static-host.js';
import { assertSame, type Check, type Suite } from './suite.js';

const POLICY = "default-src 'self'";
const MARKUP = '<img src=x onerror=alert(1)> </textarea> & "x"';

const libraryIn = (folder: string) => import(pathToFileURL(join(folder, 'index.mjs')).href);

/** Opens `/` of a static site, whose every file, the worker too, comes with the policy. */
async function withSite(
  browser: Browser,
  root: string,
  work: (page: Page, closeSite: () => Promise<void>) => Promise<void>,
) {
  const app = new Hono().use((context, next) => {
    context.header('Content-Security-Policy', POLICY);
    return next();
  }, serveStatic({ root }));
  const site = await listen(app, { host: '127.0.0.1', port: 0 });
  await withPage(browser, site.url, (page) => work(page, site.close)).finally(site.close);
}

async function download(page: Page, name: string) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByText(name).press('Enter'),
  ]);
  return readFileSync(await file.path(), 'utf8');
}

async function drop(page: Page, name: string, content: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    },
    [name, content],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

function callWorker(page: Page, script: string, call: object) {
  return page.evaluate(
    ([script, call]) =>
      new Promise<{ result: string }>((resolve, reject) => {
        const worker = new Worker(script, { type: 'module' });
        worker.addEventListener('message', ({ data }) => resolve(data));
        worker.addEventListener('error', ({ message }) => reject(new Error(message)));
        worker.postMessage(call);
      }),
    [script, call] as const,
  );
}

/** A site of the user's own, with the library and the worker each passed through esbuild. */
async function bundledSite(folder: string, singleFile: boolean) {
  const root = folderWith({
    'index.html': '<link rel=icon href=app.js><script type=module src=app.js></script>',
  });
  const library = JSON.stringify(join(folder, 'index.mjs'));
  writeFiles(root, {
    'main.js': `import * as library from ${library}; globalThis.library = library;`,
  });
  const entryPoints = { app: join(root, 'main.js'), worker: join(folder, 'worker.mjs') };
  const options = { bundle: true, minify: true, platform: 'browser', format: 'esm' } as const;
  const { warnings } = await build({ ...options, entryPoints, outdir: root, logLevel: 'silent' });
  assert.deepEqual(warnings, []);
  if (!singleFile) copyFileSync(join(folder, 'tables.bin'), join(root, 'tables.bin'));
  return root;
}

async function translatorChecks(browser: Browser, mode: string, args: string[]): Promise<Check[]> {
  const folder = buildMode(mode, [...args, '--demo']);
  const singleFile = args.includes('--single-file');
  const name = singleFile ? `${mode} --single-file` : mode;
  const translator = await (await libraryIn(folder)).createTranslator();
  const lines = readShared(`corpora/news/${mode.slice(0, 3)}.txt`).split('\n');
  const [text, sample] = [lines.join('\n'), [...lines.slice(0, 30), MARKUP].join('\n')];
  const plain = (source: string, format = 'txt') =>
    translator.translate(source, { format, markUnknown: false });
  const call = { method: 'translate', args: [text] };

  const demo = async (page: Page, closeSite: () => Promise<void>) => {
    assertSame((await callWorker(page, 'worker.mjs', call)).result, translator.translate(text));
    if (!singleFile) {
      const inHtml = { method: 'translate', args: [MARKUP + lines[0], { format: 'html' }] };
      const { result } = await callWorker(page, 'text-worker.mjs', inHtml);
      assertSame(result, translator.translate(...inHtml.args));
    }
    assertSame(await enter(page, sample), plain(sample));
    assert.equal(await page.locator('#result :not(mark)').count(), 0);
    await enter(page, '*12* blorf');
    assert.deepEqual(await page.locator('#result mark').allTextContents(), ['blorf']);

    const html = `<p>${lines[0]} <b>${lines[1]}</b></p>`;
    await drop(page, 'page.html', html);
    assertSame(await download(page, `page.${mode}.html`), plain(html, 'html'));
    await page.setInputFiles('#file', { name: 'a.txt', mimeType: '', buffer: Buffer.from(sample) });
    assertSame(await download(page, `a.${mode}.txt`), plain(sample));
    await drop(page, 'a.pdf', '%PDF-1.4');
    await page.getByText('a.pdf: A PDF cannot be translated here').waitFor();
    await drop(page, 'empty.docx', '');
    await page.getByText('empty.docx: This file is empty').waitFor();
    await drop(page, 'cut.docx', 'PK\x03\x04');
    await page.getByText(/cut\.docx: .*save it/i).waitFor();

    await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
    await closeSite();
    await page.reload();
    assertSame(await enter(page, lines[2]), plain(lines[2]), 'the output with the site gone');
    await drop(page, 'page.html', html);
    assertSame(await download(page, `page.${mode}.html`), plain(html, 'html'));
  };
  const bundled = async (page: Page) => {
    const inPage = await page.evaluate(async (text) => {
      const { createTranslator } = Reflect.get(globalThis, 'library');
      return (await createTranslator()).translate(text);
    }, sample);
    assertSame(inPage, translator.translate(sample));
    const reply = await callWorker(page, 'worker.js', { method: 'translate', args: [sample] });
    assertSame(reply.result, inPage);
  };
  return [
    { name: `${name}: the worker and the page`, run: () => withSite(browser, folder, demo) },
    {
      name: `${name}: through a bundler`,
      run: async () => withSite(browser, await bundledSite(folder, singleFile), bundled),
    },
  ];
}

function proofingChecks(browser: Browser): Check[] {
  const built = (mode: string) =>
    buildMode(mode, [join(PACKAGE_ROOT, 'pairs/cat-proof'), '--mode', mode, '--demo']);
  return [
    {
      name: "cat-check: the page underlines Node's findings, and mends one by keyboard",
      async run() {
        const folder = built('cat-check');
        const text = 'El taula és molt grnn.';
        const findings = (await (await libraryIn(folder)).createChecker()).check(text);
        const faults = findings.map(({ offset, length }) => text.slice(offset, offset + length));
        await withSite(browser, folder, async (page) => {
          await enter(page, text);
          assert.deepEqual(await page.locator('#backdrop mark').allTextContents(), faults);
          await page.locator('#result button').first().press('Enter');
          assertSame(
            await page.inputValue('#source'),
            text.replace(faults[0], findings[0].replacements[0]),
          );
        });
      },
    },
    {
      name: 'cat-check: a fix keeps the focus and the position, and a file can be undone',
      run: () =>
        withSite(browser, built('cat-check'), async (page) => {
          const text = 'El taula és gran.\n'.repeat(30);
          await enter(page, text);
          const settled = () => page.waitForSelector('#result[aria-busy=false]');
          const card = page.locator('#result li').nth(20);
          await card.locator('button').first().dblclick({ delay: 150 });
          await settled();
          assert.equal(await page.locator('#result li').count(), 29);
          const position = await page.evaluate(() => scrollY);
          await card.locator('button').first().press('Enter');
          await settled();
          assert.equal(await card.locator('button:focus').count(), 1);
          assert.ok(position > 0 && position === (await page.evaluate(() => scrollY)));

          const typed = await page.inputValue('#source');
          const file = { name: 'a.txt', mimeType: '', buffer: Buffer.from('La casa.') };
          await page.setInputFiles('#file', file);
          await page.getByRole('button', { name: 'Undo' }).click();
          assertSame(await page.inputValue('#source'), typed);
          await page.getByText('This checker is a sample').waitFor();
        }),
    },
    {
      name: "cat-parse: the page shows Node's tokens",
      async run() {
        const folder = built('cat-parse');
        const text = 'La casa del noi és gran.';
        const tokens = (await (await libraryIn(folder)).createAnalyser()).analyse(text);
        await withSite(browser, folder, async (page) => {
          await enter(page, text);
          const shown = await page.locator('#result strong').allTextContents();
          assert.deepEqual(
            shown,
            tokens.map(({ form }) => form),
          );
        });
      },
    },
  ];
}

export const inBrowser: Suite = async () => {
  const browser = await launchBrowser();
  const bundledPair = [join(PACKAGE_ROOT, 'pairs/spa-cat'), '--mode', 'spa-cat'];
  return [
    ...(await translatorChecks(browser, 'spa-cat', bundledPair)),
    ...(await translatorChecks(browser, 'spa-cat', [...bundledPair, '--single-file'])),
    ...(await translatorChecks(browser, 'eng-spa', ['--installed', 'eng-spa'])),
    ...proofingChecks(browser),
    ...staticHostChecks(browser),
  ];
};
