import { join } from 'node:path';
import { Workspace } from '../../compiler/build/workspace.js';
import { fileResource } from '../../compiler/core/resource.js';
import type { HiddenMarkovModel } from '../../compiler/formalisms/tagger/model.js';
import { readTagset } from '../../compiler/formalisms/tagger/read.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { folderWith, type Files } from '../support/files.js';

export const label = (name: string, tags: string, more = '') =>
  `<def-label name="${name}" ${more}><tags-item tags="${tags}"/></def-label>`;

export const items = (...names: string[]) =>
  names.map((name) => `<label-item label="${name}"/>`).join('');

export const tsx = (labels: string, rules = '') =>
  `<tagger name="toy">\n<tagset>${labels}</tagset>\n${rules}</tagger>`;

export const LABELS =
  label('DET', 'det', 'closed="true"') +
  label('PRN', 'prn', 'closed="true"') +
  label('NOUN', 'n.*') +
  label('VERB', 'v.*') +
  label('ADJ', 'adj');

const WORDS = [
  'the/the.det',
  'we/we.prn',
  'dog/dog.n.sg',
  'sleep/sleep.v.pres',
  'big/big.adj',
  'walk/walk.n.sg',
  'walk/walk.v.pres',
  'fish/fish.n.sg',
  'fish/fish.v.pres',
  'light/light.adj',
  'light/light.n.sg',
  'light/light.v.pres',
  '!/!.sent',
];

/** A dictionary with `surface/lemma.tag.tag` entries. */
export function dix(words = WORDS) {
  const parts = words.map((word) => word.split(/[/.]/));
  const tags = [...new Set(parts.flatMap((each) => each.slice(2)))];
  const entries = parts.map(
    ([surface, lemma, ...names]) =>
      `<e><p><l>${surface}</l><r>${lemma}${names.map((name) => `<s n="${name}"/>`).join('')}</r></p></e>`,
  );
  return `<dictionary><alphabet/><sdefs>${tags.map((name) => `<sdef n="${name}"/>`).join('')}</sdefs>
    <section id="main" type="standard">${entries.join('')}</section></dictionary>`;
}

export const CORPUS = `^the/the<det>$ ^dog/dog<n><sg>$ ^sleep/sleep<v><pres>$ ^!/!<sent>$
^we/we<prn>$ ^walk/walk<v><pres>$ ^the/the<det>$ ^big/big<adj>$ ^dog/dog<n><sg>$ ^!/!<sent>$
^The/the<det>$ ^walk/walk<n><sg>$ ^!/!<sent>$
`;

/** The toy language on disk, with some files replaced, and a context to read it in. */
export function language(files: Files = {}, linting = false) {
  const folder = folderWith({ 'toy.tsx': tsx(LABELS), 'toy.dix': dix(), corpus: CORPUS, ...files });
  const [definition, analyser, corpus] = ['toy.tsx', 'toy.dix', 'corpus'].map((name) =>
    fileResource(join(folder, name)),
  );
  const context = new Workspace({ linting }).createContext();
  return { folder, inputs: { definition, analyser, corpus }, context };
}

/** What some work reports or throws, as `code:line`. */
export function findings(files: Files, work: (setting: ReturnType<typeof language>) => unknown) {
  const setting = language(files);
  const found = setting.context.footprint.diagnostics;
  try {
    work(setting);
  } catch (cause) {
    if (!(cause instanceof CompileError)) throw cause;
    return [...new Set([...found, ...cause.diagnostics])];
  }
  return found;
}

/** A model in which every path is as likely as any other, but for the pairs of labels named. */
export function flatModel(
  source: string,
  classes: string[],
  likely: string[] = [],
): HiddenMarkovModel {
  const { inputs, context } = language({ 'toy.tsx': source });
  const tagset = readTagset(inputs.definition, context);
  const { labels } = tagset;
  const numbers = (names: string) => names.split(' ').map((name) => labels.indexOf(name));
  const sets = [tagset.openLabels, ...labels.map((_, index) => [index]), ...classes.map(numbers)];
  const distinct = [...new Map(sets.map((set) => [set.join(), set])).values()];
  const transitions = new Float64Array(labels.length ** 2).fill(0.1);
  for (const [first, second] of likely.map(numbers))
    transitions[first * labels.length + second] = 0.5;
  const emissions = distinct.map((set) => new Map(set.map((each) => [each, 0.5])));
  return { tagset, classes: distinct, transitions, emissions };
}
