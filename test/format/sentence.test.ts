import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatOfFile } from '../../runtime/document/file-kinds.js';
import { translateSentence, type SentencePart } from '../../runtime/format/sentence.js';

const reverse = (stream: string) => stream.split(' ').reverse().join(' ');

test('a protected word moves as a word, and takes no mark', () => {
  const marking = (stream: string) => reverse(stream).replace(/zq/g, '*zq');
  const parts: SentencePart[] = [{ word: '%s', like: 'unknown' }, { text: ' a ' }, { word: '{x}' }];
  expect(translateSentence(parts, marking)).toEqual({ text: '{x} a %s', keptWords: true });
});

test('a name that the rules inflect is tried again as an unknown word', () => {
  const inflecting = (stream: string) => reverse(stream).replace('Madrid', 'Madridissa');
  expect(translateSentence([{ text: 'in ' }, { word: '%s' }], inflecting).text).toBe('%s in');
});

test('the caller is told when the rules lose a word', () => {
  const dropping = (stream: string) => stream.replace(/\p{L}{4,}/gu, '');
  const parts = [{ text: 'a ' }, { word: '%s' }, { text: ' b' }];
  expect(translateSentence(parts, dropping)).toEqual({ text: 'a %s b', keptWords: false });
});

test('each protected piece comes once, however words are dropped, doubled or moved', () => {
  const texts = fc.array(fc.constantFrom(' ', 'a ', ' Madrid ', '#', 'b', ' 738 ', "'s ", ''));
  const classes = ['name', 'number', 'unknown'] as const;
  fc.assert(
    fc.property(texts, fc.array(fc.nat(12)), (between, picks) => {
      const parts = between.flatMap((text, index) => [
        { text },
        { word: `<${index}>`, like: classes[index % 3] },
      ]);
      const rules = (stream: string) => {
        const words = stream.split(' ');
        return picks.length % 2 ? reverse(stream) : picks.map((at) => words[at] ?? '').join(' ');
      };
      const found = translateSentence(parts, rules).text.match(/<\d+>/g) ?? [];
      expect(found.sort()).toEqual(between.map((_, index) => `<${index}>`).sort());
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['a.DOCM', 'PK\x03\x04', 'docx'],
  ['a.tex', '', 'latex'],
  ['a.svg', '<?xml', 'xml'],
  ['a.txt', '<html>', 'txt'],
  ['a.doc', '{\\rtf1', 'rtf'],
  ['page', '<!DOCTYPE html>', 'html'],
  ['README', '[a] b', 'txt'],
  ['a.bin', 'PK\x03\x04', undefined],
])('%s has its format', (name, start, format) => {
  expect(formatOfFile(name, Buffer.from(start, 'latin1'))).toBe(format);
});

test.each([
  ['a.doc', '\xd0\xcf\x11\xe0', 'Save it as .docx'],
  ['a.fodt', '<?xml', 'Save it as .odt'],
  ['scan', '%PDF-1.4', 'This is a PDF'],
  ['a.out', '\x7fELF\x02\x01', 'no text'],
  ['a.data', '{ "a": 1 }', 'data or code'],
])('%s is refused with a next step', (name, start, message) => {
  expect(() => formatOfFile(name, Buffer.from(start, 'latin1'))).toThrow(message);
});
