// The server as it is operated: behind the manual's nginx recipe, and under a flood.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { request } from 'node:http';
import { join } from 'node:path';
import { PACKAGE_ROOT, readPackageFile } from '../../compiler/core/package-root.js';
import { output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { buildMode } from '../support/reference.js';
import { freePort, send, startPairsmith, whenAnswering } from '../support/servers.js';
import type { Suite } from './suite.js';

const SENTENCE = 'Es una señal.';
const EXPECTED = 'És un senyal.';

async function assertTranslates(url: string, times = 1, method = 'POST') {
  const q = `${SENTENCE} `.repeat(times);
  const response = await send(`${url}/translate`, { langpair: 'spa|cat', q }, method);
  assert.equal(response.status, 200);
  const { translatedText } = (await response.json()).responseData;
  assert.equal(translatedText, `${EXPECTED} `.repeat(times).trim());
}

/** Starts nginx on the recipe in the manual, with only its addresses changed. */
async function startNginx(urls: string[]) {
  const recipe = /```nginx\n([^]*?)```/.exec(readPackageFile('docs/operating.md'))![1];
  const address = `127.0.0.1:${await freePort()}`;
  const hosts = urls.map((url) => new URL(url).host);
  const site = recipe
    .replace(/127\.0\.0\.1:\d+/g, () => hosts.shift()!)
    .replace('listen 80', `listen ${address}`);
  const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  const user = process.getuid?.() === 0 ? 'user root;' : '';
  const folder = folderWith({
    'nginx.conf': `${user} daemon off; pid nginx.pid; events {} http { ${scratch.join(' ')} ${site} }`,
  });
  const words = ['-p', folder, '-e', 'error.log', '-c', 'nginx.conf'];
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  output(['nginx', '-t', ...words], '', { env });
  const child = spawn('nginx', words, { env, stdio: 'ignore' });
  process.once('exit', () => child.kill());
  return whenAnswering(`http://${address}`);
}

async function behindNginx(out: string) {
  const servers = await Promise.all([1, 2].map(() => startPairsmith(out)));
  const url = await startNginx(servers.map((server) => server.url));
  const burst = () =>
    Promise.all(
      Array.from({ length: 8 }, async () => {
        for (let round = 0; round < 20; round++) await assertTranslates(url);
      }),
    );
  await burst();
  for (const server of servers) {
    const { useCount } = (await (await fetch(`${server.url}/stats`)).json()).responseData;
    assert.ok(useCount['spa-cat'] > 0, 'an instance got no request');
  }
  await assertTranslates(url, 1000, 'GET');
  await assertTranslates(url, 70_000);
  assert.equal((await fetch(`${url}/metrics`)).status, 403);
  await Promise.all([burst(), servers[0].stop('SIGKILL')]);
  await servers[1].stop();
}

/** Sends the whole body, and hangs up without the reply. */
function postAndLeave(url: string, body: Buffer) {
  const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
  return new Promise((left) => {
    const client = request(`${url}/translate?langpair=spa|cat`, { method: 'POST', headers });
    client.on('error', left).on('close', left);
    // A refused client that is still sending is cut off, and by then its socket has no listener.
    client.on('socket', (socket) => socket.on('error', left));
    client.end(body, () => setTimeout(() => client.destroy(), 2000));
  });
}

async function flood(out: string) {
  const { url, peakMegabytes, stop } = await startPairsmith(out, '--threads', '2');
  await assertTranslates(url);
  const body = Buffer.from('q='.padEnd(20e6, 'Es+una+casa+grande.+'));
  let isOver = false;
  const clients = Array.from({ length: 24 }, () => postAndLeave(url, body));
  void Promise.all(clients).then(() => (isOver = true));
  let slowest = 0;
  while (!isOver) {
    const started = performance.now();
    await assertTranslates(url);
    slowest = Math.max(slowest, performance.now() - started);
  }
  // A long request would wait for any work that had not been dropped.
  await assertTranslates(url, 1000);
  const metrics = await (await fetch(`${url}/metrics`)).text();
  assert.match(metrics, /^pairsmith_queue_bytes\{lane="long"\} 0$/m);
  const peak = peakMegabytes();
  await stop();
  assert.ok(peak < 500, `it took ${peak} MB`);
  return `at most ${Math.round(peak)} MB; the slowest short request took ${Math.round(slowest)} ms`;
}

export const deployment: Suite = () => {
  const out = buildMode('spa-cat', [join(PACKAGE_ROOT, 'pairs/spa-cat'), '--mode', 'spa-cat']);
  return [
    { name: 'two instances behind nginx, one of which dies', run: () => behindNginx(out) },
    { name: '24 clients post 20 MB each and hang up', run: () => flood(out) },
  ];
};
