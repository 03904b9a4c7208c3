import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { emitTables } from '../../compiler/formalisms/shared/lexicon/emit-tables.js';
import { importDictionary } from '../../compiler/formalisms/shared/lexicon/import.js';
import {
  createAnalyser,
  createGenerator,
} from '../../compiler/formalisms/shared/lexicon/look-up.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { isTranslationError } from '../../runtime/errors.js';
import { compileCommand, diagnose, typeErrors } from '../support/stage.js';
import { dix } from './dictionaries.js';

const number = (value: number) => (value < 0x40 ? [value] : [0x40 | (value >> 8), value & 0xff]);
const codes = (text: string) => [...text].map((character) => character.charCodeAt(0));
const string = (text: string) => [text.length, ...codes(text).flatMap(number)];
const header = (name: string, features: number) => [...codes(name), 0, 0, 0, 0, 0, 0, 0, features];

/** A file as `lt-comp` writes it. It holds `ab:b<n>`, unless the pairs say otherwise. */
function compiledFile({ section = 'main@standard', features = 0, pairs = 'a\0bb' } = {}) {
  // With one tag, each symbol is written as itself plus 1.
  const symbols = [0, 0, ...codes(pairs), 0, -1].flatMap((symbol) => number(symbol + 1));
  const alphabet = [1, ...string('n'), 4, ...symbols];
  const [initial, finals, states] = [0, [1, 3], [4, 1, 1, 1, 1, 2, 1, 1, 3, 1, 0]];
  const transducer = [...header('LTTD', 0), initial, ...finals, ...states];
  const start = [...header('LTTB', features), ...string('ab')];
  return Uint8Array.from([...start, ...alphabet, 1, ...string(section), ...transducer]);
}

async function codesOf(flags: string, file: Uint8Array | string) {
  const diagnostics = await diagnose(`lt-proc ${flags} file`, { file });
  return diagnostics.map(({ code }) => code);
}

describe('a compiled dictionary', () => {
  const sound = compiledFile();

  it('is looked up in the compiler', () => {
    const dictionary = importDictionary(sound, 'a.bin');
    expect(createAnalyser(dictionary)('Ab a')).toEqual(['Ab/B<n>', 'a/*a']);
    expect(['ab', 'b<n>'].map((form) => createGenerator(dictionary)(form))).toEqual(['b<n>', '#b']);
  });

  it('is refused by name wherever it is cut short', () => {
    for (let length = 0; length < sound.length; length++) {
      expect(() => importDictionary(sound.slice(0, length), 'a.bin')).toThrow(/^a\.bin: .*damaged/);
    }
  });

  it('is refused or works, whichever bytes are changed', () => {
    const change = fc.tuple(fc.nat(sound.length - 1), fc.oneof(fc.nat(5), fc.nat(255)));
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
        const bytes = sound.slice();
        for (const [index, value] of changes) bytes[index] = value;
        try {
          const dictionary = importDictionary(bytes, 'a.bin');
          expect(emitTables(dictionary).labels.length).toBeLessThan(2 * sound.length);
          expect(createAnalyser(dictionary)('ab').length).toBeGreaterThan(0);
        } catch (cause) {
          if (cause instanceof CompileError) expect(cause.message).toMatch(/^a\.bin: /);
          else if (!isTranslationError(cause)) throw cause;
        }
      }),
      { numRuns: 600 },
    );
  });

  it.each([
    ['damaged-compiled-file', '-a', sound.slice(0, -1)],
    ['unsupported-compiled-file', '-a', compiledFile({ features: 1 })],
    ['section-not-for-analysis', '-a', compiledFile({ section: 'main@odd' })],
    ['entry-reads-nothing', '-g', compiledFile({ pairs: '\0a\0b' })],
    ['entry-reads-space-first', '-b', compiledFile({ pairs: ' abb' })],
    ['no-compound-tag', '-e', sound],
  ])('reports %s', async (code, flags, file) => {
    expect(await codesOf(flags, file)).toContain(code);
  });
});

describe('the lt-proc stage', () => {
  const files = { 'a.dix': dix(['a:b<n>']) };

  it.each(['-a -g', '-p -x', '-N0', '--direction up', '-s -g', '-e -M0'])(
    'refuses %s',
    async (flags) => {
      await expect(compileCommand(`lt-proc ${flags} a.dix`, files)).rejects.toMatchObject({
        name: 'UsageError',
      });
    },
  );

  it('is generated as strict TypeScript', async () => {
    const commands = ['-e -w', '$1 -N1', '-b', '-c -p'].map((flags) => `lt-proc ${flags} a.dix`);
    const stages = await Promise.all(commands.map((command) => compileCommand(command, files)));
    expect(typeErrors(...stages.map(({ code }) => code))).toEqual([]);
  });
});
