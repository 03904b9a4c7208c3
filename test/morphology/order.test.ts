import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withWeightlessEpsilons } from '../../compiler/automata/fst/epsilons.js';
import { subtract } from '../../compiler/automata/fst/filter.js';
import type { Fst } from '../../compiler/automata/fst/fst.js';
import { pathOf, unite } from '../../compiler/automata/fst/operations.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import {
  listingOf,
  readAttText,
  writeAttText,
} from '../../compiler/formalisms/morphology/files/att.js';
import { compileLexc } from '../../compiler/formalisms/morphology/lexc/compile.js';
import { readLexc } from '../../compiler/formalisms/morphology/lexc/read.js';
import { minimalInOrder } from '../../compiler/formalisms/morphology/steps/listing.js';
import { compileTwol } from '../../compiler/formalisms/morphology/twol/compile.js';
import { readTwol } from '../../compiler/formalisms/morphology/twol/read.js';
import { packListing, unpackListing } from '../../compiler/formalisms/shared/hfst/listing-file.js';
import { emitTables } from '../../compiler/formalisms/shared/lexicon/emit-tables.js';
import { readAtt } from '../../compiler/formalisms/shared/lexicon/source/att.js';
import { readListing } from '../../compiler/formalisms/shared/lexicon/source/att-listing.js';
import { selectLines } from '../../compiler/project/makers/text.js';

const source = (text: string) => new SourceFile('/a', text);
const att = (...lines: string[]) => readAttText(source(lines.join('\n')))[0];
const firstArcs = ({ labels, graph }: Fst) =>
  Array.from(
    graph.labels.subarray(0, graph.firstArc[1]),
    (it) => labels.symbols[labels.outputs[it]],
  ).join(' ');

describe("HFST's orders, which decide ties between analyses", () => {
  it('has the symbols of a lexicon as its entries use them', () => {
    const lexc = readLexc(
      source('Multichar_Symbols %<v%> %<n%>\nLEXICON Root\nb%<n%>:ac # ;\n%<v%> # ;'),
    );
    expect(compileLexc(lexc, () => pathOf([])).labels.symbols.slice(3)).toEqual([
      'b',
      'a',
      '<n>',
      'c',
      '<v>',
    ]);
  });

  it("has the symbols of rules as the first rule's first context names them, and the rest sorted", () => {
    const { symbols } = compileTwol(
      readTwol(source('Alphabet a b c d e ; Rules "r" e:d => c _ ; b _ ;')),
    );
    expect(symbols.filter((name) => /^\w$/.test(name)).join('')).toBe('edcab');
  });

  it('minimises with arcs backwards, whatever dead ends and weighted empty arcs there are', () => {
    expect(firstArcs(minimalInOrder(att('0 1 a a', '0 1 b b', '0 2 a a', '1')))).toBe('b a');
    expect(firstArcs(minimalInOrder(att('0 1 a a', '0 2 @0@ @0@ 1', '2 1 b b', '1')))).toBe('b a');
  });

  it('subtracts with arcs by their outputs', () => {
    expect(firstArcs(subtract(att('0 1 a a', '0 1 b b', '0 1 c a', '1'), pathOf([])))).toBe(
      'a a b',
    );
  });

  it('keeps the order of states when weights leave empty arcs', () => {
    const { graph } = withWeightlessEpsilons(
      att('0 1 a a', '1 2 b b', '0 3 c c', '3 2 @0@ @0@ 1', '2'),
    );
    expect([...graph.targets]).toEqual([1, 3, 2, 4]);
  });
});

describe('the short ways to lt-comp', () => {
  it('gives a packed transducer the tables of its text', () => {
    const symbol = fc.constantFrom('', 'a', 'b', ' ', '.', '<n>', '{A}');
    const path = fc.tuple(
      fc.constantFrom('a', '.', '{A}'),
      fc.array(fc.tuple(symbol, symbol), { maxLength: 3 }),
      fc.nat(1),
    );
    const property = fc.property(fc.array(path, { minLength: 1, maxLength: 5 }), (paths) => {
      const fst = unite(
        paths.map(([first, rest, weight]) => pathOf([[first, first], ...rest], weight)),
      );
      const text = new TextDecoder().decode(writeAttText(fst));
      const listing = unpackListing(Uint8Array.of(0, ...packListing(listingOf(fst))).subarray(1));
      expect(emitTables(readListing(listing, 'lr', '/a'))).toEqual(
        emitTables(readAtt(source(text), 'lr')),
      );
    });
    fc.assert(property, { numRuns: 150 });
  });

  it('drops the lines that hold a plain text as it does those that match a pattern', async () => {
    const filtered = async (text: string, patterns: string[]) => {
      const recipe = {
        inputs: [{ kind: 'file', path: '/a' }],
        options: { patterns, flags: 'su', inverted: true },
      };
      const context = { make() {}, readBytes: () => Buffer.from(text) };
      return selectLines({ recipe } as never, context as never);
    };
    const anyText = fc.array(fc.constantFrom('\n', '\n', 'x', '/', 'y', 'ж'), { maxLength: 14 });
    const property = fc.asyncProperty(anyText, async (letters) => {
      const text = letters.join('');
      expect(await filtered(text, ['x\\/', 'y'])).toEqual(await filtered(text, ['[x]\\/', '[y]']));
    });
    await fc.assert(property, { numRuns: 200 });
  });
});
