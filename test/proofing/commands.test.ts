import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { build } from '../../compiler/index.js';
import { loadChecker } from '../../compiler/tools/shared/load-cascade.js';
import { artefactCommand, attempt, pairsmith } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { cascadeFolder } from './support.js';

const [parser, checker] = (await build({ dir: cascadeFolder(), out: folderWith() })).map(
  ({ folder }) => folder,
);

function conllu(...rows: string[]) {
  const line = (row: string, index: number) => {
    const [form, tag, head, relation] = row.split(' ');
    return [index + 1, form, form, tag, '_', '_', head, relation, '_', '_'].join('\t');
  };
  return `${rows.map(line).join('\n')}\n`;
}

describe('the artefacts', () => {
  it('export their functions', async () => {
    const { createChecker } = await import(join(checker, 'index.mjs'));
    const { createAnalyser } = await import(join(parser, 'index.mjs'));
    expect((await createChecker()).check('el casa')).toHaveLength(1);
    expect((await createAnalyser()).analyse('el casa')).toHaveLength(2);
  });

  it('print findings as a compiler does, and exit with 1', () => {
    const cwd = folderWith({ 'good.txt': 'el gat', 'bad.txt': 'el gat\r\nde\tel casa\r\n' });
    expect(attempt(artefactCommand(checker, 'good.txt'), '', { cwd })).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect(attempt(artefactCommand(checker, 'bad.txt', 'good.txt'), '', { cwd })).toMatchObject({
      status: 1,
      stdout:
        'bad.txt:2:4: error: casa disagrees [grammar/gender]\n  de el casa\n     ^^^^^^^\n  -> la casa | les cases\n',
    });
  });

  it('print JSON, with offsets in the text as it is written', () => {
    const { status, stdout } = attempt(artefactCommand(checker, '--json'), 'cafe\u0300 gta');
    expect([status, JSON.parse(stdout)]).toMatchObject([
      0,
      [{ offset: 6, length: 3, kind: 'spelling' }],
    ]);
  });

  it('print an analysis, and refuse a wrong call', () => {
    expect(attempt(artefactCommand(parser), 'la').stdout).toBe('"<la>"\n\t"el" det f sg @DN>\n\n');
    expect(attempt(artefactCommand(parser, '-f', 'xml')).status).toBe(2);
  });
});

describe('train speller', () => {
  const call =
    'train speller --analyser xx.dix --corpus text --typos typos --out speller.json'.split(' ');

  it('writes a model that changes the ranking', async () => {
    const dir = cascadeFolder({
      text: 'La cosa del gat. '.repeat(3),
      typos: 'gxt\tgat\n'.repeat(9),
    });
    expect(pairsmith(call, '', { cwd: dir }).status).toBe(0);
    const model = JSON.parse(readFileSync(join(dir, 'speller.json'), 'utf8'));
    expect(model).toMatchObject({ version: 1, words: { cosa: 3, la: 3 } });
    expect(model.neighbours['determiner noun']).toBeLessThan(0);
    const findings = (await loadChecker({ dir, modes: ['check'] })).check('cisa cxsa');
    expect(findings.map(({ replacements }) => replacements[0])).toEqual(['cosa', 'casa']);
  });

  it('names a faulty line, and keeps the old model', () => {
    const cwd = cascadeFolder({ text: 'gat', typos: '# A comment\ngxt gat\n' });
    expect(pairsmith(call, '', { cwd }).stderr).toMatch(/typos:2:1: .*invalid-typo/);
    expect(readFileSync(join(cwd, 'speller.json'), 'utf8')).toBe('{ "version": 1 }');
  });
});

describe('train negatives', () => {
  it('proposes a grammar that flags what the corpus never shows, and nothing that it does', async () => {
    const sentence =
      '^el/el<det>$ ^gat/gat<n>$ ^de/de<pr>$ ^la/el<det>$ ^casa/casa<n>$ ^./.<sent>$\n';
    const dir = cascadeFolder({ tagged: sentence.repeat(40) });
    pairsmith('train negatives --tagged tagged --out errors.rlx'.split(' '), '', { cwd: dir });
    const negatives = await loadChecker({ dir, modes: ['check'] });
    expect(negatives.check('el gat de la casa.')).toEqual([]);
    expect(negatives.check('el de')).toMatchObject([{ rule: 'never_det_pr', offset: 3 }]);
  });

  it('refuses a corpus with no tokens', () => {
    const cwd = folderWith({ tagged: 'plain text' });
    expect(pairsmith(['train', 'negatives', '--tagged', 'tagged'], '', { cwd }).stderr).toMatch(
      /empty-proofing-corpus/,
    );
  });
});

describe('eval', () => {
  const call = 'eval . --mode parse --tagged tagged --treebank trees'.split(' ');
  const tagged = '^El/el<prn>$ ^gat/gat<n>$ ^del/de<pr>+el<det>$ ^la casa/x<adv>$ ^./.<sent>$';

  it("gives the report's measures", () => {
    const trees = conllu(
      'el DET 2 det',
      'gat NOUN 0 nsubj',
      'de ADP 5 case',
      'la DET 5 det',
      'casa NOUN 2 nmod',
    );
    const { stdout } = pairsmith(call, '', { cwd: cascadeFolder({ tagged, trees }) });
    expect(stdout).toMatch(/error rate +25.00% \(1 of 4\)\n.*\nwords not scored +1\n/);
    expect(stdout).toContain('1  pronoun -> determiner');
    expect(stdout).toMatch(/remaining ambiguity +20.00% \(1 of 5\)/);
    expect(stdout).toMatch(/noun +2 +0 +1 +1.000 +0.500 +0.750 +0.500/);
  });

  it('names a faulty line of a treebank', () => {
    const cwd = cascadeFolder({ tagged, trees: '# text\n1\tel\n' });
    expect(pairsmith(call, '', { cwd }).stderr).toMatch(/trees:2:1: .*invalid-treebank-line/);
  });
});
