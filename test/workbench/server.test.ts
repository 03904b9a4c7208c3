import { appendFileSync, rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hashOf } from '../../compiler/tools/test/regression/entries.js';
import { contentsOf, writeFiles } from '../support/files.js';
import { draftOf, FILES, openBench, type Bench } from './bench.js';

const SOON = { timeout: 30_000 };
const hash = hashOf('casa');

let bench: Bench;
beforeAll(async () => {
  bench = await openBench({
    'test/tests.json': JSON.stringify({ words: { mode: 'aa-bb', input: 'words.txt' } }),
    'test/words.txt': 'casa\n',
    'test/words-generator-expected.txt': `[${hash}#0] house\n[/${hash}]\n`,
  });
}, 60_000);
afterAll(() => bench.close());

const translation = async (text: string) => (await bench.call('translate', { text })).text;

async function submit(source: string, target: string) {
  const draft = draftOf(source, target);
  const { xml } = await bench.call('propose', { draft });
  return bench.call('queue', { draft, xml });
}

describe('the workbench', { timeout: 60_000 }, () => {
  it('follows a word through a reordering, and names the rule', async () => {
    const reply = await bench.call('translate', { text: 'niño rojo gato niño', word: 0 });
    expect(reply.text).toBe('red child *gato child');
    expect(reply.words.map(({ known }) => known)).toEqual([true, true, false, true]);
    const transfer = reply.way.find(({ role }) => role === 'transfer');
    const rule = { rule: 'adjective first', file: 'apertium-aa-bb.aa-bb.t1x', line: 9 };
    expect(transfer).toMatchObject({ output: ['child<n>'], rules: [rule] });
    expect(reply.way.at(-1).output).toEqual(['child']);
    expect((await bench.call('excerpt', rule)).lines[1]).toContain('adjective first');

    const second = await bench.call('translate', { text: 'niño rojo gato niño', word: 3 });
    expect(second.way.flatMap(({ rules }) => rules)).toEqual([]);
  });

  it('shows no file that the mode is not built from', async () => {
    await expect(bench.call('excerpt', { file: '../AUTHORS', line: 1 })).rejects.toThrow('404');
  });

  it('shows a fault, keeps the last good build, and then the changed test sentence', async () => {
    const good = bench.read(FILES.bilingual);
    const { revision, regression } = await bench.call('state');
    expect(regression).toEqual({ sentences: 1, changed: { total: 0, items: [] } });
    const news = bench.call(`state?after=${revision}`);
    writeFiles(bench.dir, { [FILES.bilingual]: good.replace('</l>', '</r>') });
    expect(await news).toMatchObject({
      broken: true,
      findings: { items: [{ severity: 'error', file: FILES.bilingual, line: 6 }] },
    });
    expect(await translation('casa')).toBe('house');

    writeFiles(bench.dir, { [FILES.bilingual]: good.replace('house', 'abode') });
    await expect.poll(async () => (await bench.call('state')).broken, SOON).toBe(false);
    expect((await bench.call('state')).regression.changed.items[0].changes).toEqual([
      { kind: 'removed', text: 'house' },
      { kind: 'added', text: 'abode' },
    ]);
  });

  it('keeps a word in the queue until it is accepted', async () => {
    const before = bench.read(FILES.source);
    const word = await submit('gato', 'cat');
    expect(JSON.parse(bench.read('review-queue.json'))).toEqual({ version: 1, words: [word] });
    expect(bench.read(FILES.source)).toBe(before);
    await expect(submit('gato', 'cat')).rejects.toThrow('in the queue already');

    const xml = JSON.parse(JSON.stringify(word.xml).replaceAll('cat', 'feline'));
    await bench.call(`queue/${word.id}/edit`, { ...word, xml });
    const [edited] = (await bench.call('state')).queue;
    expect((await bench.call(`queue/${word.id}/accept`, edited)).places).toHaveLength(3);
    expect((await bench.call('state')).queue).toEqual([]);
    await expect.poll(() => translation('gato'), SOON).toBe('feline');
    await expect(bench.call(`queue/${word.id}/accept`, edited)).rejects.toThrow('no longer');
  });

  it('rejects a word, and writes no dictionary', async () => {
    const before = contentsOf(bench.dir);
    await bench.call(`queue/${(await submit('perro', 'dog')).id}/reject`, {});
    expect(contentsOf(bench.dir)).toEqual(before);
  });

  it('writes nothing if one entry is faulty, or a file was edited since the preview', async () => {
    const { xml, basis } = await bench.call('propose', { draft: draftOf('perro', 'dog') });
    appendFileSync(`${bench.dir}/${FILES.target}`, '<!-- saved in an editor -->\n');
    const before = contentsOf(bench.dir);
    await expect(bench.call('words', { xml, basis })).rejects.toThrow(/bb.dix: .*edited meanwhile/);
    const faulty = { ...xml, target: '<e><i>dog</i><par n="none"/></e>' };
    await expect(bench.call('words', { xml: faulty })).rejects.toThrow(/target entry.*none/);
    expect(contentsOf(bench.dir)).toEqual(before);
  });

  it.each([
    ['{"version": 2, "words": []}', 'later Pairsmith'],
    ['<<<<<<< HEAD', 'no review queue'],
  ])('reports the queue %s, and leaves it alone', async (content, message) => {
    writeFiles(bench.dir, { 'review-queue.json': content });
    const [finding] = (await bench.call('state')).findings.items;
    expect(finding).toMatchObject({
      code: 'invalid-queue',
      message: expect.stringContaining(message),
    });
    await expect(submit('perro', 'dog')).rejects.toThrow(message);
    expect(bench.read('review-queue.json')).toBe(content);
    rmSync(`${bench.dir}/review-queue.json`);
  });

  it.each([
    ['/api/state', undefined, { origin: 'http://other.example' }, 403],
    ['/api/state', undefined, { origin: 'http://localhost:81' }, 403],
    ['/api/state', undefined, { origin: 'null' }, 403],
    ['/api/state', undefined, { 'sec-fetch-site': 'same-site' }, 403],
    ['/api/state', undefined, { origin: 'http://localhost' }, 200],
    ['/', undefined, { 'sec-fetch-site': 'cross-site' }, 200],
    ['http://other.example/', undefined, {}, 403],
    ['http://127.0.0.1.other.example/api/state', undefined, {}, 403],
    ['/api/translate', { mode: 'aa-bb', text: '' }, { 'content-type': 'text/plain' }, 415],
    ['/api/translate', { mode: 'aa-bb', text: 1 }, {}, 400],
    ['/api/translate', { mode: 'none', text: '' }, {}, 404],
  ])('answers %s %j %j with %i', async (path, body, headers, status) => {
    expect((await bench.request(path, body, headers)).status).toBe(status);
  });

  it('refuses a huge request', async () => {
    await expect(translation('a'.repeat(300_000))).rejects.toThrow('413');
  });

  it('lets the page run no code but its own', async () => {
    const policy = (await bench.request('/')).headers.get('content-security-policy');
    expect(policy).toMatch(/default-src 'none'.*script-src 'self';/);
    expect(policy).not.toContain('unsafe');
  });
});
