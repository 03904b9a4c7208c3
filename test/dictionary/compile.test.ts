import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Workspace } from '../../compiler/build/workspace.js';
import { expandDictionary, formatForm } from '../../compiler/formalisms/shared/lexicon/expand.js';
import { loadDictionarySource } from '../../compiler/formalisms/shared/lexicon/load.js';
import { everyVariant } from '../../compiler/core/resource.js';
import { lineOf } from '../../compiler/core/source/source-file.js';
import { ACX, anyDictionary, compile, dix, entry, file, load } from './sources.js';
import { pair, pardef, pathsOf } from './sources.js';

const paths = (source: string, settings = {}, longest?: number) =>
  pathsOf(compile(source, settings), longest).sort();

function expand(source: string, names: string[] = []) {
  const dictionary = loadDictionarySource(file(source).path, new Workspace().createContext());
  return [...expandDictionary(dictionary, { variants: everyVariant(names) })];
}

const NOUN = pardef('noun', entry('', '{n}') + entry('s', '{n}{pl}'));

describe('compiling a dictionary', () => {
  it('accepts just the forms that it expands to', () => {
    fc.assert(
      fc.property(anyDictionary(false), (source) => {
        const forms = expand(source).map(formatForm);
        expect(new Set(pathsOf(compile(source), Infinity))).toEqual(new Set(forms));
      }),
      { numRuns: 100 },
    );
  });

  it('orders analyses by where their symbol pairs are first seen', () => {
    const source = dix(entry('b', 'b{v}') + entry('a', 'a{n}') + entry('a', 'a{v}'));
    expect(pathsOf(compile(source))).toEqual(['b:b<v>', 'a:a<v>', 'a:a<n>']);
  });

  it('spells markers, and keeps morpheme boundaries on request', () => {
    const source = dix(`<e>${pair('<a/>a<m/>b', 'a<j/>b<g><b/>c</g>')}<ig>𐅀</ig></e>`);
    expect(paths(source)).toEqual(['~ab𐅀:a+b# c#𐅀']);
    expect(paths(source, { keepBoundaries: true })).toEqual(['~a>b𐅀:a+b# c#𐅀']);
  });

  it('reads any spelling of XML', () => {
    const body = `<e lm='a>b'><!-- </e> --><i>a&amp;&#98;<![CDATA[<]]>&c;<s n = 'n' ></s></i></e>`;
    const source = `<!DOCTYPE dictionary [<!ENTITY c "c">]><!-- <section> -->${dix(body)}`;
    expect(paths(source)).toEqual(['a&b<c<n>:a&b<c<n>']);
  });

  it('selects entries by direction and variant', () => {
    const marks = ['r="LR"', 'r="RL"', 'i="yes"', 'v="x y"', 'vl="x"', 'vr="x"', 'alt="x"'];
    const entries = marks.map((mark, index) => `<e ${mark}><i>${index}</i></e>`).join('');
    const source = dix(`${entries}<group alt="y"><e><i>7</i></e></group>`);
    const selected = (direction: string, ...names: string[]) =>
      paths(source, { direction, variants: everyVariant(names) })
        .map((path) => path[0])
        .join('');
    expect([selected('lr'), selected('rl'), selected('lr', 'z')]).toEqual(['034', '135', '04']);
    expect([selected('lr', 'x'), selected('rl', 'y', 'z')]).toEqual(['03456', '1357']);
  });

  it('keeps default translations alone, unless told otherwise or none is marked', () => {
    const source = dix(entry('a', 'b', 'slr="b D"') + entry('a', 'c', 'slr="c"'));
    expect(paths(source)).toEqual(['a:b']);
    expect(paths(source, { direction: 'rl' })).toEqual(['b:a', 'c:a']);
    expect(paths(source, { allTranslations: true })).toEqual(['a:b', 'a:c']);
    expect(paths(dix(entry('a', 'c', 'slr="1"')))).toEqual(['a:c']);
  });

  it('gives a shared arc the weight of its first entry', () => {
    const source = dix(entry('a', 'b', 'w="2"') + entry('ac', 'bc', 'w="0.5"'));
    expect(paths(source)).toEqual(['a:b 2', 'ac:bc 2.5']);
  });

  it('compiles regular expressions', () => {
    const source = dix('<e><re>a(b|[c-d]\\+)?e*</re></e>');
    const inputs = paths(source, {}, 3).map((path) => path.split(':')[0]);
    expect(inputs.sort()).toEqual(['a', 'ab', 'abe', 'ac+', 'ad+', 'ae', 'aee']);
  });

  it('reads equivalent characters, from left to right only', () => {
    const acx = file(ACX, 'test.acx');
    expect(paths(dix(entry('c', 'c')), { acx })).toEqual(['c:c', 'k:c', 'ç:c']);
    expect(paths(dix(entry('c', 'c')), { acx, direction: 'rl' })).toEqual(['c:c']);
  });

  it('instantiates metaparadigms', () => {
    const meta = pardef('m', `<e><i>e<prm/></i>${pair('<prm2/>', '<sa/>')}</e>`);
    const uses = ['', 'prm="x" prm2="y"', 'sa="v"'].map((rest) => `<e><par n="m" ${rest}/></e>`);
    const source = dix(uses.join(''), meta);
    expect(paths(source)).toEqual(['e:e', 'e:e<v>', 'exy:ex']);
    expect(expand(source).map(formatForm)).toEqual(['e:e', 'exy:ex', 'e:e<v>']);
  });

  it('knows an instance by the name that the stylesheets give it', () => {
    const entries = '<e><i>a</i><par n="m__x"/></e><e><par n="m" prm="x"/></e>';
    expect(paths(dix(entries, pardef('m', '<e><i><prm/></i></e>')))).toEqual(['ax:ax', 'x:x']);
  });

  it('adds a repeated paradigm to the minimal form of the first', () => {
    const paradigms =
      pardef('p', '<e><i>a</i></e><e><i>b</i></e>') + pardef('p', '<e><i>ac</i></e>');
    expect(paths(dix('<e><par n="p"/></e>', paradigms))).toEqual(['a:a', 'ac:ac', 'b:b', 'bc:bc']);
  });

  it('repeats the wildcards of separable rules, and ends each with a boundary', () => {
    const source = dix('<e><i>a<t/></i></e>').replace('<dictionary', '$& type="separable"');
    const inputs = paths(source, {}, 3).map((path) => path.split(':')[0]);
    expect(inputs).toEqual(['a<ANY_TAG>', 'a<ANY_TAG><$>', 'a<ANY_TAG><ANY_TAG>']);
  });
});

