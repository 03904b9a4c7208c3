// The demo page on a static host that caches, is updated, and fails.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import type { Browser, Page } from 'playwright-core';
import { build } from '../../compiler/index.js';
import { enter } from '../support/browser.js';
import { folderWith, writeFiles } from '../support/files.js';
import { dictionary, mode, TINY_MODE, tinyPair, translation } from '../support/tiny-pair.js';
import type { Check } from './suite.js';

type Fault = (response: ServerResponse, body: Buffer) => void;

const cut: Fault = (response, body) => {
  response.writeHead(200, { 'Content-Length': body.length });
  response.write(body.subarray(0, body.length >> 1), () => response.destroy());
};

const BAD_HOSTS: Record<string, Fault> = {
  hangs: () => undefined,
  'answers 503': (response) => response.writeHead(503).end('Unavailable'),
  'cuts every download': cut,
};

/** Files that are a year old, which a browser then keeps for weeks, or GitHub Pages's header. */
const CACHING = {
  'Last-Modified': (path: string) => ({ 'Last-Modified': statSync(path).mtime.toUTCString() }),
  'max-age=600': () => ({ 'Cache-Control': 'max-age=600' }),
};

const BACKWARDS = mode('bb-aa', [
  'lt-proc bb-aa.automorf.bin',
  'cg-proc -1 -n aa-bb.rlx.bin',
  'apertium-transfer aa-bb.t1x aa-bb.t1x.bin bb-aa.autobil.bin',
  'lt-proc $1 bb-aa.autogen.bin',
]);

class Site {
  /** It applies to the addresses that match. */
  fault: [RegExp, Fault] | undefined;
  readonly out = folderWith();
  readonly asked: string[] = [];
  private readonly dir: string;
  private builds = 0;

  constructor(
    private readonly caching: keyof typeof CACHING,
    modes = TINY_MODE,
  ) {
    this.dir = tinyPair({ 'modes.xml': `<modes>${modes}</modes>` });
  }

  /** Builds a pair that turns `casa` into `word`. */
  async publish(word: string, formats = ['txt', 'xml']) {
    writeFiles(this.dir, { 'apertium-aa-bb.aa-bb.dix': dictionary(translation('casa', word)) });
    await build({ dir: this.dir, out: this.out, formats, demo: true });
    this.builds++;
  }

  async visit(browser: Browser, path: string, work: (page: Page) => Promise<void>) {
    const server = createServer(({ url = '/' }, response) => this.answer(url, response));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browser.newPage();
    try {
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
      await work(page);
    } finally {
      await page.close();
      server.close().closeAllConnections();
    }
  }

  private answer(url: string, response: ServerResponse) {
    this.asked.push(url);
    const path = join(this.out, url.replace(/\?.*/, '').replace(/\/$/, '/index.html'));
    if (!existsSync(path)) return void response.writeHead(404).end();
    const body = readFileSync(path);
    if (this.fault?.[0].test(url)) return this.fault[1](response, body);
    const modified = new Date(Date.now() - 3e10 + this.builds * 1e6);
    utimesSync(path, modified, modified);
    const type = getMimeType(path) ?? 'text/plain';
    response.writeHead(200, { 'Content-Type': type, ...CACHING[this.caching](path) }).end(body);
  }
}

/** Comes back as a visitor does, which unlike a reload lets the browser use its cache. */
async function comeBack(page: Page) {
  const url = page.url();
  await page.goto('about:blank');
  await page.goto(url);
  return enter(page, 'casa');
}

async function hardReload(page: Page) {
  const session = await page.context().newCDPSession(page);
  await Promise.all([
    page.waitForEvent('load'),
    session.send('Page.reload', { ignoreCache: true }),
  ]);
  return enter(page, 'casa');
}

/** On a busy machine even a sound host may be too slow, and the page then says that it was. */
async function whenHostWasHeard(page: Page, visit: (page: Page) => Promise<string>) {
  for (let attempt = 1; ; attempt++) {
    const result = await visit(page);
    if (attempt === 3 || (await page.textContent('#note')) === '') return result;
  }
}

/** Runs `work` after a first visit, which gave `house`. */
async function afterFirstVisit(
  browser: Browser,
  site: Site,
  path: string,
  work: (page: Page) => Promise<void>,
) {
  await site.publish('house');
  await site.visit(browser, path, async (page) => {
    assert.equal(await enter(page, 'casa'), 'house');
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
    await work(page);
  });
}

