import { describe, expect, it } from 'vitest';
import { folderWith } from '../support/files.js';
import { send, type Fields } from '../support/servers.js';
import { mockArtefact, serverFor } from './mock.js';

/** Finds `El taula`, and each word that matches `unknown`. */
const checker = (mode: string, code: string, name: string, unknown: string) =>
  mockArtefact(
    mode,
    'checker',
    `language: { code: '${code}', name: '${name}' },
    check: (text) => [...text.matchAll(/(El taula)|${unknown}/g)].map(({ 0: found, 1: phrase, index }) => ({
      offset: index,
      length: found.length,
      kind: phrase ? 'grammar' : 'spelling',
      rule: phrase ? 'agreement' : 'unknown-word',
      message: 'Mend it',
      replacements: phrase ? ['La taula'] : [],
    }))`,
  );

const { url } = await serverFor(
  folderWith({
    ...checker('cat-check', 'ca', 'Catalan', 'mesa'),
    ...checker('cat-check-full', 'ca', 'Catalan', 'mesa'),
    ...checker('spa-check', 'es', 'Spanish', 'cadira'),
  }),
);

const request = (fields: Fields) =>
  send(`${url}/v2/check`, { language: 'ca-ES', ...fields }, 'POST');
const check = async (fields: Fields) => (await request(fields)).json();
const rulesFound = async (fields: Fields) =>
  (await check({ text: 'El taula mesa', ...fields })).matches.map(
    ({ rule }: { rule: { id: string } }) => rule.id,
  );

describe("LanguageTool's API", () => {
  it('lists the languages', async () => {
    expect(await (await fetch(`${url}/v2/languages`)).json()).toEqual([
      { name: 'Catalan', code: 'ca', longCode: 'ca' },
      { name: 'Catalan (cat-check-full)', code: 'ca', longCode: 'cat-check-full' },
      { name: 'Spanish', code: 'es', longCode: 'es' },
    ]);
  });

  it('gives a match with its place, context and sentence', async () => {
    const text = `  ${'Hola 😀. '.repeat(6)}Mira:\nEl taula cau. Adéu.`;
    const { matches, language } = await check({ text });
    expect(language).toMatchObject({ name: 'Catalan', code: 'ca' });
    expect(matches).toMatchObject([
      {
        offset: text.indexOf('El taula'),
        length: 8,
        message: 'Mend it',
        replacements: [{ value: 'La taula' }],
        sentence: 'Mira:\nEl taula cau.',
        rule: { id: 'agreement', issueType: 'grammar', category: { id: 'GRAMMAR' } },
      },
    ]);
    const { context } = matches[0];
    expect(context.text.slice(context.offset).slice(0, context.length)).toBe('El taula');
  });

  it('hides markup from the checker, and counts it in the offsets', async () => {
    const annotation = [
      { markup: '<p class="mesa">' },
      { text: 'El' },
      { markup: '&nbsp;', interpretAs: ' ' },
      { text: 'taula ' },
      { markup: '$x$', interpretAs: 'mesa' },
      { text: ' mesa' },
    ];
    expect((await check({ data: JSON.stringify({ annotation }) })).matches).toMatchObject([
      { offset: 16, length: 13 },
      { offset: 34, length: 4, rule: { issueType: 'misspelling' } },
    ]);
  });

  it('turns rules and categories off', async () => {
    expect(await rulesFound({ disabledRules: 'x,agreement' })).toEqual(['unknown-word']);
    expect(await rulesFound({ disabledCategories: 'TYPOS' })).toEqual(['agreement']);
    expect(await rulesFound({ enabledOnly: 'true', enabledRules: 'agreement' })).toEqual([
      'agreement',
    ]);
  });

  it.each([
    ['auto', 'mesa', 'es'],
    ['auto', 'cadira', 'ca'],
    ['spa', '', 'es'],
    ['cat-check-full', '', 'cat-check-full'],
  ])('takes %s with "%s" for %s', async (language, text, code) => {
    expect((await check({ language, text })).language.code).toBe(code);
  });

  it.each<[Fields, string]>([
    [{}, "Error: Missing 'text' or 'data' parameter"],
    [{ text: '', data: '{}' }, 'not both'],
    [{ data: '{"annotation": [{}]}' }, "'data' must be JSON"],
    [{ data: '{' }, "'data' must be JSON"],
    [{ text: '', language: 'fr' }, "'fr' is not a language code known here"],
  ])('refuses %j', async (fields, message) => {
    const response = await request(fields);
    expect([response.status, await response.text()]).toEqual([
      400,
      expect.stringContaining(message),
    ]);
  });
});
