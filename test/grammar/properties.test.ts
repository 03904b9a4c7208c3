import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { emitGrammar } from '../../compiler/formalisms/grammar/emit.js';
import { OPAQUE } from '../../compiler/formalisms/grammar/emit/probes.js';
import { importGrammar } from '../../compiler/formalisms/grammar/import.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { NO_GUARD } from '../../runtime/grammar/guards.js';
import { linkQuickly } from '../support/quick-link.js';
import { diagnose, loadStages } from '../support/stage.js';
import { smallGrammar, randomStream } from './random-grammar.js';

const word = (value: number) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
const words = (...values: number[]) => values.flatMap(word);
const text = (value: string) => [...word(value.length), ...Buffer.from(value)];
const fields = (...bits: number[]) => word(bits.reduce((all, bit) => all | (1 << bit), 0));
const tag = (number: number, name: string) => [
  ...fields(0, 1, 4, 8),
  // In this revision, bit 22 of a tag's type does not yet stand for `LVAR:`.
  ...words(number, 100 + number, 1 << 22),
  ...text(name),
];
const list = (number: number, member: number) => [
  ...fields(0, 3),
  ...words(number, 1, member),
  1,
  ...words(0, 0),
];

/** `SELECT:pick (n)` with the test numbered 55, on line 7 of section 1, laid out as cg-comp does. */
const compiledWith = (tests: number[]) =>
  Uint8Array.from([
    ...[...Buffer.from('CG3B'), ...word(13892), ...fields(1, 3, 8, 11, 12), ...text('@')],
    ...[...word(2), ...tag(0, 'n'), ...tag(1, 'd')],
    ...[...word(2), ...list(1, 0), ...list(2, 1)],
    ...tests,
    ...[
      ...word(1),
      ...fields(1, 2, 4, 5),
      ...words(18, 7),
      ...text('pick'),
      ...words(1, 0, 0, 1, 55),
    ],
  ]);

/** The test is `(-1 (d))`. */
const COMPILED = compiledWith([...word(1), ...fields(0, 2, 4), ...words(55, -1, 2)]);

describe('compiled grammars', () => {
  it('run like their source', async () => {
    const { run } = await loadStages('cg-proc -t a.bin', { 'a.bin': COMPILED });
    expect(run('^a/a<d>$ ^b/b<v>/b<n>$')).toBe(
      '^a/a<d>$ ^b/b<n><SELECT:7:pick>/¬b<v><SELECT:7:pick>$',
    );
  });

  it('lose a link that comes after its test, as in CG-3', async () => {
    const test = [...fields(0, 2, 4, 11), ...words(55, -1, 2, 56)];
    const link = [...fields(0, 2, 4), ...words(56, -1, 1)];
    const outputOf = async (...tests: number[][]) => {
      const files = { 'a.bin': compiledWith([...word(2), ...tests.flat()]) };
      return (await loadStages('cg-proc a.bin', files)).run('^a/a<d>$^b/b<v>/b<n>$');
    };
    expect(await outputOf(link, test)).toBe('^a/a<d>$^b/b<v>/b<n>$');
    expect(await outputOf(test, link)).toBe('^a/a<d>$^b/b<n>$');
  });

  it('are refused when cut short, or too new', () => {
    for (let length = 4; length < COMPILED.length; length++) {
      expect(() => importGrammar(COMPILED.slice(0, length), 'a.bin')).toThrow(/^a\.bin: .*damaged/);
    }
    expect(() => importGrammar(COMPILED.with(6, 0x40), 'a.bin')).toThrow(/^a\.bin: .*revision/);
  });

  it('compile or give a diagnostic, whatever bytes are changed', () => {
    const change = fc.tuple(fc.nat(COMPILED.length - 1), fc.oneof(fc.nat(3), fc.nat(255)));
    const options = {
      format: { name: 'apertium', options: {} },
      settings: {},
      habits: {},
      isEnabled: () => true,
    } as const;
    const property = fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
      const data = changes.reduce((bytes, [at, value]) => bytes.with(at, value), COMPILED);
      try {
        expect(emitGrammar(importGrammar(data, 'a.bin'), options).code).toContain('createStage');
      } catch (cause) {
        if (!(cause instanceof CompileError)) throw cause;
        expect(cause.message).toMatch(/^a\.bin: /);
      }
    });
    fc.assert(property, { numRuns: 600 });
  });
});

describe('random grammars', { timeout: 60_000 }, () => {
  it('give the same output in any pieces, and with warm caches', async () => {
    const property = fc.asyncProperty(
      smallGrammar,
      randomStream,
      fc.nat(40),
      async (rules, input, size) => {
        const { run, runInPieces } = await loadStages('cg-proc -w a.rlx', { 'a.rlx': rules });
        const output = run(input);
        expect(runInPieces(input.match(new RegExp(`.{1,${size + 1}}`, 'g'))!)).toBe(output);
        expect(run(`${input}\0${input}`)).toBe(`${output}\0${output}`);
      },
    );
    await fc.assert(property, { numRuns: 100 });
  });

  it('give the same output when each test takes the general path', async () => {
    const property = fc.asyncProperty(smallGrammar, randomStream, async (rules, input) => {
      // Setting the mark changes nothing here, but keeps a test from being plain.
      const marked = rules.replace(/(?<=[( ][*@-]*\d)(?=[C ])/g, 'X');
      const [plain, general] = await Promise.all(
        [rules, marked].map((each) => loadStages('cg-proc a.rlx', { 'a.rlx': each })),
      );
      expect(general.stages[0].code).not.toBe(plain.stages[0].code);
      expect(general.run(input)).toBe(plain.run(input));
    });
    await fc.assert(property, { numRuns: 100 });
  });

  it('give the same output when no test is foretold, and when no unit is plain', async () => {
    const flags = fc.constantFrom('-w', '-w -1 -n');
    const property = fc.asyncProperty(
      smallGrammar,
      randomStream,
      flags,
      async (rules, input, flag) => {
        const { run, stages } = await loadStages(`cg-proc ${flag} a.rlx`, { 'a.rlx': rules });
        const { ruleTests, nearGuards, ...others } = stages[0].tables!;
        const tables = {
          ...others,
          ruleTests: ruleTests.slice().fill(OPAQUE),
          nearGuards: nearGuards.slice().fill(NO_GUARD),
        };
        const calling = await linkQuickly([{ ...stages[0], tables }]);
        // Readings with the same tags in another order are printed once, and a queue joins its lemma.
        const varied = input
          .replaceAll('/a<d><sg>', '$&/a<sg><d>')
          .replaceAll('c<v><pl>', '$&# up');
        const escaped = varied.replaceAll('^', '^\\');
        expect(calling.translate(escaped, { format: 'none' })).toBe(run(varied));
      },
    );
    await fc.assert(property, { numRuns: 100 });
  });

  it('give located diagnostics when damaged', async () => {
    const damage = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...'()";#\\\0*$', '', ' LINK '));
    const property = fc.asyncProperty(
      smallGrammar,
      damage,
      async (rules, [place, length, insert]) => {
        const at = place % rules.length;
        const damaged = rules.slice(0, at) + insert + rules.slice(at + length);
        const diagnostics = await diagnose('cg-proc a.rlx', { 'a.rlx': damaged });
        const unlocated = diagnostics.filter(({ code, line }) => code.startsWith('cg-') && !line);
        expect(unlocated.filter(({ severity }) => severity === 'error')).toEqual([]);
      },
    );
    await fc.assert(property, { numRuns: 100 });
  });
});
