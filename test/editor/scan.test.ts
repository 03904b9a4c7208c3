import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { BUILT_IN } from '../../compiler/formalisms/registry.js';

const supportOf = (name: string) => BUILT_IN.sourceKindOf(name).loadEditor();

// A definition is marked with "!".
it.each([
  [
    'x.dix',
    '<!-- <s n="no"/> --><sdef n="n"/><par n=\'a&amp;b\' sa="f"/>',
    'tag n!, paradigm a&b, tag f',
  ],
  ['x.lsx', '<pardef n="p"><e><s n="n"/></e></pardef>', 'paradigm p!, tag n'],
  [
    'x.t2x',
    '<def-var n="v"/><rule c="a > b"><clip part="g"/><lit-tag v="n.*.pl"/>',
    'variable v!, attribute g, tag n, tag pl',
  ],
  [
    'x.lrx',
    '<def-seq n="s"></def-seq><seq n="s"/><match tags="n.*"/>',
    'sequence s!, sequence s, tag n',
  ],
  ['x.arx', '<def-cat n="c"><cat-item has-tags="n pl"/></def-cat>', 'category c!, tag n, tag pl'],
  ['x.tsx', '<def-label name="N"/><label-item label="N"/>', 'label N!, label N'],
  ['x.crx', '<match tags="np.*"/>', 'tag np'],
  ['x-format.xml', '<define name="a" regexp="{b}{2}"/>', 'pattern a!, pattern b'],
  ['x.trf', 'catlex noun := "<n>"; # noun\ndetecta noun', 'category noun!, tag n, category noun'],
  [
    'x.rlx',
    'LIST A = (p1 "a") pl ; SECTION "<x>" SELECT:r (pr) IF (NOT -1* $$A BARRIER (p3) LINK p A) ((1 A) OR (T:t)) ;',
    'set A!, tag p1, tag pl, tag pr, set A, tag p3, set A, set A, template t',
  ],
  [
    'x.rtx',
    'g = m f ; n: _.g ; NP: _ ; NP -> %n.$g de@pr { 1[g=m] } ; ! n',
    'attribute g!, tag m, tag f, tag n!, attribute g, phrase NP!, phrase NP, tag n, attribute g, tag pr, attribute g, tag m',
  ],
  [
    'x.lexc',
    'Multichar_Symbols %<n%>\nLEXICON Root\na%;%<n%>:a N "gloss" ; ! c\n# ;',
    'tag n!, lexicon Root!, tag n, lexicon N',
  ],
  [
    'x.lexd',
    'PATTERNS\nA(1)[x] :B? [<n>:] # c\nLEXICON A(2)\na<v> b\nALIAS A B',
    'lexicon A, lexicon B, tag n, lexicon A!, tag v, lexicon A, lexicon B!',
  ],
  ['x.twol', 'Alphabet a ; Sets V = a ; Rules "r" a:b <=> :V _ ;', 'set V!, rule r!, set V'],
])('finds the names of %s', async (name, text, expected) => {
  const { mentions } = (await supportOf(name)).scan(text);
  expect(
    mentions.map(({ kind, name, body }) => `${kind} ${name}${body ? '!' : ''}`).join(', '),
  ).toBe(expected);
});

it('scans any cut of a real file, with each name at its place', async () => {
  const files = ['spa-cat', 'nld-spa'].flatMap((pair) =>
    readdirSync(join(PACKAGE_ROOT, 'pairs', pair))
      .filter((name) => BUILT_IN.sourceKindOf(name))
      .map((name) => [name, readFileSync(join(PACKAGE_ROOT, 'pairs', pair, name), 'utf8')]),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.nat(),
      fc.nat(600),
      async ([name, whole], from, length) => {
        const text = whole.slice(from % whole.length).slice(0, length);
        const support = await supportOf(name);
        const { mentions } = support.scan(text);
        for (const each of mentions) expect(text.slice(each.start, each.end)).toBe(each.name);
        const definitions = mentions.filter(({ body }) => body);
        expect(support.definitionsIn?.(text) ?? definitions).toEqual(definitions);
      },
    ),
    { numRuns: 200 },
  );
});

it('has the VS Code extension claim every ending of a source', () => {
  const { contributes } = JSON.parse(
    readFileSync(join(PACKAGE_ROOT, 'templates/vscode/package.json'), 'utf8'),
  );
  const claimed = contributes.languages.flatMap(({ extensions }) => extensions);
  const endings = BUILT_IN.sources.flatMap((kind) => (kind.loadEditor ? kind.endings : []));
  // The extension knows these two by their names.
  expect(endings.filter((ending) => !claimed.includes(`.${ending}`)).sort()).toEqual([
    'format.xml',
    'tsx',
  ]);
});
