import fc from 'fast-check';
import { join } from 'node:path';
import { buildSingleStage } from '../../compiler/build/single-stage.js';
import { instantiate } from '../../compiler/link/instantiate.js';
import { attempt, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { readShared, referenceCommands, streamBefore } from '../support/reference.js';
import { bilingualStream, THREE_COMMANDS, threeLevels } from '../transfer/arbitraries.js';
import { CASES, type Case } from '../transfer/cases.js';
import { assertSame, type Suite } from './suite.js';

const SEED = 7;
const TRANSFER = /^apertium-(transfer|interchunk|postchunk)$/;
const MODES = ['es-pt spa', 'eng-spa eng'];
const MORE_MODES = ['eng-cat eng', 'spa-cat spa', 'fra-cat fra', 'nob-nno nob', 'en-eo eng'];

/** The command with its rule file, and that file as the reference compiles it. */
function withRules(words: string[], rules: string) {
  const source = join(folderWith({ rules }), 'rules');
  output(['apertium-preprocess-transfer', source, `${source}.bin`]);
  return [...words, source, `${source}.bin`];
}

/** The unit tests' expectations are the reference's. */
function checkCase({ command, rules, input, output: expected }: Case) {
  const words = [...command.split(' '), '-z'];
  const actual = output(rules === undefined ? words : withRules(words, rules), input);
  assertSame(expected, actual.replace(/\0+$/, ''));
}

async function checkRandomRules(count: number) {
  let compared = 0;
  const samples = fc.sample(fc.tuple(threeLevels, bilingualStream), { numRuns: count, seed: SEED });
  for (const [files, stream] of samples) {
    let input = stream;
    for (const command of THREE_COMMANDS) {
      const words = command.split(' ');
      const full = withRules(words.slice(0, -1), files[words.at(-1) as keyof typeof files]);
      const { status, stdout } = attempt(full, input, { timeout: 5000 });
      // Some of these rules make the reference crash.
      if (status !== 0) break;
      assertSame(await runOurs([full], input), stdout, `${full.join(' ')} on ${input}`);
      input = stdout;
      compared++;
    }
  }
  if (compared < 2 * count) throw new Error(`the reference survived only ${compared} stages`);
  return `${compared} stages`;
}

/** Puts word-bound blanks on every third word, and superblanks before every seventh. */
function withFormat(stream: string) {
  let count = 0;
  return stream.replace(/(?<!\\)\^/g, () => {
    count++;
    return `${count % 7 === 0 ? `[s${count}]` : ''}${count % 3 === 0 ? `[[w:${count}]]` : ''}^`;
  });
}

async function runOurs(commands: string[][], input: string) {
  const stages = [];
  for (const words of commands) stages.push(await buildSingleStage(words, undefined, '3.8'));
  return (await instantiate('transfer', stages)).translate(input, { format: 'none' });
}

function newsIn(language: string) {
  return readShared('corpora/news', `${language}.txt`).split('\n').slice(0, 300).join('\n');
}

/** From the main transfer stage to the last level, linked together. */
async function checkFormat(mode: string, language: string) {
  const all = referenceCommands(mode);
  const start = all.findIndex((words) => words[0] === 'apertium-transfer' && words.includes('-b'));
  const end = all.findIndex((words, index) => index > start && !TRANSFER.test(words[0]));
  const commands = all.slice(start, end);
  const input = withFormat(streamBefore(mode, /apertium-transfer.* -b/, newsIn(language)));
  const expected = commands.reduce((stream, words) => output(words, stream), input);
  assertSame(await runOurs(commands, input), expected);
}

/** `apertium` splits such a stage in two, so no mode shows it. */
async function checkOwnLookUp() {
  const commands = referenceCommands('es-pt');
  const named = (flag: string) => commands.find((words) => words.join(' ').startsWith(flag)) ?? [];
  const files = [...named('apertium-transfer -b').slice(2), named('lt-proc -b')[2]];
  const input = streamBefore('es-pt', /lt-proc -b/, newsIn('spa'));
  for (const flags of [[], ['-c']]) {
    const words = ['apertium-transfer', ...flags, ...files];
    assertSame(await runOurs([words], input), output(words, input));
  }
}

export const transfer: Suite = ({ all }) => [
  ...CASES.map((each) => ({ name: `${each.command} ${each.name}`, run: () => checkCase(each) })),
  ...[...MODES, ...(all ? MORE_MODES : [])].map((row) => {
    const [mode, language] = row.split(' ');
    return { name: `${mode} with format on its words`, run: () => checkFormat(mode, language) };
  }),
  { name: 'random rules at three levels', run: () => checkRandomRules(all ? 100 : 15) },
  { name: 'apertium-transfer with a bilingual dictionary', run: checkOwnLookUp },
];
