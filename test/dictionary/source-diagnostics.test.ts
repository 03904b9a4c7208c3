import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tidyDiagnostics } from '../../compiler/core/source/tidy.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { expandDictionary } from '../../compiler/formalisms/shared/lexicon/expand.js';
import {
  loadDictionary,
  loadDictionarySource,
} from '../../compiler/formalisms/shared/lexicon/load.js';
import { everyVariant, type Resource } from '../../compiler/core/resource.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { anyDictionary, dix, entry, file, pardef, recipe } from './sources.js';

/** Each diagnostic as its code and its line. */
function diagnose(resource: Resource, linting = false) {
  const context = new Workspace({ linting }).createContext();
  const found = context.footprint.diagnostics;
  try {
    loadDictionary(resource, context);
  } catch (cause) {
    if (!(cause instanceof CompileError)) throw cause;
    found.push(...cause.diagnostics);
  }
  return tidyDiagnostics(found).map(({ code, line }) => (line ? `${code} ${line}` : code));
}

const uses = (...names: string[]) => `<e>${names.map((name) => `<par n="${name}"/>`).join('')}</e>`;

/** Paradigms `p0` to `pN` on one line, each made of the one before by `body`. */
function chain(count: number, body: (previous: string) => string) {
  const links = Array.from({ length: count }, (_, at) => pardef(`p${at + 1}`, body(`p${at}`)));
  const first = pardef('p0', '<e><i>a</i></e><e><i>b</i></e>');
  return dix(uses(`p${count}`), [first, ...links].join('').replaceAll('\n', ''));
}

describe('a faulty dictionary', () => {
  it.each([
    ['malformed-xml 4', dix('<e><i>a</e>')],
    ['malformed-xml 4', dix('<e><i>a & b</i></e>')],
    ['malformed-xml 4', dix('<e lm=a><i>a</i></e>')],
    ['malformed-xml 5', dix(entry('a', 'b')).replace('</dictionary>', '</dictionry>')],
    ['wrong-root 1', '<transfer></transfer>'],
    ['missing-attribute 3', dix('').replace('id="main"', '')],
    ['unexpected-element 4', dix('<e><i>a<x/></i></e>')],
    ['stray-text 4', dix('<e>a<i>b</i></e>')],
    ['incomplete-pair 4', dix('<e><p><l>a</l></p></e>')],
    ['undefined-symbol 5', dix('<e><i>a\n<s n="x"/></i></e>')],
    ['undefined-paradigm 4', dix(uses('p'))],
    ['paradigm-used-early 3', dix('', pardef('p', uses('q')) + pardef('q', entry('a', 'a')))],
    ['paradigm-cycle 3', dix('', pardef('p', uses('p')))],
    ['paradigm-cycle 3', dix('', pardef('p', uses('q')) + pardef('q', uses('p')))],
    ['paradigms-too-deep 2', chain(300, uses)],
    ['invalid-entry-pattern 4', dix('<e><re>(a</re></e>')],
    ['invalid-entry-pattern 4', dix(`<e><re>${'('.repeat(9000)}</re></e>`)],
    ['invalid-entry-weight 4', dix(entry('a', 'b', 'w="heavy"'))],
    ['epsilon-loop 4', dix(entry('', 'b'))],
    ['epsilon-loop 4', dix('<e><re>a*</re></e>')],
    ['leading-blank 4', dix(entry('<b/>a', 'b'))],
    ['separable-only 4', dix(entry('a<t/>', 'b'))],
    ['invented-wildcard 4', dix(entry('a', 'a<t/>')).replace('>', ' type="separable">')],
    ['dictionary-too-large 4', dix(`<e><re>[ab]*a${'[ab]'.repeat(25)}</re></e>`)],
    ['malformed-att 2', '0\t1\ta\ta\n1\tx\ta\ta\n'],
    ['att-epsilon-loop 2', '0\t1\t@0@\ta\n1\t0\t@0@\ta\n'],
  ])('gets %s', (expected, source) => {
    expect(diagnose(file(source))).toEqual([expected]);
  });

  it('gets all its errors in one run, but none for an entry that is left out', () => {
    const entries = [entry('a', '{x}'), '<x/>\n', entry('', 'a'), entry('a', '{y}', 'i="yes"')];
    expect(diagnose(file(dix(entries.join(''))))).toEqual([
      'undefined-symbol 4',
      'unexpected-element 5',
      'epsilon-loop 6',
    ]);
  });

  it('never gets anything but a diagnostic, wherever it is cut', () => {
    fc.assert(
      fc.property(anyDictionary(true), fc.nat(), fc.nat(9), (source, seed, length) => {
        const start = seed % source.length;
        const damaged = source.slice(0, start) + source.slice(start + length);
        expect(() => diagnose(file(damaged), true)).not.toThrow();
      }),
      { numRuns: 100 },
    );
  });

  it('is not expanded past the limit', () => {
    const { path } = file(chain(5, (previous) => uses(previous, previous)));
    const dictionary = loadDictionarySource(path, new Workspace().createContext());
    const forms = expandDictionary(dictionary, { variants: everyVariant([]) });
    expect(() => forms.next()).toThrow(/more than the limit of \d+ forms/);
  });
});

describe('a faulty recipe', () => {
  const [first, second] = [entry('a', 'b'), entry('c', 'd')].map((each) => file(dix(each)));
  const acx = file('<analysis-chars><char value="ab"/></analysis-chars>', 'test.acx');
  it.each<[string, Resource]>([
    ['not-one-character 1', recipe(first.path, { acx })],
    ['nothing-in-common', { kind: 'lt-trim', analyser: first, bilingual: second }],
    ['section-replaced', { kind: 'lt-append', first, second }],
    [
      'not-a-dictionary',
      { kind: 'train-tagger', definition: first, corpus: first, analyser: first },
    ],
  ])('gets %s', (expected, resource) => {
    expect(diagnose(resource)).toEqual([expected]);
  });
});

describe('checking a dictionary', () => {
  const twice = pardef('p', entry('a', 'a')).repeat(2);
  it.each([
    ['duplicate-entry 5', dix(entry('a', 'b', 'lm="a"') + entry('a', 'b'))],
    ['duplicate-symbol 1', dix(entry('a', '{n}'), '', ['n', 'n'])],
    ['duplicate-paradigm 5', dix(uses('p'), twice)],
    ['unused-paradigm 2', dix('', pardef('p', entry('a', 'a')))],
    ['unused-symbol 1', dix(entry('a', '{n}'))],
    ['invalid-dictionary-markup 4', dix(entry('a', 'b', 'r="lr"'))],
    ['invalid-dictionary-markup 4', dix(entry('a', 'b', 'Alt="x"'))],
    ['invalid-dictionary-markup 4', dix(entry('a', '{n}', 'r="RL"'), '', [])],
    ['invalid-dictionary-markup 3', dix('').replace('standard', 'plain')],
  ])('finds %s, which a build does not look for', (expected, source) => {
    expect(diagnose(file(source), true)).toEqual([expected]);
    expect(diagnose(file(source))).toEqual([]);
  });

  it('is quiet on a healthy one', () => {
    const source = dix(entry('a', '{n}', 'r="LR"') + entry('a', '{n}', 'r="RL"'), '', ['n']);
    expect(diagnose(file(source), true)).toEqual([]);
  });
});
