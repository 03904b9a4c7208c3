import { once } from 'node:events';
import { connect } from 'node:net';
import { describe, expect, it } from 'vitest';
import { build } from '../../compiler/index.js';
import { folderWith } from '../support/files.js';
import { send, type Fields } from '../support/servers.js';
import { mode, TINY_MODE, tinyPair } from '../support/tiny-pair.js';
import { serverFor } from './mock.js';

const MODES = [
  TINY_MODE.replace('"aa-bb"', '"es-en_US"'),
  mode('es-morph', ['lt-proc aa-bb.automorf.bin']),
  mode('eng-gener', ['lt-proc $1 aa-bb.autogen.bin']),
];

const out = folderWith();
const dir = tinyPair({
  'modes.xml': `<modes>${MODES.join('')}</modes>`,
  'apertium-aa-bb.es-en_US.preferences.xml':
    '<preferences><xi:include href="bb.xml"/></preferences>',
  'bb.xml': '<preference id="old"><description lang="eng">Old words</description></preference>',
});
await build({ dir, out, formats: ['txt', 'html', 'docx'], demo: true });
const { url } = await serverFor(out);

const langpair = 'spa|eng_US';
const ask = async (path: string, fields?: Fields, method?: string) =>
  (await send(url + path, fields, method)).json();
const translated = async (q: string, fields: Fields = {}) =>
  (await ask('/translate', { langpair, q, ...fields }, 'POST')).responseData.translatedText;

describe('/translate', () => {
  it("gives APy's text and headers", async () => {
    const response = await send(`${url}/translate`, { langpair: 'es|en_US', q: ' niño rojo\n' });
    expect(await response.text()).toBe(
      '{"responseData": {"translatedText": "red child"}, "responseDetails": null, "responseStatus": 200}',
    );
    expect(response.headers.get('Content-Type')).toBe('application/json; charset=UTF-8');
    expect(response.headers.get('Access-Control-Allow-Origin')).toBe('*');
  });

  it("drops the marks of unknown words on request, but none of the text's asterisks", async () => {
    expect(await translated('casa gato')).toBe('house *gato');
    expect(await translated('casa gato', { markUnknown: 'no' })).toBe('house gato');
    expect(await translated('*casa* gato', { markUnknown: 'no' })).toBe('*house* gato');
  });

  it('reads HTML unless told otherwise, and leaves plain text unescaped', async () => {
    expect(await translated('<b>niño</b> rojo')).toBe('red <b>child</b>');
    expect(await translated('<casa>', { format: 'txt' })).toBe('<house>');
    expect(await translated('casa < casa & casa\n\n~casa')).toBe('house < house & house\n\n~house');
  });

  it('wraps the reply in a callback that is a name', async () => {
    const response = await send(`${url}/translate`, {
      langpair,
      q: '<i>casa</i>',
      callback: 'a.b',
    });
    expect(await response.text()).toMatch(/^a\.b\(\{.*<i>house<\\\/i>.*\}\)$/);
    expect((await ask('/listPairs', { callback: 'alert(1);b' })).code).toBe(400);
  });

  it('takes letters that the client did not escape, as curl sends them', async () => {
    const socket = connect(Number(new URL(url).port), '127.0.0.1');
    socket.write(`GET /translate?langpair=${langpair}&q=niño HTTP/1.1\r\nHost: localhost\r\n\r\n`);
    const [reply] = await once(socket, 'data');
    socket.destroy();
    expect(String(reply)).toMatch(/^HTTP\/1.1 200 [^]*"translatedText": "child"/);
  });

  it('gives each of 100 clients at once its own reply', async () => {
    const numbers = Array.from({ length: 100 }, (_, index) => index);
    const replies = await Promise.all(numbers.map((number) => translated(`casa ${number}`)));
    expect(replies).toEqual(numbers.map((number) => `house *${number}`));
  });
});

describe('/translateDoc', () => {
  it.each([
    ['a.txt', 'niño rojo <casa>\n', 'red child <house>\n'],
    [
      'upload',
      '<html><p id="casa">casa</p></html>',
      '<html lang="en-US"><p id="casa">house</p></html>',
    ],
    ['latin.txt', Buffer.from('niño', 'latin1'), 'child'],
    ['wide.txt', Buffer.from('\ufeffniño', 'utf16le'), 'child'],
  ])('translates %s', async (name, content, expected) => {
    const file = new File([content], name);
    expect(await (await send(`${url}/translateDoc`, { langpair, file })).text()).toBe(expected);
  });
});

