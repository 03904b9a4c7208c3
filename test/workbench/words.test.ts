import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDictionary } from '../../compiler/formalisms/shared/lexicon/read.js';
import { dictionaryResource } from '../../compiler/core/resource.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { Headwords } from '../../compiler/tools/shared/words/headwords.js';
import { proposeEntries } from '../../compiler/tools/workbench/words/propose.js';
import { faultsIn, parseEntries } from '../../compiler/tools/workbench/words/validate.js';
import { draftOf } from './bench.js';

const tags = (names: string) => names.replace(/(\w+)\.?/g, '<s n="$1"/>');
const pair = (left: string, right: string, r = '') =>
  `<e${r}><p><l>${left}</l><r>${right}</r></p></e>`;
const stem = (text: string, paradigm: string) => `<e><i>${text}</i><par n="${paradigm}"/></e>`;

function paradigm(name: string, ending: string, forms: Record<string, string>) {
  const entries = Object.entries(forms).map(([names, form]) => pair(form, ending + tags(names)));
  return `<pardef n="${name}">${entries.join('')}</pardef>`;
}

const PARADIGMS = [
  paradigm('libro__n', '', { 'n.m.sg': '', 'n.m.pl': 's' }),
  paradigm('casa__n', '', { 'n.f.sg': '', 'n.f.pl': 's' }),
  paradigm('lu/z__n', 'z', { 'n.f.sg': 'z', 'n.f.pl': 'ces' }),
  paradigm('artista__n', '', { 'n.mf.sg': '', 'n.mf.pl': 's' }),
  paradigm('am/ar__v', 'ar', { 'v.inf': 'ar', 'v.sg': 'a' }),
];

function open(entries: string[], direction: 'lr' | 'rl' = 'lr') {
  const definitions = 'n m f mf sg pl v inf GD'.replace(/\w+/g, '<sdef n="$&"/>');
  const text = `<dictionary><sdefs>${definitions}</sdefs><pardefs>${PARADIGMS.join('')}</pardefs>
    <section id="main" type="standard">\n${entries.join('\n')}</section></dictionary>`;
  const model = readDictionary(new SourceFile('x.dix', text), () => expect.unreachable());
  const [resource, headwords] = [dictionaryResource('x.dix', direction), new Headwords(model)];
  return { path: 'x.dix', bytes: Buffer.from(text), digest: '', resource, model, headwords };
}

const WORDS = open([
  ...['libro', 'perro', 'carro'].map((text) => stem(text, 'libro__n')),
  ...['casa', 'mesa'].map((text) => stem(text, 'casa__n')),
  stem('cru', 'lu/z__n'),
  stem('artista', 'artista__n'),
  stem('am', 'am/ar__v'),
]);
const LINKS = [
  pair(`casa${tags('n')}`, `mesa${tags('n')}`),
  pair(`artista${tags('n.mf')}`, `libro${tags('n.GD')}`, ' r="LR"'),
  pair(`artista${tags('n.mf')}`, `libro${tags('n.m')}`, ' r="RL"'),
];

const BILINGUAL = { lr: open(LINKS, 'lr'), rl: open(LINKS, 'rl') };

function propose(draft, direction: 'lr' | 'rl' = 'lr') {
  return proposeEntries(draft, { source: WORDS, bilingual: BILINGUAL[direction], target: WORDS });
}

describe('a proposal', () => {
  it('ranks paradigms by ending, and shows their forms', () => {
    const { source, target, xml } = propose(draftOf('voz', 'burro'));
    expect(source.choices[0].forms).toEqual([
      { surface: 'voz', tags: 'n.f.sg' },
      { surface: 'voces', tags: 'n.f.pl' },
    ]);
    expect(target.choices.map(({ id }) => id)).toEqual(['libro__n', 'casa__n', 'artista__n']);
    expect(xml).toEqual({
      source: '<e lm="voz"><i>vo</i><par n="lu/z__n"/></e>',
      bilingual: pair(`voz${tags('n.f')}`, `burro${tags('n.m')}`),
      target: '<e lm="burro"><i>burro</i><par n="libro__n"/></e>',
    });
  });

  it("marks a change of gender as the pair's other words do", () => {
    expect(propose(draftOf('dentista', 'burro')).xml.bilingual).toBe(
      LINKS.slice(1).join('\n').replaceAll('artista', 'dentista').replaceAll('libro', 'burro'),
    );
  });

  it('inflects a multiword inside', () => {
    const source = { lemma: 'echar de menos', category: 'v' };
    const { xml, ...proposal } = propose(draftOf('', '', { source, target: { lemma: 'añorar' } }));
    expect(proposal.source.choices[0].forms[1].surface).toBe('echa de menos');
    const tail = '<b/>de<b/>menos';
    expect(xml.source).toContain(`"am/ar__v"/><p><l>${tail}</l><r><g>${tail}</g></r></p>`);
    expect(xml.bilingual).toBe(pair(`echar<g>${tail}</g>${tags('v')}`, `añorar${tags('v')}`));
  });

  it('reuses an existing entry, and offers the way that is still free', () => {
    const { direction, notes, xml } = propose(draftOf('tabla', 'mesa'));
    expect([direction, xml.target]).toEqual(['forward', '']);
    expect(notes[0]).toBe('“mesa” translates as “casa” already, at line 3.');
    expect(xml.bilingual).toBe(pair(`tabla${tags('n')}`, `mesa${tags('n')}`, ' r="LR"'));
  });

  it('swaps the sides for a mode that reads from right to left', () => {
    expect(propose(draftOf('tabla', 'casa'), 'rl').xml.bilingual).toBe(
      pair(`casa${tags('n')}`, `tabla${tags('n')}`, ' r="RL"'),
    );
  });

  it('keeps typed text as text', () => {
    const piece = fc.constantFrom(...'<>&"\'ñ𝒜$', ']]>', '-->', '&amp;', '</e>', '$&');
    fc.assert(
      fc.property(fc.string({ unit: piece, minLength: 1 }), (text) => {
        const { xml } = propose(draftOf(text, 'burro', { comment: text }));
        const [entry, ...more] = parseEntries(xml.source, 'x.dix');
        expect([entry.attributes, more]).toEqual([{ lm: text, c: text }, []]);
        expect(entry.parts[0]).toMatchObject({ left: [text] });
      }),
      { numRuns: 100 },
    );
  });
});

describe('an edited entry', () => {
  it.each([
    ['<e><i>a</e>', 'malformed'],
    ['</section><section id="x" type="standard">', '"</section" cannot'],
    [`<!-- ${stem('a', 'libro__n')}`, '"<!--" cannot'],
    ['<e><re>a+</re></e>', '"<re" cannot'],
    ['text', 'inside an <e>'],
    [stem('a&#1;', 'libro__n'), 'cannot hold'],
    [stem('a\ud800', 'libro__n'), 'cannot hold'],
    [stem('a', 'absent'), 'absent'],
    [pair('a', `a${tags('absent')}`), 'absent'],
    [pair('a', 'a'), 'needs a tag'],
    [pair('a', `a${tags('n')}`, ' r="up"'), '"LR" or "RL"'],
    [stem('perro', 'libro__n'), 'line 4 has this entry'],
  ])('is refused: %s', (xml, message) => {
    expect(faultsIn(xml, WORDS).at(0)?.message).toContain(message);
  });
});
