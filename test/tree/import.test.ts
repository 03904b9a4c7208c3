import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ByteReader } from '../../compiler/core/binary/byte-reader.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { emitTreeModule } from '../../compiler/formalisms/tree/emit/module.js';
import { importTreeGrammar } from '../../compiler/formalisms/tree/import.js';
import { diagnose, loadStages } from '../support/stage.js';
import { compiledGrammar, integer, text } from './compiled-file.js';
import { plain, words } from './words.js';

const BYTES = compiledGrammar();
const SETTINGS = {
  readsReferences: false,
  filtersEagerly: false,
  treeLayout: undefined,
  writesText: true,
};

const compile = (bytes: Uint8Array) =>
  emitTreeModule(importTreeGrammar(new ByteReader(bytes, 'a.bin'), 'a.bin'), SETTINGS, 'a.bin');

describe('compiled tree grammars', () => {
  it('become functions that are named after their rules', async () => {
    const { run, stages } = await loadStages('rtx-proc a.bin', { 'a.bin': BYTES });
    expect(stages[0].code).toContain('// a.bin:9 swap\nfunction reduce_swap(');
    const input = words('adj:a:b n:c<f>:d adj:a:b n:c:d<m> adj:a:b n:c:no');
    expect(plain(run(input))).toBe('d<n> b<adj><f> d<n><m> b<adj> b<adj> no<n>');
  });

  it.each([
    [{ expansion: '@' }, 'the operation "@"'],
    [{ expansion: `${text('a')}${text('b')}=?\x09` }, 'a jump leads to no instruction'],
    [{ expansion: `C${integer(5)}${integer(0)}%<` }, 'an output rule that does not exist'],
    [{ expansion: `C${text('a')}*2` }, 'a copied value is used outside a test'],
  ])('refuse %j', async (changes, reason) => {
    const found = await diagnose('rtx-proc a.bin', { 'a.bin': compiledGrammar(changes) });
    expect(found.map(({ message }) => message)).toEqual([expect.stringContaining(reason)]);
  });

  it('refuse an attribute that could take for ever to match', async () => {
    const bytes = compiledGrammar({ gender: '(<(a+)+>)' });
    const found = await diagnose('rtx-proc a.bin', { 'a.bin': bytes });
    expect(found.map(({ code }) => code)).toEqual(['tree-damaged-file']);
  });

  it('are refused by name when cut short anywhere', () => {
    for (let length = 0; length < BYTES.length; length++) {
      expect(() => compile(BYTES.subarray(0, length))).toThrow(/^a\.bin: error: /);
    }
  });

  it('compile, or fail with a diagnostic, whatever bytes are changed', () => {
    const change = fc.tuple(fc.noBias(fc.nat(BYTES.length - 1)), fc.noBias(fc.nat(255)));
    const property = fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
      const bytes = BYTES.slice();
      for (const [index, value] of changes) bytes[index] = value;
      try {
        compile(bytes);
      } catch (cause) {
        expect(cause).toBeInstanceOf(CompileError);
      }
    });
    fc.assert(property, { numRuns: 1000 });
  });
});
