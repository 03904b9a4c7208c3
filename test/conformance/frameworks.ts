// An artefact, installed as a package, under a plain `import` in frameworks and other runtimes.
// It installs them from npm, or takes them from the folder that PAIRSMITH_FRAMEWORKS names.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import type { Browser } from 'playwright-core';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { listen } from '../../compiler/tools/serve/listen.js';
import { launchBrowser } from '../support/browser.js';
import { output } from '../support/command.js';
import { folderWith, writeFiles, type Files } from '../support/files.js';
import { buildMode } from '../support/reference.js';
import { freePort, whenAnswering } from '../support/servers.js';
import type { Check, Suite } from './suite.js';

const PACKAGES = [
  'next@16',
  'react@19',
  'react-dom@19',
  'vite7@npm:vite@7',
  'vite8@npm:vite@8',
  'webpack@5',
  'deno@2',
  'bun@1',
];
const QUIET = { NEXT_TELEMETRY_DISABLED: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

const IMPORT = "import { createTranslator } from 'pairsmith-spa-cat';";
const TRANSLATION =
  "createTranslator().then((translator) => translator.translate('Es una señal.'))";
const EXPECTED = 'És un senyal.';

const SOURCES: Files = {
  'package.json': '{ "private": true, "dependencies": { "pairsmith-spa-cat": "*" } }',
  'index.html': '<meta charset=utf-8><script type=module src=./main.js></script>',
  'main.js': `${IMPORT} ${TRANSLATION}.catch(String).then((text) => (document.title = text));`,
  'print.mjs': `${IMPORT} console.log(await ${TRANSLATION});`,
  'app/api/route.js': `${IMPORT} export const GET = async () => new Response(await ${TRANSLATION}.catch(String));`,
  'next.config.mjs': "export default { output: 'standalone' };",
  'pack.cjs': `require('webpack')({ mode: 'production', entry: './main.js' }, (fault, stats) => {
    if (fault || stats.hasErrors()) throw fault ?? new Error(String(stats));
    require('fs').copyFileSync('index.html', 'dist/index.html');
  });`,
};

function installTools() {
  const cwd = folderWith({ 'package.json': '{}' });
  output(['npm', 'install', '--no-audit', '--no-fund', '--legacy-peer-deps', ...PACKAGES], '', {
    cwd,
  });
  return cwd;
}

/** Runs the server that `words` start on a port, for as long as `read` takes. */
async function whileServing(
  cwd: string,
  words: (port: string) => string[],
  read: (url: string) => Promise<string>,
) {
  const port = String(await freePort());
  const env = { ...process.env, ...QUIET, PORT: port, HOSTNAME: '127.0.0.1' };
  const child = spawn(process.execPath, words(port), { cwd, env, stdio: 'ignore', detached: true });
  try {
    return await read(await whenAnswering(`http://127.0.0.1:${port}`));
  } finally {
    process.kill(-child.pid!);
    await setTimeout(500);
  }
}

async function titleAt(browser: Browser, url: string) {
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForFunction(() => document.title !== '');
  return page.title().finally(() => page.close());
}

export const frameworks: Suite = async () => {
  const tools = process.env.PAIRSMITH_FRAMEWORKS ?? installTools();
  const artefact = buildMode('spa-cat', [join(PACKAGE_ROOT, 'pairs/spa-cat'), '--mode', 'spa-cat']);
  const browser = await launchBrowser();
  const tool = (path: string) => join(tools, 'node_modules', path);
  const run = (cwd: string, ...words: string[]) => output(words, '', { cwd, env: QUIET });

  const check = (name: string, translate: (app: string) => string | Promise<string>): Check => ({
    name,
    async run() {
      const app = mkdtempSync(join(tools, 'app-'));
      try {
        writeFiles(app, SOURCES);
        cpSync(artefact, join(app, 'node_modules/pairsmith-spa-cat'), { recursive: true });
        assert.equal((await translate(app)).trim(), EXPECTED);
      } finally {
        rmSync(app, { recursive: true, force: true });
      }
    },
  });
  const builtSite = async (app: string, ...words: string[]) => {
    run(app, 'node', ...words);
    const site = new Hono().use(serveStatic({ root: join(app, 'dist') }));
    const { url, close } = await listen(site, { host: '127.0.0.1', port: 0 });
    return titleAt(browser, url).finally(close);
  };
  const route = async (url: string) => (await fetch(`${url}/api`)).text();
  const next = tool('next/dist/bin/next');

  return [
    ...['vite7', 'vite8'].flatMap((version) => {
      const vite = tool(`${version}/bin/vite.js`);
      const words = (port: string) => [vite, '--host', '127.0.0.1', '--port', port];
      return [
        check(`${version} dev`, (app) => whileServing(app, words, (url) => titleAt(browser, url))),
        check(`${version} build`, (app) => builtSite(app, vite, 'build')),
      ];
    }),
    check('webpack', (app) => builtSite(app, 'pack.cjs')),
    check('Deno', (app) => run(app, tool('.bin/deno'), 'run', '--allow-read', 'print.mjs')),
    check('Bun', (app) => run(app, tool('.bin/bun'), 'print.mjs')),
    ...['--webpack', '--turbopack'].flatMap((bundler) => [
      check(`next dev ${bundler}`, (app) =>
        whileServing(app, (port) => [next, 'dev', bundler, '-H', '127.0.0.1', '-p', port], route),
      ),
      check(`next build ${bundler}, standalone`, (app) => {
        run(app, 'node', next, 'build', bundler);
        const [server] = run(
          app,
          'find',
          '.next/standalone',
          '-maxdepth',
          '2',
          '-name',
          'server.js',
        ).split('\n');
        return whileServing(app, () => [server], route);
      }),
    ]),
  ];
};
