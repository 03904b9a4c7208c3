import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { importDictionary } from '../../compiler/formalisms/shared/lexicon/import.js';
import * as random from '../selection/random-rules.js';
import { output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { readShared, shared, streamBefore } from '../support/reference.js';
import { loadStages } from '../support/stage.js';
import { assertSame, type Check, type Suite } from './suite.js';

const SEED = 1;
const SAMPLES: Record<string, string> = { '<ANY_CHAR>': 'o', '<ANY_TAG>': '<sg>' };
const TEXTS = { 'spa-cat': 'spa.txt', 'cat-spa': 'cat.txt' };

function compiled(compiler: string[], source: string) {
  const binary = join(folderWith(), 'rules.bin');
  output([...compiler, source, binary]);
  return binary;
}

/** Our stage, from each of `files`, must print what the reference prints from the last. */
async function compare(command: string, files: string[], stream: string) {
  const expected = output([...command.split(' '), files.at(-1)!], stream);
  for (const file of files) {
    assertSame((await loadStages(`${command} ${file}`)).run(stream), expected, file);
  }
}

/** The quick run leaves out spa-cat, on which lrx-comp is slow. */
function largeRules(all: boolean): Check[] {
  const texts = Object.entries(TEXTS).filter(([mode]) => all || mode !== 'spa-cat');
  return texts.map(([mode, text]) => ({
    name: `${mode}.lrx on the ${all ? 'long' : 'news'} text`,
    async run() {
      const source = shared('rules', `apertium-spa-cat.${mode}.lrx`);
      const corpus = readShared('corpora', all ? 'long' : 'news', text);
      const stream = streamBefore(mode, /^lrx-proc/, corpus);
      await compare('lrx-proc -m', [source, compiled(['lrx-comp'], source)], stream);
    },
  }));
}

/** Phrases that compiled separable rules accept, found by random walks, in three cases. */
function acceptedStream(binary: string) {
  const { alphabet, sections } = importDictionary(readFileSync(binary), binary);
  const walks = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed: SEED, numRuns: 150 });
  const phrases = sections.flatMap(({ transducer }) =>
    walks.map((choices) => {
      const { firstTransition, labels, targets, finals } = transducer;
      let text = '^';
      for (let state = transducer.initial; finals[state] === 0;) {
        const count = firstTransition[state + 1] - firstTransition[state];
        if (count === 0) break;
        const arc = firstTransition[state] + (choices.next().value % count);
        const symbol = alphabet.text(alphabet.inputs[labels[arc]]);
        text += symbol.startsWith('<$') ? '$ ^' : (SAMPLES[symbol] ?? symbol);
        state = targets[arc];
      }
      return `${text.endsWith('^') ? text : `${text}$ ^`}.<sent>$\n`;
    }),
  );
  const stream = `^none<n>$ ${phrases.join('')}`;
  const raised = (start: RegExp) => stream.replace(start, (letters) => letters.toUpperCase());
  return stream + raised(/\^\p{L}/gu) + raised(/\^\p{L}+/gu);
}

function separableFiles(): Check[] {
  return readdirSync(shared('suites/separable')).map((name) => ({
    name: `lsx-proc ${name}`,
    async run() {
      const source = shared('suites/separable', name);
      for (const direction of ['lr', 'rl']) {
        const binary = compiled(['lsx-comp', direction], source);
        const stream = acceptedStream(binary);
        for (const command of ['lsx-proc', 'lsx-proc -w']) {
          await compare(command, direction === 'lr' ? [source, binary] : [binary], stream);
        }
      }
    },
  }));
}

interface RandomTrial {
  readonly command: string;
  readonly compiler?: string[];
  readonly rules: fc.Arbitrary<string>;
  readonly stream: fc.Arbitrary<string>;
}

const SEPARABLE = {
  compiler: ['lsx-comp', 'lr'],
  rules: random.separableRules,
  stream: random.taggedStream,
};
const TRIALS: RandomTrial[] = [
  {
    command: 'lrx-proc -z',
    compiler: ['lrx-comp'],
    rules: random.selectionRules,
    stream: random.bilingualStream,
  },
  { command: 'lsx-proc -z', ...SEPARABLE },
  { command: 'lsx-proc -z -w', ...SEPARABLE },
  { command: 'apertium-anaphora -z', rules: random.anaphoraRules, stream: random.numberedStream },
];

function randomRules(numRuns: number): Check[] {
  return TRIALS.map(({ command, compiler, rules, stream }) => ({
    name: `${command} on random rules`,
    async run() {
      for (const [text, input] of fc.sample(fc.tuple(rules, stream), { seed: SEED, numRuns })) {
        const source = join(folderWith({ rules: text }), 'rules');
        const files = compiler ? [source, compiled(compiler, source)] : [source];
        await compare(command, files, input).catch((cause) => {
          throw new Error(`${cause.message}\n${text}\n${JSON.stringify(input)}`);
        });
      }
    },
  }));
}

export const selection: Suite = ({ all }) => [
  ...largeRules(all),
  ...separableFiles(),
  ...randomRules(all ? 150 : 12),
];
