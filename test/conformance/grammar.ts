import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { randomGrammar, randomStream, randomVerticalText } from '../grammar/random-grammar.js';
import { output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { readShared, shared, streamBefore } from '../support/reference.js';
import { loadStages } from '../support/stage.js';
import { assertSame, type Check, type Suite } from './suite.js';

const SEED = Number(process.env.PAIRSMITH_SEED ?? 1);

const GRAMMARS = [
  ['rules/apertium-spa.spa.rlx', 'spa-cat', 'spa.txt'],
  ['rules/apertium-cat.cat.rlx', 'cat-spa', 'cat.txt'],
  ['pairs/apertium-nld/apertium-nld.nld.rlx', 'nld-afr', 'nld.txt'],
  ['pairs/apertium-afr/apertium-afr.afr.rlx', 'afr-nld', 'afr.txt'],
];

/** From the source and from what cg-comp makes of it, we must print what the reference prints. */
async function compare(command: string, source: string, stream: string) {
  const binary = join(folderWith(), 'grammar.bin');
  output(['cg-comp', source, binary]);
  const expected = output([...command.split(' '), binary], stream);
  for (const file of [source, binary]) {
    assertSame((await loadStages(`${command} ${file}`)).run(stream), expected, file);
  }
}

function realGrammars(all: boolean): Check[] {
  return GRAMMARS.map(([path, mode, text]) => {
    const corpus = all && path.startsWith('rules') ? 'long' : 'news';
    return {
      name: `${path} on the ${corpus} text`,
      async run() {
        const stream = streamBefore(
          mode,
          /^(cg-proc|apertium-tagger)/,
          readShared('corpora', corpus, text),
        );
        await compare('cg-proc -w', shared(path), stream);
      },
    };
  });
}

/** The public cases cover the whole language, and so, once compiled, the whole compiled format. */
const compiledCases: Check = {
  name: 'the public vislcg3 cases, compiled by cg-comp',
  async run() {
    const rows = readShared('suites/cases.tsv').split('\n');
    for (const [folder, command, input] of rows.map((row) => row.split('\t'))) {
      if (!command?.startsWith('vislcg3') || command.includes('--vislcg-compat')) continue;
      const stream = readFileSync(shared('suites', folder, input), 'utf8');
      const source = shared('suites', folder, 'grammar.cg3');
      await compare(command.replace(' grammar.cg3', ''), source, stream);
    }
  },
};

function randomGrammars(numRuns: number): Check[] {
  const trials = {
    'cg-proc -w': randomStream,
    'cg-proc -t': randomStream,
    'vislcg3 -t -g': randomVerticalText,
  };
  return Object.entries(trials).map(([command, stream], index) => ({
    name: `${command} on random grammars`,
    async run() {
      const samples = fc.sample(fc.tuple(randomGrammar, stream), { seed: SEED + index, numRuns });
      for (const [text, input] of samples) {
        const source = join(folderWith({ 'random.rlx': text }), 'random.rlx');
        await compare(command, source, input).catch((cause) => {
          throw new Error(`${cause.message}\n${text}\n${JSON.stringify(input)}`);
        });
      }
    },
  }));
}

export const grammar: Suite = ({ all }) => [
  ...realGrammars(all),
  ...(all ? [compiledCases] : []),
  ...randomGrammars(all ? 150 : 10),
];
