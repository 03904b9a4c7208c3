import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { launchBrowser, withPage } from '../support/browser.js';
import { PAIRSMITH } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { shared } from '../support/reference.js';
import { startProcess } from '../support/servers.js';
import type { Suite } from './suite.js';

const TOKENS = { contributor: 'token-of-a-contributor', maintainer: 'token-of-a-maintainer' };
const COMMENT = '<img src=x onerror=alert(1)> & "tall"';

/** Runs `pairsmith dev` on loopback, on a copy of a pair. */
async function withWorkbench(
  pair: string,
  flags: string[],
  work: (browser: Browser, url: string, dir: string) => Promise<void>,
) {
  const dir = folderWith();
  cpSync(pair, dir, { recursive: true });
  const common = ['--port', '0', '--out', folderWith(), '--formats', 'txt', '--no-check'];
  const server = await startProcess([
    'env',
    `PAIRSMITH_CONTRIBUTOR_TOKEN=${TOKENS.contributor}`,
    `PAIRSMITH_MAINTAINER_TOKEN=${TOKENS.maintainer}`,
    ...[...PAIRSMITH, 'dev', dir, ...common, ...flags],
  ]);
  const browser = await launchBrowser();
  try {
    await work(browser, server.url, dir);
  } finally {
    await browser.close();
    assert.equal((await server.stop()).status, 0);
  }
}

function shows(page: Page, selector: string, hasText: string) {
  return page.locator(selector, { hasText }).first().waitFor();
}

async function tabTo(page: Page, selector: string, key = 'Tab') {
  await page.locator(selector).first().waitFor();
  for (let presses = 0; presses < 40; presses++) {
    if ((await page.locator(`${selector}:focus`).count()) > 0) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${selector}`);
}

async function typeAndChoose(page: Page, text: string, word: string) {
  await tabTo(page, '#text');
  await page.keyboard.type(text);
  await page.locator(`#words button:text-is("${word}")`).waitFor();
  await tabTo(page, '#words button');
  await tabTo(page, `#words button:text-is("${word}")`, 'ArrowRight');
  await page.keyboard.press('Enter');
}

async function fill(page: Page, selector: string, text: string) {
  await tabTo(page, selector);
  await page.keyboard.type(text);
}

async function press(page: Page, selector: string) {
  await tabTo(page, selector);
  await page.keyboard.press('Enter');
}

async function contribute(page: Page) {
  await typeAndChoose(page, 'Veo las jirafas.', 'jirafas');
  await shows(page, '#translation', '*jirafas');
  await shows(page, '#source-choices label:has(:checked)', 'jirafas');
  assert.equal(await page.inputValue('#source-lemma'), 'jirafa');
  await fill(page, '#target-lemma', 'girafa');
  await shows(page, '#target-choices label:has(:checked)', 'girafes');
  await shows(page, '#trial', 'spa-cat: 2 forms, all clean');
  await fill(page, '#comment', COMMENT);
  assert.ok(await page.locator('#to-dictionaries').isHidden());
  await press(page, '#to-queue');
  await shows(page, '#queue', COMMENT);
  assert.equal(await page.locator('#queue img, #queue button').count(), 0);
  await shows(page, '#translation', '*jirafas');
}

async function review(page: Page) {
  await press(page, '#queue button:text-is("Edit")');
  await shows(page, '#target-choices label:has(:checked)', 'girafes');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Shift+Tab');
  await press(page, '#queue button:text-is("Accept")');
  await shows(page, '#queue', 'No word waits');
}

function contributeAndAccept() {
  return withWorkbench(join(PACKAGE_ROOT, 'pairs/spa-cat'), ['--tokens'], (browser, url, dir) =>
    withPage(browser, `${url}/#token=${TOKENS.contributor}`, async (page) => {
      await contribute(page);
      await withPage(browser, `${url}/#token=${TOKENS.maintainer}`, review);
      await shows(page, '#translation', 'Veig les girafes.');

      const path = join(dir, 'apertium-spa-cat.spa-cat.dix');
      const written = readFileSync(path, 'utf8');
      assert.match(written, /c="&lt;img src=x onerror=alert\(1\)&gt; &amp; &quot;tall&quot;"/);
      writeFileSync(path, written.replace('girafa<s', 'girafa<<s'));
      await shows(page, '#findings', 'malformed XML');
      writeFileSync(
        path,
        written.replace('<r>girafa<', '<r>casa<').replace('<r>llibre<', '<r>gat<'),
      );
      await shows(page, '#translation', 'Veig les cases.');
      await shows(page, '#changed ins', 'gat');
    }),
  );
}

function showTree() {
  return withWorkbench(join(PACKAGE_ROOT, 'pairs/nld-spa'), [], (browser, url) =>
    withPage(browser, url, async (page) => {
      await typeAndChoose(page, 'Jan leest een boek.', 'boek');
      await shows(page, '.trees li li li', 'libro<n>');
      await press(page, '.rule summary');
      await shows(page, '.rule[open] mark', 'lm="boek"');
      await page.locator('.passage:has(.trees) .rule summary').first().press('Enter');
      await shows(page, '.rule[open] mark', 'Stop');
      await page.locator('.passage:has(.trees) button', { hasText: 'Earlier lines' }).click();
      await shows(page, '.passage:has(.trees) .rule[open] pre', 'Clause');
    }),
  );
}

function workThroughCorpus() {
  const corpus = join(
    folderWith({ 'text.txt': 'Mochilas rojas.\nVeo las mochilas.\nTengo dos mochilas.\n' }),
    'text.txt',
  );
  return withWorkbench(
    join(PACKAGE_ROOT, 'pairs/spa-cat'),
    ['--coverage', corpus],
    (browser, url) =>
      withPage(browser, url, async (page) => {
        await shows(page, '#to-do summary', 'never fired');
        await page.locator('#to-do button').first().click();
        await shows(page, '#source-choices label:has(:checked)', 'mochilas');
        await page.fill('#target-lemma', 'motxilla');
        await shows(page, '#trial', 'motxilles');
        const xml = await page.inputValue('#bilingual-xml');
        await page.fill('#bilingual-xml', xml.replace('motxilla', 'motxila'));
        await shows(page, '#warnings', '#motxila');
        await page.locator('button', { hasText: 'Add anyway' }).click();
        await shows(page, '#notice', 'will not translate');
        await shows(page, '#to-do', 'lacks the lemma “motxila”');
      }),
  );
}

function addToLargePair() {
  const flags = ['--mode', 'es-pt', '--variant', 'pt', '--variant', 'pt_PT'];
  return withWorkbench(shared('pairs/apertium-es-pt'), flags, (browser, url) =>
    withPage(browser, url, async (page) => {
      await typeAndChoose(page, 'Quiero tuitear en la calle.', 'tuitear');
      await fill(page, '#target-lemma', 'tuitar');
      await shows(page, '#target-choices label:has(:checked)', 'tuitamos');
      await press(page, '#to-dictionaries');
      await shows(page, '#translation', 'Quero tuitar na rua.');
    }),
  );
}

export const workbench: Suite = () => [
  {
    name: 'by keyboard, a contributor adds a word and a maintainer accepts it',
    run: contributeAndAccept,
  },
  { name: "a word's way shows its tree, and its rules' source", run: showTree },
  {
    name: 'a word of the to-do list opens the form, which warns of a bad entry',
    run: workThroughCorpus,
  },
  { name: 'a verb is added to es-pt', run: addToLargePair },
];
