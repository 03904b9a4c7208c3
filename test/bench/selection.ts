import { dirname, join } from 'node:path';
import { splitForms } from '../../runtime/selection/bilingual-unit.js';
import { artefactCommand, output, PAIRSMITH } from '../support/command.js';
import { folderWith } from '../support/files.js';
import {
  buildStage,
  readShared,
  referenceCommands,
  shared,
  streamBefore,
} from '../support/reference.js';
import { fileWith } from './subjects.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

const TEXTS = { 'spa-cat': 'spa.txt', 'cat-spa': 'cat.txt' };
const TARGET = 5;

/** The large rule files: compiling them, and running them alone, text in and text out. */
export const selectionRules: Benchmark = (report, runs) => {
  for (const [subject, text] of Object.entries(TEXTS)) {
    const source = shared('rules', `apertium-spa-cat.${subject}.lrx`);
    const binary = join(folderWith(), 'rules.bin');
    const [build, lrxComp] = sideBySide(
      runs,
      () =>
        measure([...PAIRSMITH, 'run', '--out', join(folderWith(), 'stage'), 'lrx-proc', source]),
      () => measure(['lrx-comp', source, binary]),
    );
    report({
      measure: 'compiling selection rules',
      subject,
      unit: 's',
      ours: build.wall,
      reference: lrxComp.wall,
      target: subject === 'spa-cat' ? TARGET : undefined,
    });

    const input = fileWith(streamBefore(subject, /^lrx-proc/, readShared('corpora/long', text)));
    const stage = artefactCommand(buildStage(['lrx-proc', '-m', source]), '-f', 'none');
    const [ours, reference] = sideBySide(
      runs,
      () => measure(stage, { input }),
      () => measure(['lrx-proc', '-m', binary], { input }),
    );
    report({
      measure: 'CPU time of lrx-proc',
      subject,
      unit: 's',
      ours: ours.cpu,
      reference: reference.cpu,
      target: TARGET,
    });
  }
};

/** For each line of a stream, the lemmas of each unit's forms. */
function lemmasByLine(stream: string) {
  return stream
    .split('\n')
    .map((line) =>
      Array.from(line.matchAll(/(?<!\\)\^((?:\\.|[^$\\])*)\$/g), ([, unit]) =>
        splitForms(unit).map((form) => form.split('<')[0].toLowerCase()),
      ),
    );
}

function trainEngSpa(...flags: string[]) {
  const data = dirname(referenceCommands('eng-spa')[0].at(-1)!);
  const model = join(folderWith(), 'eng-spa.selector');
  const corpus = (side: string, text: string, mode: string) => [
    ...[`--${side}`, shared('corpora/long', text)],
    ...[`--${side}-analyser`, join(data, `${mode}.automorf.bin`)],
    ...[`--${side}-tagger`, join(data, `${mode}.prob`)],
  ];
  output([
    ...[...PAIRSMITH, 'train', 'selector', '--bilingual', join(data, 'eng-spa.autobil.bin')],
    ...corpus('source', 'eng.txt', 'eng-spa'),
    ...corpus('target', 'spa.txt', 'spa-eng'),
    ...['--out', model, ...flags],
  ]);
  return model;
}

/** Of the words with several lemmas to choose from, how many get one that the reference sentence has. */
export const selector: Benchmark = (report) => {
  const stream = streamBefore('eng-spa', /^lrx-proc/, readShared('corpora/news/eng.txt'));
  const offered = lemmasByLine(stream);
  const tagged = streamBefore('spa-eng', /^lt-proc -b/, readShared('corpora/news/spa.txt'));
  const sentences = lemmasByLine(tagged).map((units) => new Set(units.flat()));
  const score = (selected: string) => {
    const hits = lemmasByLine(selected).flatMap((units, line) =>
      units
        .filter((_, index) => new Set(offered[line][index].slice(1)).size > 1)
        .map(([, first]) => sentences[line].has(first)),
    );
    return (100 * hits.filter(Boolean).length) / hits.length;
  };
  const select = (model: string) =>
    output([...PAIRSMITH, 'run', 'pairsmith-selector', model], stream);
  const compare = (measure: string, ours: number, other: string, target?: number) =>
    report({ measure, subject: 'eng-spa', unit: '%', ours, reference: score(other), target });

  const trained = score(select(trainEngSpa()));
  const rules = referenceCommands('eng-spa').find(([program]) => program === 'lrx-proc')!;
  compare('selector beside the default translation', trained, stream, 1);
  compare("selector beside the pair's rules", trained, output(rules, stream));
  compare('selector beside itself without context', trained, select(trainEngSpa('--window', '0')));
};
