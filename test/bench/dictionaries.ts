import { join } from 'node:path';
import { PAIRSMITH } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { readShared } from '../support/reference.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

const SYLLABLES = ['', 'ba', 'ce', 'di', 'fo', 'gu', 'la', 'me', 'ni', 'po'];

/** Ten times the paradigms and entries. Each copy has a syllable of its own inside its stems. */
function tenfold(dictionary: string) {
  const copies = (body: string, change: (copy: string, syllable: string) => string) =>
    SYLLABLES.map((syllable) =>
      change(body.replace(/<par(def)? n="/g, `$&${syllable}`), syllable),
    ).join('');
  const inStems = (copy: string, syllable: string) =>
    copy.replace(/<[ilr]>\p{L}/gu, `$&${syllable}`);
  return dictionary
    .replace(/(?<=<pardefs>)[^]*(?=<\/pardefs>)/, (body) => copies(body, (copy) => copy))
    .replace(/(?<=<section id="main" type="standard">)[^]*?(?=<\/section>)/, (body) =>
      copies(body, inStems),
    );
}

export const dictionarySize: Benchmark = (report, runs) => {
  const dictionary = readShared('pairs/apertium-es-pt/apertium-es-pt.es.dix');
  const cwd = folderWith({ 'usual.dix': dictionary, 'tenfold.dix': tenfold(dictionary) });
  const build = (name: string) => () =>
    measure([...PAIRSMITH, 'run', '--out', join(folderWith(), 'out'), 'lt-proc', name], { cwd });
  const [usual, large] = sideBySide(runs, build('usual.dix'), build('tenfold.dix'));
  const costs = [
    ['time', 's', 'cpu'],
    ['memory', 'MB', 'megabytes'],
  ] as const;
  for (const [name, unit, key] of costs) {
    report({
      measure: `Build ${name} of a dictionary ten times the size, beside the usual size`,
      subject: "es-pt's analyser",
      unit,
      ours: large[key],
      reference: usual[key],
      target: 1 / 12,
    });
  }
};