export function staticHostChecks(browser: Browser): Check[] {
  const check = (
    name: string,
    makeSite: () => Site,
    path: string,
    work: (page: Page, site: Site) => Promise<void>,
  ): Check => ({
    name: `static host: ${name}`,
    run() {
      const site = makeSite();
      return afterFirstVisit(browser, site, path, (page) => work(page, site));
    },
  });
  const onPages = () => new Site('max-age=600');

  const update = async (page: Page, site: Site) => {
    await site.publish('abode');
    assert.equal(await whenHostWasHeard(page, comeBack), 'abode');
    await site.publish('child');
    assert.equal(await whenHostWasHeard(page, hardReload), 'child');
    site.fault = [/./, BAD_HOSTS['answers 503']];
    assert.equal(await comeBack(page), 'child');
  };
  const cutUpdate = async (page: Page, site: Site) => {
    const stale = readFileSync(join(site.out, 'aa-bb/tables.bin'));
    await site.publish('abode');
    site.fault = [/tables/, cut];
    assert.equal(await comeBack(page), 'house');
    await page.getByText('saved on this device').waitFor();
    site.fault = [/tables/, (response) => response.end(stale)];
    assert.equal(await hardReload(page), 'house');
    site.fault = [/./, BAD_HOSTS['answers 503']];
    assert.equal(await comeBack(page), 'house');
    site.fault = undefined;
    assert.equal(await whenHostWasHeard(page, comeBack), 'abode');
  };
  const badHost = async (page: Page, site: Site) => {
    for (const [name, fault] of Object.entries(BAD_HOSTS)) {
      site.fault = [/./, fault];
      assert.equal(await comeBack(page), 'house', `when the host ${name}`);
    }
  };
  const documents = async (page: Page, site: Site) => {
    const choose = async (name: string, outcome: RegExp) => {
      const buffer = Buffer.from('<p>casa</p>');
      await page.setInputFiles('#file', { name: `${name}.xml`, mimeType: '', buffer });
      await page.getByText(outcome).waitFor();
    };
    const askedFor = (file: RegExp) => site.asked.filter((url) => file.test(url)).length;
    assert.equal(askedFor(/(index|formats)\.mjs/), 0);
    site.fault = [/./, BAD_HOSTS['answers 503']];
    await choose('a', /a\.xml: The first file needs a connection/);
    site.fault = [/formats/, (response) => response.end('// of a later build')];
    await choose('b', /b\.xml: The site has been updated/);
    site.fault = undefined;
    await choose('c', /Download c\./);
    const before = askedFor(/formats\.mjs/);
    await site.publish('abode');
    assert.equal(await whenHostWasHeard(page, comeBack), 'abode');
    await choose('d', /Download d\./);
    assert.equal(askedFor(/formats\.mjs/), before, 'new words need no new formats');
    await site.publish('child', ['txt', 'xml', 'html']);
    assert.equal(await whenHostWasHeard(page, comeBack), 'child');
    await page.waitForLoadState('networkidle');
    site.fault = [/./, BAD_HOSTS['answers 503']];
    await comeBack(page);
    await choose('e', /Download e\./);
  };
  const choice = async (page: Page, site: Site) => {
    const held = new Promise<() => void>((resolve) => {
      site.fault = [/bb-aa.tables/, (response, body) => resolve(() => response.end(body))];
    });
    await page.click('#swap');
    await page.waitForSelector('#progress[value]');
    (await held)();
    await page.waitForSelector('#result[aria-busy=false]');
    assert.deepEqual(
      [await page.inputValue('#source'), await page.textContent('#result')],
      ['house', 'casa'],
    );
    site.fault = [/./, BAD_HOSTS['answers 503']];
    await comeBack(page);
    assert.equal(await page.inputValue('#from'), 'bb');
    await page.selectOption('#from', 'aa');
    assert.equal(await enter(page, 'casa'), 'house');
  };
  return [
    check('an update, with Last-Modified', () => new Site('Last-Modified'), '/aa-bb/', update),
    check('an update, with max-age=600', onPages, '/', update),
    check('a cut update keeps the saved copy', onPages, '/aa-bb/', cutUpdate),
    check('the formats come with the first file, and stay', onPages, '/aa-bb/', documents),
    check('a bad host', onPages, '/aa-bb/', badHost),
    check(
      'one page for all pairs',
      () => new Site('max-age=600', TINY_MODE + BACKWARDS),
      '/',
      choice,
    ),
  ];
}
