import { basename } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkVocabulary } from '../../compiler/tools/test/vocabulary/vocabulary.js';
import { ModeCompiler } from '../../compiler/build/mode-compiler.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { pairsmith } from '../support/command.js';
import { dictionary, mode, tinyPair, translation, word } from '../support/tiny-pair.js';

async function vocabularyOf(dir: string) {
  const compiler = new ModeCompiler(new Workspace());
  return checkVocabulary((await compiler.chooseOne({ dir })).plan(), compiler);
}

const lines = (...entries: string[]) => dictionary(entries.join('\n'));

const FAULTY = tinyPair({
  'apertium-aa-bb.aa.dix': lines(
    ...['sol', 'mar', 'pan', 'luz'].map((lemma) => word(lemma)),
    word('sal', 'n', ' r="RL"'),
    '<e><re>[0-9]+</re><p><l/><r><s n="n"/></r></p></e>',
  ),
  'apertium-aa-bb.aa-bb.dix': lines(
    translation('mar', 'sea'),
    translation('pan', 'bread'),
    translation('luz', 'a/b'),
  ),
  'apertium-aa-bb.bb.dix': lines(
    word('a/b'),
    word('bread', 'n', ' lm="bread"'),
    '<e lm="bread"><p><l>loaf</l><r>bread<s n="n"/></r></p></e>',
  ),
});

describe('the vocabulary test', () => {
  it('finds each kind of failure, and traces it to its entries', async () => {
    const { formCount, failures } = await vocabularyOf(FAULTY);
    const found = failures.map(({ mark, lemma, entries }) => {
      const places = entries.map(({ file, line }) => `${basename(file).split('.')[1]}:${line}`);
      return [mark, lemma, ...places].join(' ');
    });
    expect(formCount).toBe(4);
    expect(found).toEqual([
      '@ sol<n> aa:6',
      '# mar<n> aa:7 aa-bb:6',
      '/ pan<n> aa:8 aa-bb:7 bb:7 bb:8',
    ]);
  });

  it('fails the command, and shows what the generator was given', () => {
    const { status, stdout } = pairsmith(['test', '--vocabulary'], '', { cwd: FAULTY });
    expect(status).toBe(1);
    expect(stdout).toContain('mar<n> -> ^sea<n>$ -> #sea');
  });

  it('refuses a mode that does not translate', async () => {
    const modes = `<modes>${mode('morph', ['lt-proc aa-bb.automorf.bin'])}</modes>`;
    await expect(vocabularyOf(tinyPair({ 'modes.xml': modes }))).rejects.toMatchObject({
      diagnostics: [{ code: 'no-vocabulary' }],
    });
  });
});
