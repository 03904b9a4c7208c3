import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { buildMode, readShared } from '../support/reference.js';
import { loadStages } from '../support/stage.js';
import * as random from '../tree/random-grammar.js';
import { assertSame, type Check, type Suite } from './suite.js';

const SEED = Number(process.env.PAIRSMITH_SEED ?? 1);
const FLAGS = ['-a', '-z', '-a -F', '-T', '-T -b -m flat'];

const PAIR = join(PACKAGE_ROOT, 'pairs/nld-spa');
const source = (name: string) => join(PAIR, `apertium-nld-spa.${name}`);

const REFERENCE_BUILD = [
  ...['nld', 'spa', 'nld-spa', 'post-spa'].map((name) => [
    'apertium-validate-dictionary',
    source(`${name}.dix`),
  ]),
  ['lt-comp', 'lr', source('nld.dix'), 'nld-spa.automorf.bin'],
  ['lt-comp', 'lr', source('nld-spa.dix'), 'nld-spa.autobil.bin'],
  ['lt-comp', 'rl', source('spa.dix'), 'nld-spa.autogen.bin'],
  ['lt-comp', 'lr', source('post-spa.dix'), 'nld-spa.autopgen.bin'],
  ['cg-comp', source('nld.rlx'), 'nld-spa.rlx.bin'],
  ['rtx-comp', source('nld-spa.rtx'), 'nld-spa.rtx.bin'],
  ['cp', join(PAIR, 'modes.xml'), '.'],
  ['apertium-gen-modes', 'modes.xml'],
];

function randomGrammars(numRuns: number): Check {
  return {
    name: 'rtx-proc on random grammars, as source and compiled',
    async run() {
      const samples = fc.sample(fc.tuple(random.grammar, random.stream), { seed: SEED, numRuns });
      for (const [index, [text, stream]] of samples.entries()) {
        const rules = join(folderWith({ 'rules.rtx': text }), 'rules.rtx');
        const flags = FLAGS[index % FLAGS.length];
        const input = flags === '-z' ? `${stream}\0${stream}` : stream;
        output(['rtx-comp', rules, `${rules}.bin`]);
        const expected = output(['rtx-proc', ...flags.split(' '), `${rules}.bin`], input);
        for (const file of [rules, `${rules}.bin`]) {
          const { run } = await loadStages(`rtx-proc ${flags} ${file}`);
          const what = `${text}\n${JSON.stringify(input)}\nrtx-proc ${flags} ${file}`;
          assertSame(run(input), expected.replace(/\0$/, ''), what);
        }
      }
    },
  };
}

function bundledPair(newsLines: number): Check {
  return {
    name: 'nld-spa is valid Apertium data, and translates alike there',
    run() {
      const cwd = folderWith();
      for (const words of REFERENCE_BUILD) output(words, '', { cwd });
      const tests = ['thesis', 'grammar', 'sentences'].map((name) =>
        readFileSync(join(PAIR, 'test', `${name}-input.txt`), 'utf8').replace(/ #.*/g, ''),
      );
      const news = readShared('corpora/news/nld.txt').split('\n').slice(0, newsLines);
      const text = [...tests, ...news, ''].join('\n');
      const ours = output(artefactCommand(buildMode('nld-spa', [PAIR])), text);
      assertSame(ours, output(['apertium', '-d', cwd, 'nld-spa'], text));
    },
  };
}

export const tree: Suite = ({ all }) => [
  randomGrammars(all ? 400 : 30),
  bundledPair(all ? 1000 : 200),
];
