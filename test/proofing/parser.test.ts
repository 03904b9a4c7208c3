import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadAnalyser } from '../../compiler/tools/shared/load-cascade.js';
import { cascadeFolder, grammar } from './support.js';

const parser = await loadAnalyser({ dir: cascadeFolder(), modes: ['parse'] });

const forms = (text: string) => parser.analyse(text).map(({ form }) => form);
const sentences = (text: string) =>
  parser
    .analyse(text)
    .map(({ sentence }) => sentence)
    .join('');

describe('preprocessing', () => {
  it('splits contractions, also inside a multiword, and keeps the written form', () => {
    expect(parser.analyse('Del gat dins  del cafè')).toMatchObject([
      { form: 'De', written: 'Del', offset: 0 },
      { form: 'el', written: 'Del', offset: 0 },
      { form: 'gat' },
      { form: 'dins de', written: 'dins  del', offset: 8 },
      { form: 'el', written: 'del', offset: 14 },
      { form: 'cafè' },
    ]);
  });

  it('gives each clitic its own place', () => {
    expect(parser.analyse('dona-me’l')).toMatchObject([
      { form: 'dona', offset: 0, length: 4 },
      { form: '-me', offset: 4, length: 3 },
      { form: "'l", written: '’l', readings: [{ lemma: 'el' }] },
    ]);
  });

  it.each([
    ['col.legi', 'col·legi'],
    ['COL.LEGI', 'COL·LEGI'],
    ['cafe\u0300', 'cafè'],
    ['ca\u00adsa', 'casa'],
  ])('reads %s as %s', (written, form) => {
    expect(parser.analyse(written)).toMatchObject([{ form, written, kind: 'word' }]);
  });

  it.each([
    ['3 de maig de 2020', 'date'],
    ['2020-05-03', 'date'],
    ['3/5/20', 'date'],
    ['1.200,50', 'number'],
    ['3,5 %', 'number'],
    ['1r', 'number'],
    ['https://example.org/a?b=1', 'address'],
    ['miquel.lopez@example.org', 'address'],
    ['Pere', 'name'],
    ['Xirgu', 'name'],
    ['U.P.F.', 'abbreviation'],
    ['xirgu', 'unknown'],
  ])('takes %s for one %s', (form, kind) => {
    expect(parser.analyse(`(${form})`).slice(1, -1)).toMatchObject([{ form, kind }]);
  });

  it('ends sentences, but not at an abbreviation or a wrapped line', () => {
    expect(sentences('El Sr. Pere. La casa')).toBe('111122');
    expect(sentences('gats, etc. La casa')).toBe('11122');
    expect(sentences('«El gat.» La casa? El gat')).toBe('1111122233');
    expect(sentences('la casa de\nPere\nEl gat')).toBe('111122');
    expect(forms('el.La')).toEqual(['el', '.', 'La']);
  });

  it('counts paragraphs, whatever the line ends', () => {
    const tokens = parser.analyse('\n\ngat\r\ngat\r\n \r\n\r\ngat\0gat');
    expect(tokens.map(({ paragraph }) => paragraph)).toEqual([1, 1, 2, 3]);
  });

  it('covers all that is written, in order, with true offsets', () => {
    const pieces = fc.oneof(
      fc.constantFrom('del', ' ', '\n', 'l.l', "l'", 'dins del', 'e\u0301', '.', 'Sr.', '\ud83d'),
      fc.constantFrom(...'^$/<>[]{}\\@*+#"~'),
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 12 }), (parts) => {
        const text = parts.join('');
        let [reached, gaps] = [0, ''];
        for (const { offset, length, written, readings } of parser.analyse(text)) {
          expect(text.slice(offset, offset + length)).toBe(written);
          expect(length * readings.length).toBeGreaterThan(0);
          gaps += text.slice(reached, offset);
          reached = offset + length;
        }
        expect(gaps + text.slice(reached)).toMatch(/^[\s\p{Cc}\p{Cf}]*$/u);
      }),
      { numRuns: 400 },
    );
  });

  it('keeps the characters that the stream reserves', () => {
    const lemmas = parser.analyse('^ / < \\ # @').map(({ readings }) => readings[0].lemma);
    expect(lemmas).toEqual(['^', '/', '<', '\\', '#', '@']);
  });
});

describe('the output', () => {
  it('is vertical text, with the functions as the report spells them', () => {
    expect(parser.analyse('el gat ràpidament', { format: 'cg' })).toBe(
      '"<el>"\n\t"el" det m sg @DN>\n"<gat>"\n\t"gat" n m sg @Subj @CD\n' +
        '"<ràpidament>"\n\t"ràpidament" adv guess @<AA/A\n\n',
    );
  });

  it('is CoNLL-U, with a range for a contraction', () => {
    expect(parser.analyse('del gat.', { format: 'conllu' }).replaceAll('\t', ' ')).toBe(`# newpar
# sent_id = 1
# text = del gat.
1-2 del _ _ _ _ _ _ _ _
1 de de ADP pr _ _ _ _ Function=@<CN|TokenRange=0:3
2 el el DET det.m.sg Gender=Masc|Number=Sing _ _ _ Function=@DN>|TokenRange=0:3
3 gat gat NOUN n.m.sg Gender=Masc|Number=Sing _ _ _ Function=@<P|SpaceAfter=No|TokenRange=4:7
4 . . PUNCT sent _ _ _ _ TokenRange=7:8

`);
  });

  it.each(['', 'el gat. La casa'])('is JSON for "%s"', (text) => {
    expect(JSON.parse(parser.analyse(text, { format: 'json' }))).toEqual(parser.analyse(text));
  });

  it('has no other format', () => {
    expect(() => parser.analyse('gat', { format: 'xml' as 'cg' })).toThrow(/json, cg, conllu/);
  });
});

it('refuses a grammar that removes a word', async () => {
  const dir = cascadeFolder({ 'functions.rlx': grammar('REMCOHORT (det) ;') });
  const lossy = await loadAnalyser({ dir, modes: ['parse'] });
  expect(() => lossy.analyse('gat. El gat')).toThrow(/removed a word in the sentence at offset 5/);
});
