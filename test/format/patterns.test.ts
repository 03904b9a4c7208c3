import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildAutomaton, stateAfter } from '../../compiler/formalisms/shared/regex/automaton.js';
import { parsePattern } from '../../compiler/formalisms/shared/regex/parse-pattern.js';

function matcher(source: string, caseSensitive = true) {
  const table = buildAutomaton([parsePattern(source, caseSensitive)]);
  const step = (state: number, character: string) =>
    stateAfter(table, state, character.codePointAt(0)!);
  return (text: string) => table.states[[...text].reduce(step, table.start)][0] === 0;
}

test.each([
  ['"a*"+', 'a*a*', 'aa'],
  ['[][^]', '^', 'a'],
  ['[^]a]', '\n', ']'],
  ['[a-]', '-', 'b'],
  ['.', '😀', '\n'],
  ['\\x41\\101\\t\\q', 'AA\tq', 'AAtq'],
  ['[[:digit:][:upper:]]{2,}', 'A1B', 'A'],
  ['[[:^alpha:]]', '1', 'a'],
  ['[a-z]{-}[aeiou]', 'b', 'e'],
  ['a$b', 'a$b', 'ab'],
])('%s matches %j and not %j', (source, yes, no) => {
  expect([yes, no].map(matcher(source))).toEqual([true, false]);
});

test('a caseless class is folded before it is negated', () => {
  expect(['Xb', 'xA', 'xa'].map(matcher('x[^a]', false))).toEqual([true, false, false]);
});

test.each([
  ['(a', '")" is missing'],
  ['[a', '"]" is missing'],
  ['"a', 'quotation mark'],
  ['a b', 'must be quoted'],
  ['*a', 'nothing to repeat'],
  ['a|', 'is missing'],
  ['[z-a]', 'backwards'],
  ['a{3,2}', 'backwards'],
  ['{digit}', 'not defined'],
  ['(?i:a)', 'not supported'],
  ['a+/b+', 'trailing context'],
  ['(a{999}){999}', 'longer than'],
  ['('.repeat(5000), 'nests deeper'],
])('%# refuses a faulty pattern', (source, cause) => {
  expect(() => parsePattern(source, true)).toThrow(cause);
});

test('a DFA accepts what the same regular expression does', () => {
  const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('a', 'b', '[ab]', '[^a]', '.'),
      fc.tuple(tie('pattern'), tie('pattern')).map((parts) => parts.join('')),
      fc.tuple(tie('pattern'), tie('pattern')).map((parts) => `(${parts.join('|')})`),
      fc
        .tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{2}', '{0,2}', '{1,}'))
        .map(([body, repeat]) => `(${body})${repeat}`),
    ),
  }));
  const text = fc.string({ unit: fc.constantFrom(...'abc\n'), maxLength: 6 });
  fc.assert(
    fc.property(pattern, fc.array(text, { minLength: 20, maxLength: 20 }), (source, texts) => {
      const expected = new RegExp(`^(?:${source})$`);
      expect(texts.map(matcher(source))).toEqual(texts.map((each) => expected.test(each)));
    }),
  );
});