describe('the other routes', () => {
  it('list what there is, by three-letter codes', async () => {
    expect((await ask('/listPairs', { include_deprecated_codes: '' })).responseData).toEqual([
      { sourceLanguage: 'spa', targetLanguage: 'eng_US' },
      { sourceLanguage: 'es', targetLanguage: 'en_US' },
    ]);
    expect(await ask('/list', { q: 'analyzers' })).toEqual({ spa: 'es-morph' });
    expect(await ask('/list', { q: 'generators' })).toEqual({ eng: 'eng-gener' });
  });

  it("list the pair's generation preferences", async () => {
    expect(await ask('/pairprefs')).toEqual({ 'spa-eng_US': { old: { eng: 'Old words' } } });
  });

  it('analyse and generate', async () => {
    expect((await ask('/analyse', { lang: 'spa', q: 'casa gato' }))[0]).toEqual([
      'casa/casa<n>',
      'casa ',
    ]);
    expect(await ask('/generate', { lang: 'en', q: '^house<n>$ ^cat<n>$' })).toEqual([
      ['house ', '^house<n>$ '],
      ['#cat', '^cat<n>$'],
    ]);
  });

  it("serve a demo page, and none of its folder's other files", async () => {
    expect(await (await fetch(`${url}/es-en_US`)).text()).toContain('<textarea');
    const worker = await fetch(`${url}/es-en_US/worker.mjs`);
    expect(worker.headers.get('Content-Type')).toMatch(/^text\/javascript/);
    expect((await fetch(`${url}/es-en_US/package.json`)).status).toBe(404);
    expect(await (await fetch(`${url}/demo`)).text()).toContain('data-modes="eng-gener');
    expect((await (await fetch(`${url}/demo/es-morph/build.json`)).json()).kind).toBe('translator');
  });

  it('answer a preflight', async () => {
    const { status, headers } = await send(`${url}/translate`, {}, 'OPTIONS');
    expect([status, headers.get('Access-Control-Allow-Methods')]).toEqual([
      204,
      'GET,POST,OPTIONS',
    ]);
  });
});

describe('errors', () => {
  const upload = (content: string) => ({ langpair, file: new File([content], 'upload') });

  it.each<[string, Fields, number, string]>([
    ['/translate', { q: 'casa' }, 400, 'Missing argument langpair'],
    ['/translate', { langpair }, 400, 'Missing argument q'],
    ['/translate', { langpair: 'spa', q: '' }, 400, 'That pair is invalid'],
    ['/translate', { langpair: 'spa|eng', q: '' }, 400, 'That pair is not installed'],
    ['/translate', { langpair, q: 'casa', format: 'rtf' }, 400, 'has no format "rtf"'],
    ['/translate?q=ni%F1o', { langpair }, 400, 'Invalid unicode in q'],
    ['/translate', { langpair, q: 'a'.repeat(100_000) }, 413, 'too large'],
    ['/translateDoc', upload('a'.repeat(8_000_000)), 413, 'too large'],
    ['/translateDoc', { langpair }, 400, 'Missing argument file'],
    ['/translateDoc', upload('%PDF-1.4'), 400, 'Invalid file type application/pdf'],
    ['/translateDoc', upload('PK\x03\x04 cut short'), 400, 'damaged'],
    ['/analyse', { lang: 'eng', q: '' }, 400, 'That mode is not installed'],
    ['/list', { q: 'odd' }, 400, 'Expecting q argument'],
    ['/odd', {}, 404, 'nothing'],
  ])('%s gives error %#', async (path, fields, code, explanation) => {
    const response = await send(url + path, fields, 'POST');
    expect([response.status, response.headers.get('Access-Control-Allow-Origin')]).toEqual([
      code,
      '*',
    ]);
    expect(await response.json()).toMatchObject({
      status: 'error',
      code,
      explanation: expect.stringContaining(explanation),
    });
  });

  it('limits a body that does not declare its length', async () => {
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
    const body = new Blob(['q='.padEnd(110_000, 'a')]).stream();
    const request = { method: 'POST', headers, body, duplex: 'half' };
    expect((await fetch(`${url}/translate`, request)).status).toBe(413);
  });

  it('refuses a malformed multipart body', async () => {
    const headers = { 'Content-Type': 'multipart/form-data; boundary=x' };
    const response = await fetch(`${url}/translateDoc`, { method: 'POST', headers, body: '--x' });
    expect((await response.json()).explanation).toContain('malformed');
  });
});
