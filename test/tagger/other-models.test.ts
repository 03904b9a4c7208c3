import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ByteReader } from '../../compiler/core/binary/byte-reader.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { emitHmm } from '../../compiler/formalisms/tagger/emit.js';
import { exportHmm } from '../../compiler/formalisms/tagger/export.js';
import { importHmm } from '../../compiler/formalisms/tagger/import.js';
import { emitPerceptron } from '../../compiler/formalisms/tagger/perceptron/emit.js';
import { importPerceptron } from '../../compiler/formalisms/tagger/perceptron/import.js';
import { emitWindow, importWindow } from '../../compiler/formalisms/tagger/sliding-window.js';
import { emitUnigram, importUnigram } from '../../compiler/formalisms/tagger/unigram.js';
import { keepBest } from '../../runtime/tagger/perceptron/beam.js';
import { diagnose, loadStages, typeErrors } from '../support/stage.js';
import { flatModel, LABELS, tsx } from './language.js';
import { perceptron, record, serialise } from './serial.js';

const WALK = '^walk/walk<v><pres>/walk<n><sg>$';
const FIRST_TAG = 'PUSHADDR GETWRD EXTAGS SUBSCRIPT 0';
const PERCEPTRON = perceptron(
  [
    'GETGVAR 0 FCATSTR PUSHTOKADDR ADI -1 EXTOKSURF LOWER FCATSTR',
    'GETGVAR 0 FCATSTR PUSHTOKADDR ADI 1 EXTOKSURF SLICE -2 0 FCATSTR',
    'PUSHTOKADDR ADI -1 EXWRDARR FOREACHINIT FOREACH 0 5 GETVAR 0 EXWRDLEMMA ENDFOREACH 8 JOIN 255 FCATSTR GETGVAR 0 FCATSTR',
    'PUSHTOKADDR ADI -1 EXTOKSURF STREQ 0 NOT DIEIFFALSE PUSHADDR GETWRD EXTAGS DUP FCATSTRARR SETHASANY 0 FCATBOOL',
  ],
  { '0 n the': 2, '1 n é': 3, '2 b.c n': 5, '3 pres f': 1 },
  [FIRST_TAG],
);
const UNIGRAM = serialise([record([record('walk', ['n', 'sg'])], 3)]);
const HMM = flatModel(tsx(LABELS), ['NOUN VERB']);

/** The file of a hidden Markov model, with one weight for three labels in place of its probabilities. */
function windowModel() {
  const transitions = HMM.transitions.map(() => -1);
  const bytes = Buffer.from(exportHmm({ ...HMM, transitions, emissions: [] }));
  const start = bytes.indexOf(Buffer.from([0xbf, 0xf0, 0]));
  const labels = ['DET', 'VERB', 'kEOF'].map((name) => HMM.tagset.labels.indexOf(name));
  const weight = Buffer.from([1, ...labels, 0x3f, 0xf0, 0, 0, 0, 0, 0, 0]);
  return Buffer.concat([
    bytes.subarray(0, start - 1),
    weight,
    bytes.subarray(start + transitions.byteLength + 1),
  ]);
}

describe('the perceptron', async () => {
  const { run } = await loadStages('apertium-tagger -g model', { model: PERCEPTRON });

  test.each([
    ['its own tags', WALK, '^walk<v><pres>$'],
    ['the word before', `^The/the<det>$ ${WALK}`, '^the<det>$ ^walk<n><sg>$'],
    ['the last bytes of the next word', `${WALK} ^café/*café$`, '^walk<n><sg>$ ^*café$'],
    ['a choice that pays off later', `^a/a<v><pres>/b<x>+c<x>$${WALK}`, '^b<x>+c<x>$^walk<n><sg>$'],
    ['no earlier sentence', `^the/the<sent>$${WALK}`, '^the<sent>$^walk<v><pres>$'],
  ])('weighs %s', (_, input, expected) => expect(run(input)).toBe(expected));

  test('moves a queue, and keeps readings that stop the reference', () => {
    expect(run('^a b/a<v># b$ ^+/+<sym>$ ^c/c$ ^d$')).toBe('^a# b<v>$ ^+<sym>$ ^c$ ^d$');
  });

  test.each([
    ['SENTLENWRD FCATINT', 'SENTLENWRD is not supported'],
    ['PUSHINT 1 FCATSTR', 'takes string, but gets number'],
    ['FCATSTR', 'lacks its value'],
    [`PUSHTOKADDR${' DUP ADD'.repeat(40)}`, 'too large'],
  ])('refuses the feature %s', async (program, cause) => {
    const [fault] = await diagnose('apertium-tagger -gx model', {
      model: perceptron([program], {}),
    });
    expect(fault).toMatchObject({
      code: 'tagger-invalid-feature',
      message: expect.stringContaining(cause),
    });
  });

  test('its beam keeps the best, in order', () => {
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: 0, max: 9 })),
        fc.integer({ min: 1, max: 8 }),
        (scores, width) => {
          const kept = keepBest(
            scores.map((score) => ({ score })),
            width,
          ).map(({ score }) => score);
          expect(kept).toEqual(scores.toSorted((one, other) => other - one).slice(0, width));
        },
      ),
    );
  });
});

test('a unigram model takes the commonest reading, or else the first', async () => {
  const { run } = await loadStages('apertium-tagger -g -u 1 model', { model: UNIGRAM });
  expect(run(`${WALK}^a/a<v>/a<n>$`)).toBe('^walk<n><sg>$^a<v>$');
});

test('a sliding window looks both ways', async () => {
  const { run } = await loadStages('apertium-tagger -gw model', { model: windowModel() });
  expect(run(`^a/a<det>$${WALK}^a/a<det>$${WALK}.`)).toBe(
    '^a<det>$^walk<n><sg>$^a<det>$^walk<v><pres>$.',
  );
});

const STYLE = { showSurface: false, showAll: false, mark: 'never' } as const;
const KINDS: [string, Uint8Array, (reader: ByteReader) => { code: string }][] = [
  ['hidden Markov', exportHmm(HMM), (reader) => emitHmm(importHmm(reader), STYLE, 'model')],
  ['sliding-window', windowModel(), (reader) => emitWindow(importWindow(reader), STYLE, 'model')],
  ['unigram', UNIGRAM, (reader) => emitUnigram(importUnigram(reader, 1), STYLE, 'model')],
  [
    'perceptron',
    PERCEPTRON,
    (reader) => emitPerceptron(importPerceptron(reader), STYLE, false, 'model'),
  ],
];

test('generated code passes the type checker', () => {
  expect(
    typeErrors(...KINDS.map(([, bytes, compile]) => compile(new ByteReader(bytes, 'model')).code)),
  ).toEqual([]);
});

describe.each(KINDS)('a %s file', (_, bytes, compile) => {
  const place = fc.nat(bytes.length - 1);

  test('that is cut short is refused by name', () => {
    fc.assert(
      fc.property(place, (end) => {
        expect(() => compile(new ByteReader(bytes.subarray(0, end), 'model'))).toThrow(
          /^model: error: /,
        );
      }),
    );
  });

  test('that is damaged compiles, or is refused by name', () => {
    fc.assert(
      fc.property(
        fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 }),
        (edits) => {
          const damaged = Uint8Array.from(bytes);
          for (const [index, byte] of edits) damaged[index] = byte;
          try {
            return compile(new ByteReader(damaged, 'model')).code.includes('createStage');
          } catch (cause) {
            if (!(cause instanceof CompileError)) throw cause;
            return cause.diagnostics[0].file === 'model';
          }
        },
      ),
      { numRuns: 300 },
    );
  });
});
