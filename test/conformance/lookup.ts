// Differential fuzzing of lt-proc: odd text through installed dictionaries, and random dictionaries.
import { join } from 'node:path';
import fc from 'fast-check';
import { APERTIUM_VERSIONS, type ApertiumVersion } from '../../compiler/core/versions.js';
import { output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { readShared, referenceCommands } from '../support/reference.js';
import '../support/seed.js';
import { assertSameStage } from './compare-stage.js';
import type { Check, Suite } from './suite.js';

const BLANKS = [
  '',
  '  ',
  '\n',
  '\t',
  '[]',
  '[\n]',
  '[<b>] ',
  ' [a\\]b]',
  ' [x][y] ',
  '-',
  "'",
  '.',
];
const SIGNS = [
  '\\/',
  '\\@',
  '\\$',
  '\\^',
  '\\[',
  '\\{',
  '*',
  '#',
  '~',
  '😀',
  '1,5',
  'İ',
  'ß',
  '\u00ad',
];
const TAGS = ['<n>', '<pl>', '<zzz>', '<vblex><inf>', '# de', '+'];

/** The reference loses text that ends inside a longer entry, so each document ends plainly. */
const END = ' | |\n\0';

const CASINGS = [
  (text: string) => text.toUpperCase(),
  (text: string) => text.replace(/\p{L}/u, (letter) => letter.toUpperCase()),
  (text: string) => text.replace(/(?<=\p{L})\p{L}/u, (letter) => letter.toUpperCase()),
  (text: string) => text.toLowerCase(),
];

function rarely<Value>(usual: Value, odd: fc.Arbitrary<Value>, weight = 3) {
  return fc.oneof({ weight, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: odd });
}

const casing = rarely((text: string) => text, fc.constantFrom(...CASINGS));

/** Documents of tokens that follow each other as in real text, so that multiwords occur. */
function documents(
  tokens: string[],
  dress: fc.Arbitrary<(token: string) => string>,
  count: number,
) {
  const spacing = rarely(' ', fc.constantFrom(...BLANKS));
  const dressings = fc.array(fc.tuple(dress, spacing), { maxLength: 12 });
  const samples = fc.sample(fc.tuple(fc.nat(tokens.length - 13), dressings), count);
  return samples.map(
    ([start, steps]) =>
      steps.map(([change, blank], index) => change(tokens[start + index]) + blank).join('') + END,
  );
}

function oddWord(binds: boolean) {
  const sign = rarely('', fc.constantFrom(...SIGNS), 9);
  return fc
    .tuple(casing, sign, sign, rarely(0, fc.integer({ min: 1, max: binds ? 3 : 1 }), 6))
    .map(([recase, before, after, binding]) => (word: string) => {
      const text = before + recase(word) + after;
      return binding === 0 ? text : `[[t:${binding}]]${text}${binding === 3 ? ' ~de' : ''}[[/]]`;
    });
}

const oddUnit = fc
  .tuple(
    casing,
    rarely('', fc.constantFrom('*', '@', '\\@', '%', '=', '#', ' ', '[s]', '\\/'), 6),
    rarely('', fc.constantFrom(...TAGS, ...SIGNS), 5),
    rarely(Infinity, fc.nat(3)),
  )
  .map(([recase, before, after, tagCount]) => (form: string) => {
    const [lemma, ...tags] = form.split(/(?=<)/);
    return `^${before}${recase(lemma)}${tags.slice(0, tagCount).join('')}${after}$`;
  });

/** Each look-up stage of a mode, with what the reference feeds it. */
function lookUpStages(mode: string, language: string) {
  const news = readShared('corpora', 'news', `${language}.txt`)
    .split('\n')
    .slice(0, 200)
    .join('\n');
  let stream = output(['apertium-destxt'], news);
  return referenceCommands(mode).flatMap((words) => {
    const input = stream;
    stream = output(words, input);
    return words[0] === 'lt-proc' ? [{ words, input }] : [];
  });
}

function variations(flags: string, input: string, count: number): [string[], string[]] {
  if (/-[bg]/.test(flags)) {
    const forms = input.match(/(?<=\^)[^$\\]*(?=\$)/g)!;
    const units = documents(forms, oddUnit, count);
    if (!flags.includes('-b')) return [['-g', '-n', '-d', '-l', '-m', '-g -w', '-g -c -N1'], units];
    return [[flags, '-b -n', '-b -d', '-b -W -N2', '-b -c', '-b -g'], units];
  }
  const words = input.split(/\s+/).filter((word) => !/[[\]\\<]/.test(word));
  if (/-[pxt]/.test(flags)) return [['-p', '-x', '-p -c'], documents(words, oddWord(true), count)];
  const analyses = [flags, '-c', '-w -N2', '-I -W -L1'];
  return [analyses, documents(words, oddWord(false), count)];
}

function compare(version: ApertiumVersion, flags: string, file: string, inputs: string[]) {
  return assertSameStage(version, ['lt-proc', ...flags.split(' ').filter(Boolean), file], inputs);
}

const MODES = [
  ['es-pt', 'spa'],
  ['nld-afr', 'nld'],
  ['spa-cat', 'spa'],
  ['fra-cat', 'fra'],
  ['cat-fra', 'cat'],
  ['eng-spa', 'eng'],
  ['dan-nob', 'dan'],
  ['swe-dan', 'swe'],
];

function installedCheck(
  [mode, language]: string[],
  version: ApertiumVersion,
  count: number,
): Check {
  return {
    name: `${version}: lt-proc on odd input, with the dictionaries of ${mode}`,
    async run() {
      for (const { words, input } of lookUpStages(mode, language)) {
        const [flagSets, inputs] = variations(words.slice(1, -1).join(' '), input, count);
        for (const flags of flagSets) await compare(version, flags, words.at(-1)!, inputs);
      }
    },
  };
}

function textOf(pieces: string[], minLength: number, maxLength: number) {
  return fc.array(fc.constantFrom(...pieces), { minLength, maxLength }).map((all) => all.join(''));
}

interface EntryShape {
  starts: string[];
  inputs: string[];
  outputs: string[];
  /** What ends each output. */
  endings?: string[];
  types?: string[];
}

/**
 * With so few letters, entries overlap in every way. Only an output's ending makes it longer than
 * its input, since the reference rewrites a growing word for ever.
 */
function randomDictionary({
  starts,
  inputs,
  outputs,
  endings = [''],
  types = ['standard'],
}: EntryShape) {
  const pieces = (from: string[], minLength: number, maxLength: number) =>
    fc.array(fc.constantFrom(...from), { minLength, maxLength });
  const entry = fc
    .tuple(
      pieces(starts, 1, 1),
      pieces(inputs, 0, 3),
      pieces(outputs, 1, 4),
      pieces(endings, 1, 1),
      rarely(0, fc.nat(2)),
    )
    .map(([start, rest, right, ending, weight]) => {
      const output = right.slice(0, rest.length + 1).join('') + ending;
      return `<e w="${weight}"><p><l>${start}${rest.join('')}</l><r>${output}</r></p></e>`;
    });
  const section = fc.tuple(
    fc.constantFrom(...types),
    fc.array(entry, { minLength: 2, maxLength: 14, size: 'max' }),
  );
  const tags = ['n', 'pl', 'compound-only-L', 'compound-R'].map((tag) => `<sdef n="${tag}"/>`);
  return fc.array(section, { minLength: 1, maxLength: 3 }).map((sections) => {
    const bodies = sections.map(
      ([type, entries], index) =>
        `<section id="s${index}" type="${type}">${entries.join('')}</section>`,
    );
    return `<dictionary><alphabet>ab</alphabet><sdefs>${tags.join('')}</sdefs>${bodies.join('')}</dictionary>`;
  });
}

const tagged = (...names: string[]) => names.map((name) => `<s n="${name}"/>`);
const SECTION_TYPES = ['standard', 'standard', 'inconditional', 'preblank', 'postblank'];
const SPACING = [' ', ' ', '[x]', '\n', '  '];

const RANDOM_KINDS = [
  {
    flagSets: ['-a', '-w -W', '-N2', '-L1', '-c'],
    dictionary: randomDictionary({
      starts: [...'abA-'],
      inputs: [...'abB-', '<b/>'],
      outputs: [...'ab~/'],
      endings: tagged('n', 'pl'),
      types: SECTION_TYPES,
    }),
    text: textOf([...'aabbABc1-', ...SPACING], 1, 10),
  },
  {
    flagSets: ['-e', '-e -w', '-e -c'],
    newerFlagSets: ['-e -M1'],
    dictionary: randomDictionary({
      starts: [...'ababA'],
      inputs: [...'abab-', '<b/>'],
      outputs: [...'ab'],
      endings: tagged('n', 'compound-only-L', 'compound-R'),
    }),
    text: textOf([...'aaabbbABc- '], 1, 10),
  },
  {
    flagSets: ['-p', '-t'],
    dictionary: randomDictionary({
      starts: ['<a/>', '<a/>', 'a'],
      inputs: [...'abA', '<b/>', '<a/>'],
      outputs: [...'abc', '<b/>', '<a/>'],
      endings: ['', '', '', 'cc', '<b/>c'],
    }),
    text: textOf([...'aabbABc~~', ...SPACING, '[[w]]~a[[/]]', '[[v]]b a[[/]]'], 1, 10),
  },
  {
    flagSets: ['-b', '-g', '-l -W', '-o', '-b -g', '-b -d', '-b -n'],
    newerFlagSets: ['-O', '-O -g'],
    dictionary: randomDictionary({
      starts: [...'abA'],
      inputs: [...'ab', ...tagged('n', 'n', 'pl')],
      outputs: [...'ab~', ...tagged('n')],
    }),
    text: fc
      .tuple(textOf([...'ababAB', '@', '*', '#'], 0, 2), textOf(['<n>', '<pl>', '<x>', 'a'], 0, 3))
      .map(([lemma, rest]) => `^${lemma}${rest}$`),
  },
];

function randomCheck(
  kind: (typeof RANDOM_KINDS)[number],
  version: ApertiumVersion,
  count: number,
): Check {
  const { dictionary, text, newerFlagSets = [] } = kind;
  const flagSets = version === '3.8' ? kind.flagSets : [...kind.flagSets, ...newerFlagSets];
  return {
    name: `${version}: lt-proc ${flagSets.join(', ')} with random dictionaries`,
    async run() {
      const inputs = fc.sample(text, 800).map((each) => each + END);
      const withSurfaces = inputs.map((each) => each.replace('^', '^surface/'));
      for (const source of fc.sample(dictionary, count)) {
        const folder = folderWith({ 'random.dix': source });
        output(['lt-comp', 'lr', 'random.dix', 'random.bin'], '', { cwd: folder });
        for (const flags of flagSets) {
          await compare(
            version,
            flags,
            join(folder, 'random.bin'),
            /-o/i.test(flags) ? withSurfaces : inputs,
          );
        }
      }
    },
  };
}

export const lookup: Suite = ({ all }) =>
  APERTIUM_VERSIONS.flatMap((version, index) => [
    ...(all ? MODES : [MODES[index]]).map((row) => installedCheck(row, version, all ? 3000 : 500)),
    ...RANDOM_KINDS.map((kind) => randomCheck(kind, version, all ? 10 : 2)),
  ]);
