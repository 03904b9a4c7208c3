import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compose } from '../../compiler/automata/fst/compose.js';
import { composeIntersect } from '../../compiler/automata/fst/compose-intersect.js';
import { eliminateFlags } from '../../compiler/automata/fst/flags.js';
import { pathOf } from '../../compiler/automata/fst/operations.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { compileLexc } from '../../compiler/formalisms/morphology/lexc/compile.js';
import { readLexc } from '../../compiler/formalisms/morphology/lexc/read.js';
import { compileLexd } from '../../compiler/formalisms/morphology/lexd/compile.js';
import { readLexd } from '../../compiler/formalisms/morphology/lexd/read.js';
import { compileRegex } from '../../compiler/formalisms/morphology/regex/compile.js';
import { compileTwol } from '../../compiler/formalisms/morphology/twol/compile.js';
import { readTwol } from '../../compiler/formalisms/morphology/twol/read.js';
import { fault } from '../support/fault.js';
import { relationOf } from '../support/morphology.js';

const source = (text: string) => new SourceFile('/a', text);
const word = (text: string) => pathOf([...text].map((letter) => [letter, letter]));
const readFile = () => word('file');
const lexc = (text: string) =>
  relationOf(eliminateFlags(compileLexc(readLexc(source(text)), readFile)));
const lexd = (text: string) => relationOf(compileLexd(readLexd(source(text))));
const regex = (text: string) => compileRegex(source(text), { definitions: new Map(), readFile });
const outputs = (fst) => relationOf(fst, 20).map((pair) => pair.split(':')[1]);

function twol(rules: string, input: string, options = {}) {
  const text = `Alphabet a b c a:b a:c ; Sets S = b c ; Definitions D = c c ; Rules ${rules}`;
  return outputs(composeIntersect(word(input), compileTwol(readTwol(source(text)), options)));
}

describe('lexc', () => {
  it('follows continuations, with escapes, zeros and expressions', () => {
    const text = `Multichar_Symbols %<n%> Definitions V = x | y ;
      LEXICON Root a%0:b0c N "gloss" ; <V z> # ; ! a comment
      LEXICON N %<n%>: # ; :s # ;`;
    expect(lexc(text)).toEqual(['a0:bcs', 'a0<n>:bc', 'xz:xz', 'yz:yz']);
  });

  it('lets flag diacritics block paths', () => {
    const text = `Multichar_Symbols @P.F.x@ @R.F.x@ @D.F@ @U.F.y@
      LEXICON Root @P.F.x@a B ; b B ; LEXICON B @R.F.x@r # ; @D.F@d # ; @U.F.y@u # ;`;
    expect(lexc(text)).toEqual(['ar:ar', 'bd:bd', 'bu:bu']);
  });

  it('tells of all faults at once', () => {
    const text = 'LEXICON Root\na b c ;\nx # ;\nLEXICON Root\n';
    expect(() => lexc(text)).toThrow(fault('morphology-syntax', /a:2:5.*\n.*a:4:9/));
    expect(() => lexc(text)).toThrow(fault('lexicon-redefined', 'line 1'));
  });
});

describe('regular expressions', () => {
  it.each([
    ['a -> b || c _ .#.', 'acaca', ['acacb']],
    ['a (->) b', 'aa', ['aa', 'ab', 'ba', 'bb']],
    ['a -> b // b _', 'baa', ['bbb']],
    ['a -> b \\/ b _ b', 'baabab', ['bbbbbb']],
    ['a -> b \\/ a _ a', 'aaaa', ['aaba', 'abaa']],
    ['a -> b , b -> a', 'abz', ['baz']],
    ['a+ @-> x', 'aabaa', ['xbx']],
    ['a+ @> x', 'aab', ['xxb']],
    ['[a b | b c] ->@ x', 'abc', ['ax']],
    ['[..] -> x || a _ b', 'abb', ['axbb']],
    ['a -> %[ ... %]', 'ba', ['b[a]']],
    ['b <- a', 'b', ['a', 'b']],
    ['a => b _', 'ca', []],
    ['~$[a a] & $.b', 'aba', ['aba']],
    ['a:b .P. [a|c]:d', 'a', ['b']],
    ['{ab}:"x y" \\a^{1,2}', 'abzz', ['x yzz']],
  ])('%s', (text, input, expected) => {
    expect(outputs(compose(word(input), regex(text)))).toEqual(expected);
  });

  it('refuses what it cannot do, by name or by limit', () => {
    expect(() => regex('a ./. b')).toThrow(fault('morphology-unsupported', './.'));
    expect(() => regex('['.repeat(300))).toThrow(fault('morphology-too-deep'));
    expect(() => regex('a^99999999')).toThrow(fault('morphology-too-large'));
  });
});

