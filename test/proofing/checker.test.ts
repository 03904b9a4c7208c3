import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadChecker } from '../../compiler/tools/shared/load-cascade.js';
import { align } from '../../runtime/proofing/spelling/edits.js';
import { fault } from '../support/fault.js';
import type { Files } from '../support/files.js';
import { cascadeFolder, DICTIONARY, LANGUAGE } from './support.js';

const load = (changes?: Files) => loadChecker({ dir: cascadeFolder(changes), modes: ['check'] });
const withModel = (model: object) =>
  load({ 'speller.json': JSON.stringify({ version: 1, ...model }) });
const checker = await load();

function first(text: string, using = checker) {
  return using.check(text).find(({ kind }) => kind === 'spelling')?.replacements[0];
}

describe('spelling', () => {
  it.each([
    ['regresava', 'regressava'],
    ['rergessavaq', 'regressava'],
    ['rergesavaq', 'regressava'],
    ['cafe', 'cafè'],
    ['colegi', 'col·legi'],
    ['elgat', 'el gat'],
    ['pere', 'Pere'],
    ['Cafe de', 'Cafè'],
    ['rergzsavaq', undefined],
  ])('mends %s as %s', (typed, meant) => {
    expect(checker.check(typed)[0].replacements[0]).toBe(meant);
  });

  it("suggests the standard spelling, and not the dictionary's variant of it", async () => {
    const variant = '<e r="LR"><p><l>coŀlegi</l><r>col·legi<s n="n"/></r></p></e></section>';
    const lenient = await load({
      'xx.dix': DICTIONARY.replace('</section>', variant),
      'language.json': JSON.stringify({ ...LANGUAGE, spellings: { ŀl: 'l·l' } }),
    });
    expect(lenient.check('colegui')[0].replacements).toEqual(['col·legi']);
  });

  it('leaves names, numbers and addresses alone', () => {
    expect(checker.check('Xirgu de Cafe, 3D 12 www.example.org UPF')).toEqual([]);
  });

  it('finds a word again after any one to three edits', () => {
    const edit = fc.tuple(fc.nat(5), fc.constantFrom('', 'z'), fc.nat(1));
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const typed = edits.reduce(
          (word, [place, put, taken]) => word.slice(0, place) + put + word.slice(place + taken),
          'regressava',
        );
        fc.pre(typed !== 'regressava');
        expect(first(typed)).toBe('regressava');
      }),
    );
  });

  it("ranks by frequency, by edit costs and by the neighbours' categories", async () => {
    const neighbours = { 'preposition verb': -9 };
    const trained = await withModel({ words: { cosa: 9 }, edits: { 'x>a': 1 }, neighbours });
    expect(['cisa', 'cxsa', 'de cisa'].map((text) => first(text, trained))).toEqual([
      'cosa',
      'casa',
      'cusa',
    ]);
  });

  it("hands the candidates' readings on to the grammar", () => {
    expect(checker.check('la col·legui').map(({ rule }) => rule)).toEqual([
      'gender',
      'unknown-word',
    ]);
  });

  it('names the edits between two words', () => {
    const { edits } = align('rergesabaq', 'regressava', () => 1);
    expect(edits).toHaveLength(4);
    expect(edits).toContainEqual(['rg', 'gr']);
  });
});

describe('grammar', () => {
  it('reports a phrase, with the smallest mend first', () => {
    expect(checker.check('😀 El gata')).toEqual([
      {
        offset: 3,
        length: 7,
        kind: 'grammar',
        rule: 'gender',
        message: 'gata disagrees',
        replacements: ['La gata', 'El gat', 'Els gats'],
      },
    ]);
  });

  it('undoes and makes contractions', () => {
    expect(checker.check('gat del casa')).toMatchObject([
      { offset: 4, replacements: ['de la casa', 'de les cases'] },
    ]);
    expect(checker.check('de la cafè')).toMatchObject([{ offset: 0, replacements: ['del cafè'] }]);
    expect(checker.check('de el casa')[0]).toMatchObject({ offset: 3, length: 7 });
  });

  it('fills in the listed replacements, and reports a tag that has no message', () => {
    expect(checker.check('De de la regressava')).toMatchObject([
      { offset: 0, length: 5, message: 'De twice', replacements: ['De'] },
      { rule: 'odd', message: 'unusual', replacements: [] },
    ]);
  });
});

describe('faulty data', () => {
  it.each([
    ['speller.json', '{ "version": 2 }', /speller.json:1:3: .*needs a newer Pairsmith/],
    ['speller.json', '{ "version": 1,\n"words": { "a": -1 } }', /speller.json:2:\d+: .*words.a/],
    ['messages.json', '{ "version": 1,\n,', /messages.json:2:1: .*JSON/],
    ['language.json', JSON.stringify({ ...LANGUAGE, month: [] }), /language.json:1:\d+: .*"month"/],
  ])('is refused in %s: %s', async (name, text, message) => {
    await expect(load({ [name]: text })).rejects.toThrow(fault('invalid-proofing-file', message));
  });

  it('refuses a dictionary whose words no small automaton can list', async () => {
    // Deterministic over pairs of letters, but not over the letters that it reads.
    const [any, mark] = ['<par n="any"/>', '<p><l>a</l><r>c</r></p>'];
    const tangled = `<dictionary><alphabet/><pardefs>
<pardef n="any"><e><re>[ab]</re></e></pardef></pardefs><section id="main" type="standard">
<e><re>[ab]*</re>${mark}${any.repeat(20)}</e></section></dictionary>`;
    await expect(load({ 'xx.dix': tangled })).rejects.toThrow(fault('tangled-dictionary'));
  });

  it('names a package that is not installed', async () => {
    const files = { 'xx.dix': { source: 'xx.automorf.bin', package: 'apertium-xx-yy' } };
    const loading = load({ 'pairsmith.json': JSON.stringify({ version: 1, files }) });
    await expect(loading).rejects.toThrow(/of the package apertium-xx-yy is not in/);
  });

  it('tells a parser from a checker', async () => {
    const loading = loadChecker({ dir: cascadeFolder(), modes: ['parse'] });
    await expect(loading).rejects.toThrow('the mode parse is a parser, and this needs a checker');
  });
});
