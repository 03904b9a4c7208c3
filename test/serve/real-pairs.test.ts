import { describe, expect, it } from 'vitest';
import { build } from '../../compiler/index.js';
import { folderWith } from '../support/files.js';
import { send, type Fields } from '../support/servers.js';
import { mockArtefact, serverFor } from './mock.js';

const shouting = `stages: [], translate: (text, { preferences, observer }) =>
  observer ? '' : text.toUpperCase() + preferences.join('+')`;
const out = folderWith(mockArtefact('cat-fra', 'translator', shouting));
await build({ dir: 'pairs/spa-cat', modes: ['spa-cat'], out, formats: ['txt', 'html'] });
await build({ dir: 'pairs/cat-proof', modes: ['cat-check'], out });
const { url } = await serverFor(out, { chain: true });

const ask = async (path: string, fields: Fields) => (await send(url + path, fields, 'POST')).json();
const translated = async (q: string, fields: Fields = {}) =>
  (await ask('/translate', { langpair: 'spa|cat', q, ...fields })).responseData.translatedText;

describe('/translate with no format', () => {
  it.each([
    ['Es <code> una señal. Es una señal.', 'És <code> un senyal. És un senyal.'],
    ['Es <script> una señal.', 'És <script> un senyal.'],
    ['Es <!-- una señal.', 'És <!-- un senyal.'],
    ['Si 1<X es una señal.', 'Si 1<*X és un senyal.'],
    ['Es <b> & < una señal >', 'És <b> & < un senyal >'],
    ['<p>Es <code>una señal</code> una señal', '<p>És <code>una señal</code> un senyal'],
    ['<script>a<b</script>Es una señal.', '<script>a<b</script>És un senyal.'],
  ])('gives all of %s', async (text, expected) => {
    expect(await translated(text)).toBe(expected);
  });
});

describe('/translate with a long text', () => {
  it('gives what one call of the library would', async () => {
    const result = await translated('Es una casa.\n'.repeat(5200));
    expect(result).toBe('És una casa.\n'.repeat(5200).trim());
  });
});

describe("the routes of Apertium's web front end", () => {
  it('chain pairs, and pass preferences on', async () => {
    const fields = { langpairs: 'es|fr', q: 'Es una señal' };
    expect((await ask('/translateChain', fields)).responseData).toEqual({
      translatedText: 'ÉS UN SENYAL',
      translationChain: ['spa', 'cat', 'fra'],
    });
    expect(await translated('señal', { langpair: 'spa|fra' })).toBe('SENYAL');
    expect(await translated('x', { langpair: 'cat|fra', prefs: 'a,b' })).toBe('Xa+b');
    expect((await ask('/list', { src: 'es' })).responseData).toHaveLength(2);
    expect((await ask('/translateChain', { langpairs: 'fra|spa' })).explanation).toBe(
      'No path found for fra-spa',
    );
  });

  it("name languages in the visitor's own", async () => {
    const fields = { locale: 'fra', languages: 'ca spa pt_BR qqq 1' };
    expect(await ask('/listLanguageNames', fields)).toEqual({
      ca: 'catalan',
      spa: 'espagnol',
      pt_BR: 'portugais (BR)',
    });
    expect(await ask('/listLanguageNames', { locale: 'not a locale' })).toEqual({});
    const headers = { 'Accept-Language': 'ca-ES,en;q=0.8' };
    const get = async (path: string) => (await fetch(url + path, { headers })).json();
    expect(await get('/getLocale')).toEqual(['ca-ES', 'en']);
    expect(await get('/listLanguageNames')).toMatchObject({ de: 'alemany' });
  });

  it('measure coverage, and identify a language by it', async () => {
    expect(await ask('/calcCoverage', { lang: 'spa', q: 'es una blorf señal' })).toEqual([0.75]);
    expect(await ask('/identifyLang', { q: 'señal blorf' })).toEqual({ spa: 0.5, cat: 0 });
  });

  it('tell of each word', async () => {
    const fields = { lang: 'spa-cat', modes: 'morph tagger translate', q: 'la señal blorf' };
    expect((await ask('/perWord', fields)).slice(1)).toEqual([
      {
        input: 'señal',
        morph: ['señal<n><f><sg>'],
        tagger: 'señal<n><f><sg>',
        translate: ['senyal<n><m><sg>'],
      },
      { input: 'blorf', morph: ['*blorf'], tagger: '*blorf', translate: ['*blorf'] },
    ]);
    expect((await ask('/perWord', { ...fields, modes: 'odd' })).code).toBe(400);
  });
});

describe('/v2/check with the bundled checker', () => {
  it('gives grammar and spelling matches', async () => {
    const text = '😀 El taula és molt grnn.';
    const { language, matches } = await ask('/v2/check', { language: 'auto', text });
    expect(language.code).toBe('ca');
    expect(matches).toMatchObject([
      { offset: 3, length: 8, rule: { id: 'gender', issueType: 'grammar' } },
      { offset: text.indexOf('grnn'), length: 4, rule: { issueType: 'misspelling' } },
    ]);
    expect(matches.map(({ replacements }) => replacements[0].value)).toEqual(['La taula', 'gran']);
  });

  it('checks through markup, and passes a sound text', async () => {
    const annotation = [{ markup: '<p>' }, { text: 'Els nens ' }, { text: 'canta.' }];
    const data = JSON.stringify({ annotation });
    expect((await ask('/v2/check', { language: 'ca-ES', data })).matches).toMatchObject([
      { rule: { id: 'subject-verb' }, sentence: 'Els nens canta.' },
    ]);
    expect((await ask('/v2/check', { language: 'ca', text: 'La casa és gran.' })).matches).toEqual(
      [],
    );
  });
});
