import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadStages } from '../support/stage.js';
import { inPieces, linkFormats } from './support.js';

const unchanging = (await linkFormats(['txt']))();
const deformatter = await loadStages('apertium-destxt');

test.each([
  ['', '.[]'],
  ['a b\n', 'a b.[][\n]'],
  ['a  b\tc~d', 'a[  ]b[\t]c[~]d.[]'],
  ['a \n\n\nb\r\n\r\nc\r\nd ', 'a.[][ \n\n\n]b.[][\r\n\r\n]c[\r\n]d.[] '],
  ['[a]^$/\\@<>{}*#', '\\[a\\]\\^\\$\\/\\\\\\@\\<\\>\\{\\}*#.[]'],
])('%j becomes the stream %j', (text, stream) => {
  expect(deformatter.run(text)).toBe(stream);
});

test('any text comes back, however it is cut', () => {
  const unit = fc.constantFrom(...'aé😀 .[]\\@1^$~\n\r\0', '.[]', '[@1]', '\n\n');
  fc.assert(
    fc.property(
      fc.string({ unit, size: 'medium' }),
      fc.integer({ min: 1, max: 9 }),
      (text, size) => {
        expect(inPieces(unchanging, 'txt', text, size)).toBe(text);
      },
    ),
    { numRuns: 300 },
  );
});

test('a 10 MB line and a large blank come back', () => {
  const text = `${'some words '.repeat(1e6)}${' \t'.repeat(1e5)}end`;
  expect(inPieces(unchanging, 'txt', text, 65536) === text).toBe(true);
});

test('text comes out before the input ends', () => {
  expect(unchanging.createSession().write('one two\nthree ')).toContain('one two');
});
