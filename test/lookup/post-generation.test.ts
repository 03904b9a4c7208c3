import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dix, ltProc } from './dictionaries.js';

const RULES = dix(['~de el :del ', "~la a:l'a", '~y i:e i', '~de ~:de ~', '~au:a le']);

describe('post-generation', async () => {
  const { run, runInPieces } = await ltProc('-p', RULES);

  it.each([
    ['contracts', 'x ~de el mar ~de ella', 'x del mar de ella'],
    ['copies case', '~La Amiga ~DE EL MAR', "L'amiga DEL MAR"],
    ['goes on in what an entry copied', '~de ~la amiga .', "de l'amiga ."],
    ['keeps blanks in their order', '~y[a]ir ~de[b]el\nmar', 'e[a]ir del[b]\nmar'],
    ['adds spaces', '~au[x]bord', 'a le[x]bord'],
    ['merges word-bound blanks', '[[b]]~la[[/]] [[i]]amiga[[/]]', "[[b; i]]l'amiga[[/]]"],
    ['leaves superblanks alone', '[~de el ] \\[ 😀', '[~de el ] \\[ 😀'],
    ['drops stray tags', 'se<gen> x', 'se x'],
    ['stops at a NUL', '~la\0amiga', 'la\0amiga'],
  ])('%s', (_, input, expected) => {
    expect(run(input)).toBe(expected);
  });

  it('gives the same output however the input is cut', () => {
    const parts = '~de|el|~la|a|~y|i|~au|~| | | |\n|[x]|[[b]]|[[/]]|\\/|<n>'.split('|');
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...parts), { maxLength: 20 }), (chosen) => {
        const text = chosen.join('');
        expect(runInPieces([...text])).toBe(run(text));
      }),
      { numRuns: 1000 },
    );
  });

  it('leaves the marks under -x', async () => {
    expect((await ltProc('-x', RULES)).run('~la amiga ~la casa')).toBe("l'amiga ~la casa");
  });

  it('transliterates inside words, however long', async () => {
    const { run } = await ltProc('-t', dix(['sh:š', 's:z', '😀:o', '/:-']));
    expect(run('Shush ss 😀😁 \\/\\$')).toBe('Šuš zz o😁 -\\$');
    expect(run('s'.repeat(100_000)) === 'z'.repeat(100_000)).toBe(true);
  });

  it('stops an entry that feeds itself', async () => {
    const { run } = await ltProc('-t', dix(['a:ba']));
    expect(() => run('a')).toThrow('keeps rewriting its own output');
  });
});
