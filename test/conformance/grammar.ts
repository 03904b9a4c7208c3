import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { APERTIUM_VERSIONS, type ApertiumVersion } from '../../compiler/core/versions.js';
import {
  CONTEXT_CASES,
  CONTEXT_GRAMMAR,
  RULE_CASES,
  streamOf,
  trialsOf,
} from '../grammar/quirks.js';
import { randomContexts, randomTrees } from '../grammar/random-contexts.js';
import {
  randomGrammar,
  randomStream,
  randomVerticalText,
  randomWithGrammar,
} from '../grammar/random-grammar.js';
import { output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { withNewerReference } from '../support/newer-reference.js';
import { linkQuickly } from '../support/quick-link.js';
import { readShared, readTable, shared, streamBefore } from '../support/reference.js';
import { compileCommand, loadStages } from '../support/stage.js';
import { assertSame, type Check, type Suite } from './suite.js';

const SEED = Number(process.env.PAIRSMITH_SEED ?? 1);

const GRAMMARS = [
  ['rules/apertium-spa.spa.rlx', 'spa-cat', 'spa.txt'],
  ['rules/apertium-cat.cat.rlx', 'cat-spa', 'cat.txt'],
  ['pairs/apertium-nld/apertium-nld.nld.rlx', 'nld-afr', 'nld.txt'],
  ['pairs/apertium-afr/apertium-afr.afr.rlx', 'afr-nld', 'afr.txt'],
];

function reference(version: ApertiumVersion, words: readonly string[], input = '') {
  return output(version === '3.9' ? withNewerReference(words) : words, input);
}

function compiled(version: ApertiumVersion, source: string) {
  const binary = join(folderWith(), 'grammar.bin');
  reference(version, ['cg-comp', source, binary]);
  return binary;
}

function sourceWith(text: string) {
  return join(folderWith({ 'grammar.rlx': text }), 'grammar.rlx');
}

/** From the source and from what cg-comp makes of it, we must print what the reference prints. */
async function compare(version: ApertiumVersion, command: string, source: string, stream: string) {
  const binary = compiled(version, source);
  const answer = (file: string) => reference(version, [...command.split(' '), file], stream);
  const compiledAnswer = answer(binary);
  for (const file of [source, binary]) {
    // A template that calls itself can lose a link in cg-comp's file, so each form has its own answer.
    const isApart = file === source && command.startsWith('vislcg3');
    const expected = isApart ? answer(source) : compiledAnswer;
    const stage = await compileCommand(`--apertium ${version} ${command} ${file}`);
    const translator = await linkQuickly([stage]);
    assertSame(translator.translate(stream, { format: 'none' }), expected, file);
  }
}

function realGrammars(version: ApertiumVersion, all: boolean): Check[] {
  const chosen = all || version === '3.8' ? GRAMMARS : GRAMMARS.slice(0, 1);
  return chosen.map(([path, mode, text]) => {
    const corpus = all && path.startsWith('rules') ? 'long' : 'news';
    return {
      name: `${path} on the ${corpus} text`,
      async run() {
        const stream = streamBefore(
          mode,
          /^(cg-proc|apertium-tagger)/,
          readShared('corpora', corpus, text),
        );
        await compare(version, 'cg-proc -w', shared(path), stream);
      },
    };
  });
}

/** The public cases cover the whole language, and so, once compiled, the whole compiled format. */
function compiledCases(version: ApertiumVersion): Check {
  return {
    name: 'the public vislcg3 cases, compiled by cg-comp',
    async run() {
      const rows = readTable(version === '3.8' ? 'suites/cases.tsv' : 'suites/cases-3.9.tsv');
      for (const { folder, command, input } of rows) {
        if (!command.startsWith('vislcg3') || command.includes('--vislcg-compat')) continue;
        const stream = readShared('suites', folder, input);
        const source = shared('suites', folder, 'grammar.cg3');
        await compare(version, command.replace(' grammar.cg3', ''), source, stream);
      }
    },
  };
}

/** The answers that `npm test` expects are the reference's. */
function quirks(version: ApertiumVersion): Check {
  const run = (binary: string, stream: string) => reference(version, ['cg-proc', binary], stream);
  return {
    name: 'the habits that the manual describes',
    run() {
      const binary = compiled(version, sourceWith(CONTEXT_GRAMMAR));
      for (const { cohorts, stream, expected } of Object.values(CONTEXT_CASES).flatMap(trialsOf)) {
        assert.equal(run(binary, stream).includes('<hit>'), expected, `${cohorts} as ${stream}`);
      }
      for (const [rules, input, newer, older] of Object.values(RULE_CASES)) {
        const expected = version === '3.9' ? newer : older;
        if (expected === undefined) continue;
        assertSame(
          run(compiled(version, sourceWith(rules)), streamOf(input)),
          streamOf(expected),
          rules,
        );
      }
    },
  };
}

function converters(version: ApertiumVersion): Check {
  return {
    name: 'cg-conv there and back',
    async run() {
      const text = readShared('corpora/news/spa.txt').split('\n', 100).join('\n');
      let stream = streamBefore('spa-cat', /^cg-proc/, text);
      for (const command of ['cg-conv -a -l', 'cg-conv -A']) {
        const { run } = await loadStages(`--apertium ${version} ${command}`);
        const expected = reference(version, command.split(' '), stream);
        assertSame(run(stream), expected, command);
        stream = expected;
      }
    },
  };
}

function randomGrammars(version: ApertiumVersion, numRuns: number): Check[] {
  const trials = [
    ['cg-proc -w', 'grammars', randomGrammar, randomStream],
    ['cg-proc -t', 'grammars', randomGrammar, randomStream],
    ['vislcg3 -t -g', 'grammars', randomGrammar, randomVerticalText],
    ['vislcg3 -g', 'contextual tests', randomContexts, randomTrees],
    ['cg-proc -w', 'grammars with WITH', randomWithGrammar, randomStream],
  ] as const;
  const known = version === '3.9' ? trials : trials.slice(0, -1);
  return known.map(([command, what, grammars, streams], index) => ({
    name: `${command} on random ${what}`,
    async run() {
      const samples = fc.sample(fc.tuple(grammars, streams), { seed: SEED + index, numRuns });
      for (const [written, input] of samples) {
        // After a refused IFF, the traces of CG-3 1.5.1 show readings under the wrong cohort.
        const isGarbled = version === '3.9' && command.includes('-t');
        const text = isGarbled ? written.replaceAll('IFF', 'SELECT') : written;
        await compare(version, command, sourceWith(text), input).catch((cause) => {
          throw new Error(`${cause.message}\n${text}\n${JSON.stringify(input)}`);
        });
      }
    },
  }));
}

export const grammar: Suite = ({ all }) =>
  APERTIUM_VERSIONS.flatMap((version) => {
    const checks = [
      ...realGrammars(version, all),
      ...(all || version === '3.9' ? [compiledCases(version)] : []),
      quirks(version),
      converters(version),
      ...randomGrammars(version, all ? 100 : 6),
    ];
    return checks.map((check) => ({ ...check, name: `${version}: ${check.name}` }));
  });
