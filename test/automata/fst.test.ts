import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compose } from '../../compiler/automata/fst/compose.js';
import { composeIntersect } from '../../compiler/automata/fst/compose-intersect.js';
import { loopWithoutInput, withWeightlessEpsilons } from '../../compiler/automata/fst/epsilons.js';
import { intersect, subtract } from '../../compiler/automata/fst/filter.js';
import * as operations from '../../compiler/automata/fst/operations.js';
import { replace } from '../../compiler/automata/fst/replace.js';
import { ruleSetOf } from '../../compiler/automata/fst/rule-set.js';
import { readHfst } from '../../compiler/formalisms/morphology/files/binary.js';
import { writeHfst } from '../../compiler/formalisms/morphology/files/write-binary.js';
import { relationOf } from '../support/morphology.js';

const { concatenate, crossProduct, invert, pathOf, repeat, unite } = operations;

type Path = [string, string][];

const anySymbol = fc.constantFrom('', 'a', 'b');
const anyPaths = fc.array(fc.array(fc.tuple(anySymbol, anySymbol), { maxLength: 3 }), {
  maxLength: 5,
});
const fstOf = (paths: Path[]) => unite(paths.map((path) => pathOf(path)));
const sidesOf = (paths: Path[]) =>
  paths.map((path) => [0, 1].map((side) => path.map((pair) => pair[side]).join('')));
const listed = (pairs: string[][]) => [...new Set(pairs.map((sides) => sides.join(':')))].sort();
const keyOf = (path: Path) => JSON.stringify(path.filter(([input, output]) => input || output));
const word = (text: string) => pathOf([...text].map((letter) => [letter, letter]));

function agrees(check: (one: Path[], other: Path[]) => void) {
  fc.assert(
    fc.property(anyPaths, anyPaths, (one, other) => void check(one, other)),
    { numRuns: 150 },
  );
}

const composed = (one: string[][], other: string[][]) =>
  one.flatMap(([input, middle]) =>
    other.filter(([read]) => read === middle).map(([, output]) => [input, output]),
  );

describe('transducers, beside sets of strings', () => {
  it('compose', () =>
    agrees((one, other) =>
      expect(relationOf(compose(fstOf(one), fstOf(other)))).toEqual(
        listed(composed(sidesOf(one), sidesOf(other))),
      ),
    ));

  it('concatenate, invert and make cross products', () =>
    agrees((one, other) => {
      const pairs = sidesOf(one).flatMap((first) =>
        sidesOf(other).map((second) => [...first, ...second]),
      );
      expect(relationOf(invert(concatenate([fstOf(one), fstOf(other)])))).toEqual(
        listed(pairs.map(([a, b, c, d]) => [b + d, a + c])),
      );
      expect(relationOf(crossProduct(fstOf(one), fstOf(other)))).toEqual(
        listed(pairs.map(([a, , , d]) => [a, d])),
      );
    }));

  it('intersect and subtract pair by pair', () =>
    agrees((one, other) => {
      const isShared = (path: Path) => other.map(keyOf).includes(keyOf(path));
      expect(relationOf(intersect(fstOf(one), fstOf(other)))).toEqual(
        listed(sidesOf(one.filter(isShared))),
      );
      expect(relationOf(subtract(fstOf(one), fstOf(other)))).toEqual(
        listed(sidesOf(one.filter((path) => !isShared(path)))),
      );
    }));

  it('compose with rules as with their intersection', () =>
    agrees((words, common) => {
      const rules = [[['a', 'b']], [['b', '']], [['', 'a']]].map((own) =>
        fstOf([...common, own as Path]),
      );
      expect(relationOf(composeIntersect(fstOf(words), ruleSetOf(rules)))).toEqual(
        relationOf(
          compose(
            fstOf(words),
            rules.reduce((all, rule) => intersect(all, rule)),
          ),
        ),
      );
    }));

  it('come back from an .hfst file', () =>
    agrees((paths) =>
      expect(relationOf(readHfst(writeHfst(fstOf(paths)), 'a')[0])).toEqual(listed(sidesOf(paths))),
    ));

  it('replace from the left as a regular expression does', () => {
    const text = (minLength: number, maxLength: number) =>
      fc.string({ unit: fc.constantFrom('a', 'b'), minLength, maxLength });
    const property = fc.property(
      text(1, 2),
      text(0, 1),
      text(0, 1),
      text(0, 6),
      (old, left, right, input) => {
        const mapping = crossProduct(word(old), word('x'));
        const contexts = [{ left: word(left), right: word(right) }];
        const rule = replace([{ mapping, contexts, choice: 'longest', sides: ['input', 'input'] }]);
        const expected = input.replace(new RegExp(`(?<=${left})${old}(?=${right})`, 'g'), 'x');
        expect(relationOf(compose(word(input), rule))).toEqual([`${input}:${expected}`]);
      },
    );
    fc.assert(property, { numRuns: 100 });
  });
});

describe('empty arcs', () => {
  it('hand their weight on', () => {
    const { labels, graph } = withWeightlessEpsilons(concatenate([pathOf([], 2), word('a')]));
    const weighted = [...graph.labels].filter((label) => labels.weights[label] === 2);
    expect(weighted.map((label) => labels.symbols[labels.inputs[label]])).toEqual(['a']);
  });

  it('are found where they make a loop', () => {
    expect(loopWithoutInput(repeat(pathOf([['', 'x']]), 0, Infinity))).toBe('x');
    expect(loopWithoutInput(repeat(pathOf([['a', 'x']]), 0, Infinity))).toBeUndefined();
  });
});
