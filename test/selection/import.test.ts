import fc from 'fast-check';
import { expect, it } from 'vitest';
import { emitSelection } from '../../compiler/formalisms/selection/emit.js';
import { importSelectionRules } from '../../compiler/formalisms/selection/import.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { loadStages } from '../support/stage.js';

const TAGS = ['select', 'skip', 'ANY_TAG', '$', 'n', '1'];
const number = (value: number) => (value < 0x40 ? [value] : [0x40 | (value >> 8), value & 0xff]);
const string = (text: string) => [
  text.length,
  ...[...text].flatMap((each) => number(each.charCodeAt(0))),
];
const symbol = (text: string) =>
  number(
    TAGS.length +
      (text.length > 1 ? -TAGS.indexOf(text.slice(1, -1)) - 1 : text.charCodeAt(0) || 0),
  );

/** The file that lrx-comp makes of: after `a` with any tags, select `y<n>` for `b<n>`. */
function compiledRule() {
  const recogniser = ['y:', '<n>:'];
  const main = 'a: <ANY_TAG>: <$>:<$> :<skip> b: <n>: <$>:<$> :<select> :y :<n> <$>:<$> :<1>'.split(
    ' ',
  );
  const pairs = [...new Set([':', ...recogniser, ...main])];
  const chain = (path: string[]) => {
    const states = [...path, undefined].map((pair, state) => {
      const loop = path[state - 1] === '<ANY_TAG>:' ? [[pairs.indexOf(path[state - 1]), 0]] : [];
      const arcs = pair === undefined ? [] : [...loop, [pairs.indexOf(pair), 1]];
      return [
        arcs.length,
        ...arcs.flatMap(([label, step], index) => [label - (arcs[index - 1]?.[0] ?? 0), step]),
      ];
    });
    return [0, 1, path.length, states.length, ...states.flat()];
  };
  return Uint8Array.from([
    ...[TAGS.length, ...TAGS.flatMap(string)],
    ...[pairs.length, ...pairs.flatMap((pair) => pair.split(':').flatMap(symbol))],
    ...[1, ...string('<select>y<n>'), ...chain(recogniser)],
    ...[...string('main'), ...chain(main)],
    ...[1, 0, 0, 0, 0, 0, 0, 0, ...new Uint8Array(Float64Array.of(1).buffer)],
  ]);
}

it('runs compiled rules', async () => {
  const { run } = await loadStages('lrx-proc a.bin', { 'a.bin': compiledRule() });
  expect(run('^a<v><x>/a$ ^b<n>/x<n>/y<n>$ ^b<n>/x<n>/y<n>$')).toBe(
    '^a<v><x>/a$ ^b<n>/y<n>$ ^b<n>/x<n>/y<n>$',
  );
});

it('refuses every truncated file by name', () => {
  const bytes = compiledRule();
  for (let length = 0; length < bytes.length; length++) {
    expect(() => importSelectionRules(bytes.subarray(0, length), 'a.bin')).toThrow(
      /^a\.bin: error/,
    );
  }
});

it('compiles or refuses a mutated file, and does nothing else', () => {
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(edits, (changes) => {
      const bytes = compiledRule();
      for (const [place, value] of changes) bytes[place % bytes.length] = value;
      try {
        emitSelection(importSelectionRules(bytes, 'a.bin'), 'a.bin', false);
      } catch (cause) {
        expect(cause).toBeInstanceOf(CompileError);
      }
    }),
    { numRuns: 1500 },
  );
});
