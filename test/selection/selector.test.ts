import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSelector, selectorText } from '../../compiler/formalisms/selection/selector/model.js';
import { SourceFile } from '../../compiler/core/source/source-file.js';
import { pairsmith } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { diagnose, loadStages } from '../support/stage.js';
import { inPieces } from './support.js';

const entry = (left: string, right: string, mark = '') =>
  `<e ${mark}><p><l>${left}<s n="n"/></l><r>${right}<s n="n"/></r></p></e>`;
const sentences = (count: number, words: string) =>
  `${words.replace(/\S+/g, '^$&<n>$$')}^.<sent>$\n`.repeat(count);

const FILES = {
  'bi.dix': `<dictionary><sdefs><sdef n="n"/></sdefs><section id="main" type="standard">
    ${entry('bank', 'banco', 'slr="banco D"')}${entry('bank', 'orilla', 'slr="orilla"')}
    ${entry('fan', 'abanico', 'slr="abanico"')}${entry('fan', 'hincha', 'slr="hincha D"')}
    ${entry('river', 'río')}${entry('money', 'dinero')}${entry('house', 'casa')}</section></dictionary>`,
  source: sentences(5, 'river money house bank'),
  target: sentences(60, 'orilla río') + sentences(60, 'banco dinero') + sentences(300, 'casa'),
  plain: 'Nothing here is tagged.',
};

function train(...flags: string[]) {
  const cwd = folderWith(FILES);
  const args = 'train selector --bilingual bi.dix --source source --common-words 0 --out model';
  return { ...pairsmith([...args.split(' '), ...flags], '', { cwd }), model: join(cwd, 'model') };
}

/** A stored model of version 1, which must open in every later release. */
const VERSION_1 = `{"format":"pairsmith-selector","version":1,"window":1,"margin":0.5,"stopWords":["the<det>"],
"defaults": {
},
"priors": {
"bank<n>": {"banco<n>":-0.7,"orilla<n>":-0.7}
},
"cues": {
"orilla<n>": {"river<n>":1}
}}
`;

const BANK = '^bank<n>/banco<n>/orilla<n>$';

describe('the selector', () => {
  it('learns from unrelated corpora to choose by context', async () => {
    const { status, stderr, model } = train('--target', 'target');
    expect(status, stderr).toBe(0);
    const { run } = await loadStages('pairsmith-selector model', { model: readFileSync(model) });
    expect(run(`^river<n>/río<n>$ ${BANK}`)).toContain('^bank<n>/orilla<n>$');
    expect(run(`^money<n>/dinero<n>$ ${BANK}`)).toContain('^bank<n>/banco<n>$');
    // Without evidence the marked default wins, wherever it stands.
    expect(run('^bank<n>/orilla<n>/banco<n>$')).toBe('^bank<n>/banco<n>$');
    expect(run('^fan<n>/abanico<n>/hincha<n>$')).toBe('^fan<n>/hincha<n>$');
  });

  it.each([
    ['selector-empty-corpus', ['--target', 'plain']],
    ['selector-nothing-to-learn', ['--target', 'target', '--direction', 'rl']],
  ])('reports %s, and writes nothing', (code, flags) => {
    const { status, stderr, model } = train(...flags);
    expect([status, existsSync(model)]).toEqual([1, false]);
    expect(stderr).toContain(code);
  });

  it('looks past stop words, within its window and sentence, and else keeps the default', async () => {
    const { run, runInPieces } = await loadStages('pairsmith-selector model', { model: VERSION_1 });
    const chosen = (between: string) =>
      /bank<n>\/(.*)<n>/.exec(run(`^River<n>/Río$${between}${BANK}`))?.[1];
    expect(['', '^the<det>/el$', '^x<n>/x$', '^.<sent>/.$'].map(chosen)).toEqual([
      'orilla',
      'orilla',
      'banco',
      'banco',
    ]);
    const unknown = '[a]^bank<n>/ribera<n>/banco<n>/orilla<n>$ ^fan<n>/a<n>/b<n>$[b]';
    expect(runInPieces(inPieces(unknown))).toBe(unknown);
  });

  it('writes the model that it read', () => {
    const weight = fc.integer().map((hundredths) => hundredths / 100);
    const table = <Value>(value: fc.Arbitrary<Value>) =>
      fc.array(fc.tuple(fc.string(), value), { maxLength: 4 }).map((rows) => new Map(rows));
    const selector = fc.record({
      window: fc.nat(100),
      margin: weight,
      stopWords: fc.array(fc.string()),
      defaults: table(fc.string()),
      priors: table(table(weight)),
      cues: table(table(weight)),
    });
    fc.assert(
      fc.property(selector, (model) => {
        expect(readSelector(new SourceFile('model', selectorText(model)))).toEqual(model);
      }),
    );
  });

  it.each([
    ['cut short', VERSION_1.slice(0, 100)],
    ['version 2', VERSION_1.replace('"version":1', '"version":2')],
    ['window', VERSION_1.replace('"window":1', '"window":"1"')],
    ['margin', VERSION_1.replace('0.5', 'null')],
    ['weight', VERSION_1.replace('-0.7', '[]')],
  ])('refuses a damaged model: %s', async (cause, model) => {
    expect(await diagnose('pairsmith-selector model', { model })).toMatchObject([
      { code: 'selector-bad-model', message: expect.stringContaining(cause) },
    ]);
  });
});
