import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { pairsmith } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { startPairsmith } from '../support/servers.js';
import { hold, HOLDING, mockArtefact, serverFor, translate } from './mock.js';

const out = folderWith({
  ...mockArtefact('spa-cat', 'translator', HOLDING),
  ...mockArtefact('spa-fra', 'translator', HOLDING),
  ...mockArtefact('spa-eng', 'translator', 'not JavaScript'),
});
const server = await serverFor(out);
const hasty = await serverFor(join(out, 'spa-cat'), { timeout: 0.2, threads: 1 });

describe('the threads', () => {
  it('answer short requests while long ones run and wait', async () => {
    const first = hold(server);
    await first.started();
    const second = hold(server);
    for (let round = 0; round < 5; round++) expect(await translate(server, 'a')).toBe('a done');
    expect(second.hasStarted()).toBe(false);
    for (const { release } of [first, second]) release();
    expect(await Promise.all([first.reply, second.reply])).toEqual(['hold done', 'hold done']);
  });

  it('are replaced after a crash, which costs one request', async () => {
    const replies = ['crash', 'a', 'crash', 'b'].map((q) => translate(server, q));
    expect(await Promise.all(replies)).toEqual([503, 'a done', 503, 'b done']);
    expect(server.logged).toContain('a thread exited with 3');
  });

  it('keep replies apart while an artefact loads', async () => {
    const texts = Array.from({ length: 20 }, (_, index) => `text ${index}`);
    const replies = texts.map((q, index) =>
      translate(server, q, index % 2 ? 'spa|cat' : 'spa|fra'),
    );
    expect(await Promise.all(replies)).toEqual(texts.map((q) => `${q} done`));
  });

  it('are stopped when a request takes too long', async () => {
    expect(await hold(hasty).reply).toBe(503);
    expect(hasty.logged).toEqual(['a request took over 0.2 s']);
  });

  it('log a broken artefact, and go on with the others', async () => {
    expect(await translate(server, 'a', 'spa|eng')).toBe(500);
    expect(server.logged.at(-1)).toMatch(/^cannot load .*spa-eng/);
    expect(await translate(server, 'a')).toBe('a done');
  });
});

describe('pairsmith serve', () => {
  it.each(['SIGINT', 'SIGTERM'] as const)('ends its work in hand on %s', async (signal) => {
    const running = await startPairsmith(out);
    expect(running.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const held = hold(running);
    await held.started();
    const stopped = running.stop(signal);
    const isRefused = () =>
      fetch(`${running.url}/listPairs`).then(
        () => false,
        () => true,
      );
    await expect.poll(isRefused, { timeout: 30_000 }).toBe(true);
    held.release();
    expect(await held.reply).toBe('hold done');
    expect((await stopped).status).toBe(0);
  });

  it.each([
    [[folderWith()], 2, 'holds no artefact'],
    [[out, '--port', 'x'], 2, '--port takes a whole number from 0 to 65535'],
    [[out, '--port', new URL(server.url).port], 1, 'address already in use'],
  ])('explains wrong call %#', (args, status, message) => {
    expect(pairsmith(['serve', ...args])).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });
});
