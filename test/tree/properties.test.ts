import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { compileCommand, loadStages } from '../support/stage.js';
import * as random from './random-grammar.js';

describe('random tree grammars', () => {
  it('give one output however the input is cut, and whatever was translated before', async () => {
    const property = fc.asyncProperty(
      random.grammar,
      random.stream,
      random.stream,
      fc.integer({ min: 1, max: 40 }),
      async (rules, stream, other, size) => {
        const { run, runInPieces } = await loadStages('rtx-proc -a a.rtx', { 'a.rtx': rules });
        const expected = run(stream);
        run(other);
        expect(runInPieces(stream.match(new RegExp(`[^]{1,${size}}`, 'g'))!)).toBe(expected);
        expect(expected.split('[b]').length).toBe(stream.split('[b]').length);
      },
    );
    await fc.assert(property, { numRuns: 100 });
  });

  it('compile, or fail with located diagnostics, whatever is typed into them', async () => {
    const edit = fc.tuple(
      fc.noBias(fc.nat()),
      fc.nat(3),
      fc.constantFrom(...'"\\$%()[]{}<>+_.@;|1 x'),
    );
    const property = fc.asyncProperty(random.grammar, edit, async (rules, [place, cut, typed]) => {
      const start = place % rules.length;
      const text = rules.slice(0, start) + typed + rules.slice(start + cut);
      await compileCommand('rtx-proc a.rtx', { 'a.rtx': text }).catch((cause) => {
        expect(cause).toBeInstanceOf(CompileError);
        for (const { line } of cause.diagnostics) expect(line).toBeGreaterThan(0);
      });
    });
    await fc.assert(property, { numRuns: 100 });
  });
});