describe('two-level rules', () => {
  it.each([
    ['"r" a:b <=> c _ ; "s" a:c /<= _ ;', 'aca', ['acb']],
    ['"r" a:b => c _ ; "s" a:b => b _ ; "t" a:c /<= _ ;', 'ba', ['ba', 'bb']],
    ['"r" a:b <=> S _ ; except D _ ; "s" a:c /<= _ ;', 'cacca', ['cbcca']],
    ['"r" a:X <=> X _ ; where X in S ;', 'baca', ['bbcc']],
    ['"r" a:X <=> Y _ ; where X in (b c) Y in (c b) matched ;', 'baca', ['bccb']],
    ['"r" 0:c <=> b _ b ;', 'bbz', ['bcbz']],
    ['"r" b:0 <=> .#. c/z _ ;', 'zczbb', ['zczb']],
  ])('%s', (rules, input, expected) => expect(twol(rules, input)).toEqual(expected));

  it('lets the narrower of two demands win only when asked', () => {
    const rules = '"wide" a:b <= c _ ; "narrow" a:c <= c c _ ;';
    expect(twol(rules, 'cca')).toEqual([]);
    expect(twol(rules, 'cca', { resolvesLeft: true })).toEqual(['ccc']);
  });

  it('agrees with a test of each place in turn', () => {
    const PAIRS = ['a:a', 'a:b', 'a:c', 'b:b', 'c:c'];
    const side = fc.array(fc.constantFrom('a:', ':b', 'c:c', 'a:b'), { maxLength: 2 });
    const input = fc.array(fc.constantFrom('a', 'a', 'b', 'c'), { maxLength: 4 });
    const operator = fc.constantFrom('=>', '<=', '<=>', '/<=');
    const property = fc.property(operator, side, side, input, (arrow, left, right, letters) => {
      const fits = (terms: string[], pairs: string[], start: number) =>
        terms.every((term, index) => pairs[start + index]?.includes(term));
      const holds = (pairs: string[]) =>
        pairs.every((pair, place) => {
          const inContext = fits(left, pairs, place - left.length) && fits(right, pairs, place + 1);
          if (pair !== 'a:b') return !(arrow[0] === '<' && inContext && pair[0] === 'a');
          return inContext ? arrow !== '/<=' : !arrow.endsWith('>');
        });
      const all = letters.reduce<string[][]>(
        (heads, letter) =>
          heads.flatMap((head) =>
            PAIRS.filter((it) => it[0] === letter).map((it) => [...head, it]),
          ),
        [[]],
      );
      const expected = all.filter(holds).map((pairs) => pairs.map((pair) => pair[2]).join(''));
      const rule = `"r" a:b ${arrow} ${left.join(' ')} _ ${right.join(' ')} ;`;
      expect(twol(rule, letters.join(''))).toEqual(expected.sort());
    });
    fc.assert(property, { numRuns: 150 });
  });

  it('compiles again only the rule that changed', () => {
    const grammar = (context: string) =>
      readTwol(source(`Alphabet a b c ; Rules "r" a:b <=> c _ ; "s" b:c <=> ${context} _ ;`));
    const cache = new Map();
    compileTwol(grammar('c'), {}, cache);
    const before = new Set(cache.values());
    const { tables } = compileTwol(grammar('c c'), {}, cache);
    expect([...cache.values()].filter((dfa) => before.has(dfa))).toHaveLength(2);
    expect(tables).toEqual(compileTwol(grammar('c c')).tables);
  });

  it('refuses a pair that nothing matches, and uneven variables', () => {
    expect(() => twol('"r" a:b => q: _ ;', '')).toThrow(fault('twol-empty-pair', 'q:?'));
    const uneven = '"r" X:Y => _ ; where X in (a) Y in (b c) matched ;';
    expect(() => twol(uneven, '')).toThrow(fault('twol-variables'));
  });
});

describe('lexd', () => {
  const LEXICONS = '\nLEXICON A\na[t]\nb:c\nLEXICON C(2)\nk l\nm n\nALIAS A B\n';

  it.each([
    ['C(1) [x] C(2)', ['kxl:kxl', 'mxn:mxn']],
    [':A [-] A:', ['-a:a-', '-b:c-']],
    ['A[t] B[-t]', ['ab:ac']],
    ['(A B)[t]', ['aa:aa', 'ab:ac', 'ba:ca']],
    ['[x] < A[t] > [y]|[z]', ['a:a', 'ay:ay', 'az:az', 'xa:xa', 'xay:xay', 'xaz:xaz']],
    ['C?(1) [x] C?(2)', ['kxl:kxl', 'mxn:mxn', 'x:x']],
    ['[/[a-b](c:d)?/]', ['a:a', 'ac:ad', 'b:b', 'bc:bd']],
  ])('%s', (pattern, expected) =>
    expect(lexd(`PATTERNS\n${pattern}${LEXICONS}`)).toEqual(expected),
  );

  it.each([
    ['Missing', 'no lexicon or pattern Missing'],
    ['A(2)', 'no column 2'],
    ['P\nPATTERN P\nA P', 'contains itself'],
  ])('refuses %s', (pattern, message) => {
    expect(() => lexd(`PATTERNS\n${pattern}${LEXICONS}`)).toThrow(fault('lexd-reference', message));
  });
});
