import { existsSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { build } from '../../compiler/index.js';
import { folderWith, writeFiles } from '../support/files.js';
import { send } from '../support/servers.js';
import { tinyPair } from '../support/tiny-pair.js';
import { hold, HOLDING, mockArtefact, serverFor, translate } from './mock.js';

const PATIENCE = { timeout: 30_000 };

const saying = (mode: string, word: string) =>
  mockArtefact(mode, 'translator', `translate: () => '${word}'`);

const holding = folderWith(mockArtefact('spa-cat', 'translator', HOLDING));
const lines: string[] = [];
const tight = await serverFor(holding, {
  queue: 2,
  queueSize: 70_000,
  accessLog: (line) => lines.push(line),
});
const changing = folderWith({ ...saying('spa-cat', 'first'), ...saying('spa-ita', 'ciao') });
const following = await serverFor(changing);
const real = folderWith();
await build({ dir: tinyPair(), out: real, formats: ['txt'] });
const frugal = await serverFor(real, { memory: 1 });

async function metric({ url }: { url: string }, name: string) {
  const samples = (await (await fetch(`${url}/metrics`)).text()).split('\n');
  return Number(samples.find((line) => line.startsWith(`${name} `))?.split(' ')[1]);
}

const longInHand = () => metric(tight, 'pairsmith_queue_requests{lane="long"}');

describe('the queue', () => {
  it('refuses long requests past its bytes and its number, and still takes short ones', async () => {
    const first = hold(tight);
    await first.started();
    const fields = { langpair: 'spa|cat', q: 'a'.repeat(60_000) };
    const refused = await send(`${tight.url}/translate`, fields, 'POST');
    expect([refused.status, refused.headers.get('Retry-After')]).toEqual([503, '2']);
    const second = translate(tight, 'b|'.padEnd(10_000));
    await expect.poll(longInHand, PATIENCE).toBe(2);
    expect(await translate(tight, 'c|'.padEnd(10_000))).toBe(503);
    expect(await translate(tight, 'short')).toBe('short done');
    first.release();
    expect(await Promise.all([first.reply, second])).toEqual(['hold done', 'b done']);
    await expect.poll(longInHand, PATIENCE).toBe(0);
  });

  it('drops the running and the waiting work of clients that have gone', async () => {
    const [running, waiting] = [folderWith(), folderWith()];
    const post = (folder: string) =>
      request(`${tight.url}/translate?langpair=spa|cat`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
      })
        .on('error', () => undefined)
        .end(`q=hold|${folder}|`.padEnd(20_000, 'a'));
    const first = post(running);
    await expect.poll(() => existsSync(join(running, 'started')), PATIENCE).toBe(true);
    const second = post(waiting);
    await expect.poll(longInHand, PATIENCE).toBe(2);
    for (const client of [second, first]) client.destroy();
    await expect.poll(longInHand, PATIENCE).toBe(0);
    expect(await translate(tight, 'next|'.padEnd(20_000))).toBe('next done');
    expect(existsSync(join(waiting, 'started'))).toBe(false);
    expect(await metric(tight, 'pairsmith_requests_total{route="/translate",status="499"}')).toBe(
      2,
    );
    expect(tight.logged).toEqual([]);
  });
});

describe('what an operator sees', () => {
  it("is an access log with none of a user's text", async () => {
    lines.length = 0;
    await send(`${tight.url}/translate`, { langpair: 'spa|cat', q: 'secret' });
    await send(`${tight.url}/translate`, { langpair: 'secret|secret', q: 'secret' });
    await fetch(`${tight.url}/secret`);
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { method: 'GET', route: '/translate', status: 200, modes: ['spa-cat'], characters: 6 },
      { route: '/translate', status: 400, modes: [] },
      { route: 'unknown', status: 404 },
    ]);
    expect(lines.join()).not.toContain('secret');
  });

  it('is health, statistics, and a page that lists what is served', async () => {
    await translate(following, 'abc', 'spa|ita');
    const read = async (path: string) => (await fetch(following.url + path)).text();
    expect(JSON.parse(await read('/health'))).toEqual({ status: 'ok', artefacts: 2 });
    expect(JSON.parse(await read('/stats')).responseData).toMatchObject({
      useCount: { 'spa-ita': 1 },
      runningPipes: { 'spa-ita': 1 },
      periodStats: { totChars: 3, requests: 1 },
    });
    expect(await read('/')).toContain('/translate?langpair=spa|ita');
    const count = 'pairsmith_request_duration_seconds_bucket{route="/translate",le="+Inf"}';
    expect(await metric(following, count)).toBe(1);
  });
});

describe('the folder of artefacts', () => {
  const said = (langpair?: string) => translate(following, 'a', langpair);

  it('is followed with no request dropped', async () => {
    const replies = new Set([await said()]);
    writeFiles(changing, { ...saying('spa-cat', 'second'), ...saying('spa-fra', 'salut') });
    rmSync(join(changing, 'spa-ita'), { recursive: true });
    await expect.poll(async () => replies.add(await said()).has('second'), PATIENCE).toBe(true);
    expect([...replies]).toEqual(['first', 'second']);
    await expect.poll(() => said('spa|fra'), PATIENCE).toBe('salut');
    await expect.poll(() => said('spa|ita'), PATIENCE).toBe(400);
  });

  it('keeps the last good build when a new one does not load', async () => {
    writeFiles(changing, { 'spa-cat/index.mjs': 'not JavaScript' });
    const attempt = async () => [await said(), following.logged.length];
    await expect.poll(attempt, PATIENCE).toEqual(['second', 1]);
    expect(following.logged[0]).toMatch(/^cannot load .*the earlier build goes on$/);
  });
});

describe('the memory budget', async () => {
  const loaded = () => metric(frugal, 'pairsmith_mode_threads{mode="aa-bb"}');
  const first = await translate(frugal, 'casa', 'aa|bb');

  it('unloads an idle pair, which loads again when it is asked for', async () => {
    expect(first).toBe('house');
    await expect.poll(loaded, PATIENCE).toBe(0);
    expect(await translate(frugal, 'casa', 'aa|bb')).toBe('house');
    expect(await metric(following, 'pairsmith_mode_threads{mode="spa-cat"}')).toBe(1);
  });
});
