import { join } from 'node:path';
import { PACKAGE_ROOT } from '../../compiler/core/package-root.js';
import { artefactCommand, output, PAIRSMITH } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { buildMode, readShared } from '../support/reference.js';
import { assertSame, type Suite } from './suite.js';

const PAIR = join(PACKAGE_ROOT, 'pairs/spa-cat');
const source = (name: string) => join(PAIR, `apertium-spa-cat.${name}`);

const TRAINING = [
  '--tsx',
  source('spa.tsx'),
  '--analyser',
  source('spa.dix'),
  '--tagged',
  source('spa.tagged'),
];

const REFERENCE_BUILD = [
  ...['spa', 'cat', 'spa-cat', 'post-cat'].map((name) => [
    'apertium-validate-dictionary',
    source(`${name}.dix`),
  ]),
  ['apertium-validate-transfer', source('spa-cat.t1x')],
  ['apertium-validate-tagger', source('spa.tsx')],
  ['lt-comp', 'lr', source('spa.dix'), 'spa-cat.automorf.bin'],
  ['lt-comp', 'lr', source('spa-cat.dix'), 'spa-cat.autobil.bin'],
  ['lt-comp', 'rl', source('cat.dix'), 'spa-cat.autogen.bin'],
  ['lt-comp', 'lr', source('post-cat.dix'), 'spa-cat.autopgen.bin'],
  ['cg-comp', source('spa.rlx'), 'spa-cat.rlx.bin'],
  ['lrx-comp', source('spa-cat.lrx'), 'spa-cat.autolex.bin'],
  ['cp', source('spa-cat.t1x'), join(PAIR, 'modes.xml'), '.'],
  ['apertium-preprocess-transfer', source('spa-cat.t1x'), 'spa-cat.t1x.bin'],
  [...PAIRSMITH, 'train', 'tagger', ...TRAINING, '--out', 'spa-cat.prob'],
  ['apertium-gen-modes', 'modes.xml'],
];

export const bundled: Suite = () => [
  {
    name: 'spa-cat is valid Apertium data, and translates alike there',
    run() {
      const cwd = folderWith();
      for (const words of REFERENCE_BUILD) output(words, '', { cwd });
      const text = readShared('corpora/news/spa.txt');
      const ours = output(artefactCommand(buildMode('spa-cat', [PAIR])), text);
      assertSame(ours, output(['apertium', '-d', cwd, 'spa-cat'], text));
    },
  },
];
