import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Sieve } from '../../runtime/glossary/sieve.js';
import { TermIndex } from '../../runtime/glossary/term-index.js';
import { escapeText } from '../../runtime/stream/escapes.js';

it('lets a word that the sieve has pass in any case', () => {
  const word = fc.string({ unit: fc.constantFrom(...'aZéÉΣİя1+/<@.'), minLength: 1 });
  fc.assert(
    fc.property(word, (written) => {
      const sieve = new Sieve();
      sieve.add(written.toLowerCase());
      expect(sieve.passes(`${escapeText(written)}/x<n>`, 0)).toBe(true);
    }),
  );
  expect(new Sieve().passes('casa/casa<n>', 0)).toBe(false);
});

it('analyses a term only when a text has its first word', () => {
  const asked: string[] = [];
  const terms = ['red car', 'blue car', 'cars'].map((source) => ({
    source,
    target: 'x',
    place: '',
  }));
  const index = new TermIndex(terms, (stream) => {
    asked.push(stream);
    return stream.replace(/\w+/g, '^$&/$&<n>$$');
  });
  const sourcesAt = (unit: string) => index.openingAt(unit)?.terms.map(({ term }) => term.source);
  expect(sourcesAt('house/house<n>')).toBeUndefined();
  expect(sourcesAt('cars/car<n><pl>')).toEqual(['cars']);
  expect(sourcesAt('Reds/red<n><pl>')).toEqual(['red car']);
  expect(asked).toEqual(['red car ']);
});
