// Capitalisation, transfer, tree transfer, selection and anaphora beside Apertium 3.9.

import { join } from 'node:path';
import fc from 'fast-check';
import { CASES as CAPITALISATION_CASES } from '../capitalisation/cases.js';
import { caseRules, markedStream } from '../capitalisation/random-rules.js';
import * as selection from '../selection/random-rules.js';
import { attempt, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { withNewerReference } from '../support/newer-reference.js';
import { loadStages } from '../support/stage.js';
import { bilingualStream, THREE_COMMANDS, threeLevels } from '../transfer/arbitraries.js';
import { NEWER_CASES } from '../transfer/cases.js';
import { NEWER_CASES as TREE_AND_SELECTION } from '../tree/newer-cases.js';
import * as tree from '../tree/random-grammar.js';
import { assertSame, type Check, type Suite } from './suite.js';

const SEED = Number(process.env.PAIRSMITH_SEED ?? 1);

const COMPILERS: Record<string, string> = {
  'apertium-restore-caps': 'apertium-compile-caps',
  'apertium-transfer': 'apertium-preprocess-transfer',
  'apertium-interchunk': 'apertium-preprocess-transfer',
  'apertium-postchunk': 'apertium-preprocess-transfer',
  'lrx-proc': 'lrx-comp',
  'rtx-proc': 'rtx-comp',
};

/** The files that the reference takes, and then any other way in which we take the rules. */
function fileLists(program: string, rules: string | undefined) {
  if (rules === undefined) return [[]];
  const source = join(folderWith({ rules }), 'rules');
  const compiler = COMPILERS[program];
  if (compiler === undefined) return [[source]];
  output(withNewerReference([compiler, source, `${source}.bin`]));
  return compiler.endsWith('transfer')
    ? [[source, `${source}.bin`]]
    : [[`${source}.bin`], [source]];
}

/** Returns the common output, or undefined if the reference crashed. */
async function compare(command: string, rules: string | undefined, input: string) {
  const words = command.split(' ');
  const lists = fileLists(words[0], rules);
  const { status, stdout } = attempt(withNewerReference([...words, ...lists[0]]), input, {
    timeout: 10_000,
  });
  if (status !== 0) return undefined;
  for (const files of lists) {
    const call = ['--apertium 3.9', command, ...files].join(' ');
    const ours = (await loadStages(call)).run(input);
    assertSame(
      ours.replace(/\0+$/, ''),
      stdout.replace(/\0+$/, ''),
      `${rules}\n${JSON.stringify(input)}\n${call}`,
    );
  }
  return stdout;
}

/** 3.9 refuses a second `%` in a pattern. */
const oneHeaded = tree.grammar.map((text) => text.replace(/(?<=->[^\n{?(]*[^$]%[^\n{?(]* )%/g, ''));

const TRIALS: [command: string, rules: fc.Arbitrary<string | undefined>, fc.Arbitrary<string>][] = [
  ['apertium-restore-caps', caseRules, markedStream],
  ['apertium-restore-caps -k -z', caseRules, markedStream.map((text) => `${text}\0${text}\0`)],
  ['apertium-extract-caps', fc.constant(undefined), markedStream],
  ['lrx-proc -z', selection.selectionRules, selection.bilingualStream],
  ['apertium-anaphora -z', selection.anaphoraRules, selection.numberedStream],
  ['rtx-proc -a', oneHeaded, tree.stream],
  ['rtx-proc -F', oneHeaded, tree.stream],
  ['rtx-proc -T -b -m flat', oneHeaded, tree.stream],
];

function randomTrials(numRuns: number): Check[] {
  return TRIALS.map(([command, rules, stream]) => ({
    name: `${command} on random input`,
    async run() {
      let compared = 0;
      for (const [text, input] of fc.sample(fc.tuple(rules, stream), { seed: SEED, numRuns })) {
        if ((await compare(command, text, input)) !== undefined) compared++;
      }
      if (compared < numRuns / 2) throw new Error(`the reference survived only ${compared} runs`);
    },
  }));
}

function randomLevels(flag: string, numRuns: number): Check {
  return {
    name: `random rules at three levels with ${flag}`,
    async run() {
      let compared = 0;
      for (const [files, stream] of fc.sample(fc.tuple(threeLevels, bilingualStream), {
        seed: SEED,
        numRuns,
      })) {
        let input: string | undefined = stream;
        for (const words of THREE_COMMANDS.map((command) => command.split(' '))) {
          const rules = files[words.pop() as keyof typeof files];
          input = await compare([...words, flag].join(' '), rules, input);
          if (input === undefined) break;
          compared++;
        }
      }
      if (compared < 2 * numRuns) throw new Error(`the reference survived only ${compared} stages`);
    },
  };
}

export const newerRules: Suite = ({ all }) => [
  ...[...CAPITALISATION_CASES, ...NEWER_CASES, ...TREE_AND_SELECTION].map(
    ({ command, name, rules, input, output: expected }) => ({
      name: `${command} ${name}`,
      run: async () => assertSame(expected, (await compare(command, rules, input)) ?? 'a crash'),
    }),
  ),
  ...randomTrials(all ? 100 : 8),
  ...['-z', '-w'].map((flag) => randomLevels(flag, all ? 50 : 4)),
];
