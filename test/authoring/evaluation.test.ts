import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluateTranslator } from '../../compiler/tools/eval/evaluate.js';
import { chrF, editDistance, wordErrorRate } from '../../compiler/tools/eval/metrics.js';
import { loadMode } from '../../compiler/build/load-mode.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { pairsmith } from '../support/command.js';
import { tinyPair } from '../support/tiny-pair.js';

const [SOURCE, REFERENCE] = ['niño rojo\nsol, sol mar casa\n', 'red child\nsun, sol mar house\n'];
const dir = tinyPair({ 'source.txt': SOURCE, 'reference.txt': REFERENCE });
const { translator } = await loadMode({ dir });
const score = (source: string, reference: string) =>
  evaluateTranslator(translator, new SourceFile('s', source), new SourceFile('r', reference));

describe('the metrics', () => {
  it('counts word edits against the length of the reference', () => {
    expect(
      wordErrorRate([
        ['a x c d e', 'a b c e'],
        ['', 'f'],
      ]),
    ).toBe(60);
  });

  it('has an edit distance that is a metric', () => {
    const words = fc.array(fc.constantFrom('a', 'b', 'c'));
    fc.assert(
      fc.property(words, words, words, (one, other, via) => {
        const distance = editDistance(one, other);
        expect(distance).toBe(editDistance(other, one));
        expect(distance === 0).toBe(one.join() === other.join());
        expect(distance).toBeLessThanOrEqual(editDistance(one, via) + editDistance(via, other));
      }),
    );
  });

  it('averages chrF over the orders that both sides have, and ignores white space', () => {
    // Precision is 1, and recall the mean of 2/3 and 1/2.
    expect(chrF([['a b', 'abc']])).toBeCloseTo((100 * 5 * (7 / 12)) / (4 + 7 / 12));
    expect(chrF([['a😀bcdefg', 'a😀bcd efg']])).toBeCloseTo(100);
    expect(chrF([['', 'abc']])).toBe(0);
  });
});

describe('eval', () => {
  it('gives coverage, unknown words, scores and rule counts', () => {
    const result = score(SOURCE, REFERENCE);
    expect(result).toMatchObject({ lines: 2, words: 6, coverage: 50, wer: 100 / 6 });
    expect(result.unknownWords).toEqual([
      { word: 'sol', count: 2 },
      { word: 'mar', count: 1 },
    ]);
    expect(result.rules).toMatchObject([{ rule: 'adjective first', line: 9, count: 1 }]);
  });

  it.each([
    ['unaligned-reference', 'one\ntwo'],
    ['segment-too-long', 'a '.repeat(10_001)],
  ])('reports %s', (code, reference) => {
    const diagnostics = [expect.objectContaining({ code })];
    expect(() => score('casa', reference)).toThrow(expect.objectContaining({ diagnostics }));
  });

  it('prints them', () => {
    const args = [
      'eval',
      '--mode',
      'aa-bb',
      '--source',
      'source.txt',
      '--reference',
      'reference.txt',
    ];
    expect(pairsmith(args, '', { cwd: dir }).stdout).toMatch(
      /50.00% \(3 of 6 words\)\nWER +16.67%/,
    );
  });
});
