import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { loadAnalyser, loadChecker } from '../../compiler/tools/shared/load-cascade.js';
import type { Checker } from '../../runtime/proofing/checker-api.js';
import { afterFirstSuggestion, CATALAN_MENDS, mended } from '../support/catalan-mends.js';

const compiler = new ModeCompiler(new Workspace({}));
const dir = 'pairs/cat-proof';
const parser = await loadAnalyser({ dir, modes: ['cat-parse'] }, compiler);
const catalan = await loadChecker({ dir, modes: ['cat-check'] }, compiler);
const spanish = await loadChecker({ dir, modes: ['spa-check'] }, compiler);

/** The rule of the first grammar finding, and the text with its best mend, if it has one. */
function verdict(checker: Checker, text: string) {
  const found = checker.check(text).find(({ kind }) => kind === 'grammar');
  if (found === undefined) return [];
  const { rule, offset, length, replacements } = found;
  return [
    rule,
    ...replacements
      .slice(0, 1)
      .map((mend) => text.slice(0, offset) + mend + text.slice(offset + length)),
  ];
}

describe('the Catalan parser', () => {
  it('takes the verb reading from "de tanques"', () => {
    const categories = (text: string) =>
      parser.analyse(text)[1].readings.map(({ tags }) => tags[0]);
    expect(categories('de tanques')).toEqual(['n']);
    expect(categories('ho tanques')).toEqual(['vblex']);
  });

  it('gives each word one function', () => {
    const tokens = parser.analyse('la casa de la cantonada és molt maca');
    const functions = tokens.flatMap(({ readings }) => [
      ...new Set(readings.flatMap((each) => each.functions)),
    ]);
    expect(functions.join(' ')).toBe('@DN> @Subj @<CN @DN> @<P @VPrin @AA/A> @Atr');
  });
});

describe('the Catalan checker', () => {
  it.each([
    ['El taula', 'gender', 'La taula'],
    ['La noi bona', 'gender', 'La noia bona'],
    ['El dent', 'gender', 'La dent'],
    ['Em recordo de que', 'preposition-que', 'Em recordo que'],
    ['Vinc del casa.', 'gender', 'Vinc de la casa.'],
    ['Parlo de la poble.', 'gender', 'Parlo del poble.'],
    ['Els home canta.', 'number', "L'home canta."],
    ['Els nens no canta.', 'subject-verb', 'Els nens no canten.'],
    ['La casa és molt bonic.', 'attribute', 'La casa és molt bonica.'],
    ['Va derrotar al de Girona.', 'object-with-preposition', 'Va derrotar el de Girona.'],
    ['Ve de de casa.', 'repeated-word', 'Ve de casa.'],
    ['Ha el llibre.', 'missing-participle'],
    ['Tinc que marxar.', 'tenir-que'],
  ])('flags %s', (text, ...expected) => {
    expect(verdict(catalan, text)).toEqual(expected);
  });

  it.each(CATALAN_MENDS)('mends %j as %j', (text, expected) => {
    expect(afterFirstSuggestion(catalan, text)).toEqual([expected, []]);
  });

  it('offers only what checks clean, and keeps the lines', () => {
    const phrase = fc.tuple(
      fc.constantFrom('', 'Parlo de', 'Vaig a'),
      fc.constantFrom('el', 'la', 'els', 'les', 'un', 'unes'),
      fc.constantFrom('home', 'escola', 'cases', 'nens', 'ospital'),
      fc.constantFrom('blanc\n', 'petites\n', '\n'),
    );
    fc.assert(
      fc.property(phrase, (words) => {
        const text = words.join(' ');
        const findings = catalan.check(text);
        for (const finding of findings) {
          for (const result of finding.replacements.map((each) => mended(text, finding, each))) {
            expect(catalan.check(result).length, result).toBeLessThan(findings.length);
            expect(result).toMatch(/\n$/);
          }
        }
      }),
    );
  });

  it('says that it is a sample', () => {
    expect(catalan.sample).toBe(true);
  });

  it.each([
    'La història de la una.',
    'La casa de la cantonada és molt maca.',
    'Hi ha el llibre a la taula.',
    'La noia el mira.',
    'Tinc una taula de fusta i un llibre blancs.',
    'Diu que les cases del poble són boniques.',
  ])('passes %s', (text) => {
    expect(verdict(catalan, text)).toEqual([]);
  });
});

describe('the Spanish checker', () => {
  it.each([
    ['Hace una calor', 'gender', 'Hace un calor'],
    ['Te lo hacen a tú', 'preposition-tu', 'Te lo hacen a ti'],
    ['Es consciente que llueve', 'queismo', 'Es consciente de que llueve'],
    ['Se queja que llueve', 'queismo', 'Se queja de que llueve'],
    ['La gente tampoco no ha hablado', 'double-negation', 'La gente tampoco ha hablado'],
    ['Pero todo y así vino', 'todo-y-asi', 'Pero aun así vino'],
    ['Hay la tele puesta', 'haber-article'],
    ['Vamos a ir a la nuestra', 'ir-a-la'],
    ['El agua fría es para ti'],
  ])('judges %s', (text, ...expected) => {
    expect(verdict(spanish, text)).toEqual(expected);
  });
});