describe('expanding a dictionary', () => {
  it("tells each form's direction and entry", () => {
    const source = dix(`<e lm="a"><i>a</i><par n="noun"/></e>\n${entry('b', 'a', 'r="LR"')}`, NOUN);
    const forms = expand(source).map((form) => [
      formatForm(form),
      form.entry.attributes.lm,
      lineOf(form.entry),
    ]);
    expect(forms).toEqual([
      ['a:a<n>', 'a', 8],
      ['as:a<n><pl>', 'a', 8],
      ['b:>:a', undefined, 9],
    ]);
  });

  it("escapes text and patterns, and reads but does not write another variant's entries", () => {
    const source = dix(`<e v="x"><i>a/b</i></e><e><re>a+\\*</re></e>`);
    const pattern = '__REGEXP__a\\+\\*';
    expect(expand(source).map(formatForm)).toEqual(['a\\/b:>:a\\/b', `${pattern}:${pattern}`]);
    expect(formatForm(expand(source, ['x'])[0])).toBe('a\\/b:a\\/b');
  });
});

describe('combining dictionaries', () => {
  it('trims an analyser to what can be translated, through clitics and multiwords', () => {
    const analyses = ['a{n}{pl}', 'a{v}', 'b{v}<j/>a{n}<g><b/>c</g>', 'b{v}<g><b/>a</g>'];
    const analyser = file(dix(analyses.map((analysis) => entry('x', analysis)).join('')));
    const bilingual = file(dix(entry('a{n}', 'y') + entry('b<g><b/>c</g>{v}', 'z')));
    const trimmed = load({ kind: 'lt-trim', analyser, bilingual });
    expect(pathsOf(trimmed).sort()).toEqual(['x:a<n><pl>', 'x:b<v>+a<n># c']);
  });

  it('lets a multiword with no tags take one tag only', () => {
    const analyser = file(dix(entry('x', 'a{n}<g>b</g>') + entry('y', 'a{n}{pl}<g>b</g>')));
    const bilingual = file(dix(entry('a<g>b</g>', 'z')));
    expect(pathsOf(load({ kind: 'lt-trim', analyser, bilingual }))).toEqual(['x:a<n>#b']);
  });

  it('appends sections, with their own tags', () => {
    const first = file(dix(entry('a', 'a{n}')));
    const second = file(dix(entry('b', 'b{x}'), '', ['x']).replace('main', 'more'));
    expect(pathsOf(load({ kind: 'lt-append', first, second }))).toEqual(['a:a<n>', 'b:b<x>']);
  });

  it('composes whole paths, or optionally their ends', () => {
    const first = file(dix(entry('a', 'b') + entry('ca', 'cb')));
    const second = file(dix(entry('b', 'x') + entry('a', 'y')));
    const compose = (inverted: boolean, anywhere: boolean) =>
      pathsOf(load({ kind: 'lt-compose', first, second, inverted, anywhere })).sort();
    expect(compose(false, false)).toEqual(['a:x']);
    expect(compose(true, true)).toEqual(['a:b', 'ca:cb', 'cy:cb', 'y:b']);
  });
});

describe('AT&T text', () => {
  it('is split into words and punctuation', () => {
    const text = '0\t1\tab\ta\t1.5\n1\t2\t@0@\t<n>\n0\t2\t.\t.\n2\n';
    const dictionary = load(file(text, 'test.att'));
    const names = dictionary.sections.map(({ name }) => name);
    expect(names).toEqual(['main@standard', 'final@inconditional']);
    expect(pathsOf(dictionary)).toEqual(['ab:a<n> 1.5', '.:.']);
    expect(dictionary.letters).toBe('ABab');
  });
});
