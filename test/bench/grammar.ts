import { join } from 'node:path';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { buildStage, readShared, shared, streamBefore } from '../support/reference.js';
import { fileWith } from './subjects.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

const MODES = { spa: 'spa-cat', cat: 'cat-spa' };
const TARGET = 5;

/** The large grammars, run alone on the long texts: text in and text out, from a cold start. */
export const largeGrammars: Benchmark = (report, runs) => {
  for (const [language, mode] of Object.entries(MODES)) {
    const source = shared('rules', `apertium-${language}.${language}.rlx`);
    const binary = join(folderWith(), 'grammar.bin');
    output(['cg-comp', source, binary]);
    const text = readShared('corpora/long', `${language}.txt`);
    const input = fileWith(streamBefore(mode, /^cg-proc/, text));
    const stage = artefactCommand(buildStage(['cg-proc', '-w', source]), '-f', 'none');
    const [ours, reference] = sideBySide(
      runs,
      () => measure(stage, { input }),
      () => measure(['cg-proc', '-w', binary], { input }),
    );
    report({
      measure: 'CPU time of cg-proc',
      subject: mode,
      unit: 's',
      ours: ours.cpu,
      reference: reference.cpu,
      target: TARGET,
    });
  }
};
