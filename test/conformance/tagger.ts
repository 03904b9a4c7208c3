import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { APERTIUM_VERSIONS } from '../../compiler/core/versions.js';
import { ByteReader } from '../../compiler/core/binary/byte-reader.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { fileResource } from '../../compiler/core/resource.js';
import { importHmm } from '../../compiler/formalisms/tagger/import.js';
import { readTagset } from '../../compiler/formalisms/tagger/read.js';
import { output, PAIRSMITH } from '../support/command.js';
import { folderWith, writeFiles } from '../support/files.js';
import { readShared, referenceCommands, shared } from '../support/reference.js';
import '../support/seed.js';
import { loadStages } from '../support/stage.js';
import { assertSameStage } from './compare-stage.js';
import { assertSame, type Check, type Suite } from './suite.js';

const DEFINITIONS = [
  'rules/apertium-spa.spa.tsx',
  'rules/apertium-cat.cat.tsx',
  'pairs/apertium-es-pt/apertium-es-pt.es.tsx',
  'pairs/apertium-es-pt/apertium-es-pt.pt.tsx',
  'pairs/apertium-nld/apertium-nld.nld.tsx',
  'pairs/apertium-oc-ca/apertium-oc-ca.oc.tsx',
];

/** A folder with some analysed news, and what the reference needs to train on it. */
function trainingFolder() {
  const [analyser] = referenceCommands('spa-cat');
  const text = readShared('corpora/news/spa.txt').split('\n').slice(0, 200).join('\n');
  const untagged = output(analyser, output(['apertium-destxt'], text));
  // The reference's readers of whole readings stop at these.
  const simple = untagged.replace(/\^[^^$]*\/\+[^$]*\$/g, '');
  const folder = folderWith({
    text,
    untagged: simple,
    'tagger.tsx': readFileSync(shared(DEFINITIONS[0])),
    'features.mtx': readFileSync(new URL('tagger-features.mtx', import.meta.url)),
  });
  return { folder, analyser: analyser.at(-1)!, input: simple };
}

async function assertTagsAlike(model: string, input: string, ...flagSets: string[]) {
  for (const flags of flagSets) {
    const command = `apertium-tagger ${flags} ${model}`;
    const { run } = await loadStages(command);
    assertSame(run(input), output(command.split(' '), input), `apertium-tagger ${flags}`);
  }
}

function definitionCheck(name: string): Check {
  return {
    name: `${name} gives the reference's labels and patterns`,
    run() {
      const cwd = folderWith({ text: '^./.<sent>$' });
      output(['apertium-tagger', '-t', '0', 'text', 'text', shared(name), 'prob'], '', { cwd });
      const { tagset } = importHmm(new ByteReader(readFileSync(join(cwd, 'prob')), 'prob'));
      const ours = readTagset(fileResource(shared(name)), new Workspace().createContext());
      const spell = ({ patterns: { tags, acceptor, finalLabels }, ...rules }: typeof ours) => ({
        ...rules,
        labels: rules.labels.slice(0, ours.labels.length),
        finalLabels,
        arcs: Array.from(
          acceptor.labels,
          (symbol, arc) => `${tags[-1 - symbol] ?? symbol} ${acceptor.targets[arc]}`,
        ).sort(),
      });
      deepStrictEqual(spell(ours), spell(tagset));
    },
  };
}

const JOINED_LABELS = `<tagger name="t"><tagset>
  <def-label name="A"><tags-item tags="a"/><tags-item tags="a.*"/></def-label>
  <def-label name="B"><tags-item tags="b"/><tags-item tags="b.*"/></def-label>
  <def-label name="D"><tags-item tags="d"/><tags-item tags="d.*"/></def-label>
  <def-mult name="AB"><sequence><label-item label="A"/><label-item label="B"/></sequence></def-mult>
  </tagset><preferences><prefer tags="a.x"/></preferences></tagger>`;

const joinedReadings: Check = {
  name: 'random readings with + are cut into the same words',
  async run() {
    const piece = fc.constantFrom('x<a>', 'y<b>', 'z<d>', 'w<a><x>', 'v<q>');
    const joined = (item: fc.Arbitrary<string>, joint: string) =>
      fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => items.join(joint));
    const units = fc.sample(joined(joined(piece, '+'), '/'), 500).map((all) => `^s/${all}$`);
    const text = '^s/x<a>/y<b>$ ^s/y<b>/z<d>$ ^s/x<a>/y<b>/z<d>/x<a>+y<b>$ ^./.<sent>$';
    const cwd = folderWith({ text, tsx: JOINED_LABELS });
    output(['apertium-tagger', '-t', '1', 'text', 'text', 'tsx', 'prob'], '', { cwd });
    const documents = [`${units.map((unit) => `${unit} ^./.<sent>$`).join('\n')}\0`];
    for (const version of APERTIUM_VERSIONS) {
      await assertSameStage(version, ['apertium-tagger', '-g', join(cwd, 'prob')], documents);
    }
  },
};

export const tagger: Suite = () => {
  const { folder, analyser, input } = trainingFolder();
  const file = (name: string) => join(folder, name);
  const train = (...args: string[]) => output(['apertium-tagger', ...args], '', { cwd: folder });
  const ourModel = (name: string, corpus: string[], ...flagSets: string[]): Check => ({
    name: `the reference loads our ${name} model, and tags alike`,
    run() {
      const files = ['--tsx', file('tagger.tsx'), '--analyser', analyser, '--out', file(name)];
      output([...PAIRSMITH, 'train', 'tagger', ...files, ...corpus]);
      return assertTagsAlike(file(name), input, ...flagSets);
    },
  });
  const installed = referenceCommands('spa-cat').find(([name]) => name === 'apertium-tagger')!;
  // Any consistent choice will do to train on.
  const chosen = output([...installed, '-p'], input).match(/\^(?:[^\\$]|\\.)*\$/g)!;
  const pairs = input
    .match(/\^(?:[^\\$]|\\.)*\$/g)!
    .map((unit, index) => [unit, chosen[index]])
    .filter(
      ([unit, choice]) => !unit.includes('/*') && unit.includes(choice.split('/')[1].slice(0, -1)),
    );
  writeFiles(folder, {
    known: pairs.map(([unit]) => `${unit}\n`).join(''),
    tagged: pairs.map(([, choice]) => `${choice}\n`).join(''),
  });

  return [
    ourModel(
      'supervised',
      ['--tagged', shared('corpora/tagged/spa.tagged')],
      '-g',
      '-gp',
      '-gf',
      '-gm',
    ),
    ourModel('unsupervised', ['--text', file('text')], '-g'),
    joinedReadings,
    ...DEFINITIONS.map(definitionCheck),
    ...['1', '2', '3'].map((kind) => ({
      name: `unigram model ${kind}`,
      run() {
        train('-s', '0', '-u', kind, 'unigram', 'tagged');
        return assertTagsAlike(file('unigram'), input, `-g -u ${kind}`, `-gpfm -u ${kind}`);
      },
    })),
    {
      name: 'sliding-window model',
      run() {
        train('-w', '-t', '1', 'untagged', 'untagged', 'tagger.tsx', 'window');
        // The reference loses whatever follows the last unit.
        return assertTagsAlike(
          file('window'),
          input.slice(0, input.lastIndexOf('$') + 1),
          '-gw',
          '-gwpm',
        );
      },
    },
    {
      name: 'perceptron with many kinds of feature',
      run() {
        train('-x', '-s', '1', 'perceptron', 'tagged', 'known', 'features.mtx');
        return assertTagsAlike(file('perceptron'), input, '-gx', '-gpfm');
      },
    },
  ];
};
