/** The dictionary compiler beside lt-comp, lt-expand, lt-trim, lt-append, lt-compose and lt-proc. */
import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import fc from 'fast-check';
import { buildSingleStage } from '../../compiler/build/single-stage.js';
import { Workspace } from '../../compiler/build/workspace.js';
import { expandDictionary, formatForm } from '../../compiler/formalisms/shared/lexicon/expand.js';
import { loadDictionarySource } from '../../compiler/formalisms/shared/lexicon/load.js';
import { instantiate } from '../../compiler/link/instantiate.js';
import { everyVariant, fileResource, type Resource } from '../../compiler/core/resource.js';
import { CompileError } from '../../compiler/core/source/diagnostic.js';
import { ACX, anyDictionary, file, load, recipe } from '../dictionary/sources.js';
import { attempt, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { shared } from '../support/reference.js';
import '../support/seed.js';
import { listing } from '../support/transducers.js';
import { assertSame, type Check, type Suite } from './suite.js';

const DIRECTIONS = ['lr', 'rl'] as const;
/** Without `-C`, under which the reference drops unknown words. */
const MODES = {
  lr: ['-a', '-b', '-p', '-w', '-c', '-e', '-W', '-N1', '-L1', '-t', '-x', '-o'],
  rl: ['-g', '-n', '-d', '-l', '-m', '-b'],
};

const scratch = folderWith();
let made = 0;

/** Runs a tool that writes a compiled file, before any `last` words. Undefined if it refuses. */
function referenceFile(words: readonly string[], ...last: string[]) {
  const path = join(scratch, `${made++}.bin`);
  return attempt([...words, path, ...last]).status === 0 ? path : undefined;
}

/** The same symbol pairs in the same order, and the same automata; or both refuse. */
function assertCompiles(resource: Resource, reference: string | undefined) {
  if (reference === undefined) return assert.throws(() => load(resource), CompileError);
  // The reference cuts the letters of these files down to 16 bits.
  const lines = (each: Resource) => listing(load(each)).slice(resource.kind === 'lt-comp' ? 0 : 1);
  assertSame(lines(resource).join('\n'), lines(fileResource(reference)).join('\n'), 'the listing');
}

function formsOf(path: string, names: string[] = []) {
  const dictionary = loadDictionarySource(path, new Workspace().createContext());
  return [...expandDictionary(dictionary, { variants: everyVariant(names) })];
}

function assertExpands(path: string, variant?: string) {
  const flags = variant ? ['-v', '-a', '-l', '-r'].flatMap((flag) => [flag, variant]) : [];
  const lines = formsOf(path, variant ? [variant] : []).map((form) => `${formatForm(form)}\n`);
  assertSame(lines.join(''), output(['lt-expand', ...flags, path]), 'the expansion');
}

/** The dictionary's own words in three cases, and an unknown one, as text or as units. */
function inputFor(path: string, direction: 'lr' | 'rl', mode: string) {
  const sides = formsOf(path).map(({ left, right }) => (direction === 'lr' ? left : right));
  const words = [...new Set([...sides, 'zz<n>'])].filter((side) => !side.includes('__REGEXP__'));
  const cased = words.flatMap((word) => [
    word,
    word.replace(/^./u, (first) => first.toUpperCase()),
    word.replace(/^[^<]*/, (lemma) => lemma.toUpperCase()),
  ]);
  if (mode === '-o') return `${cased.map((word) => `^x/${word}$`).join(' ')}\n`;
  if (mode === '-b' || direction === 'rl') return `${cased.map((word) => `^${word}$`).join(' ')}\n`;
  const plain = cased.map((word) => word.replace(/<[^>]*>/g, ''));
  return `${plain.join(' ')}, ${plain.slice(0, 9).join('')} .\n`;
}

async function assertLooksUp(path: string, direction: 'lr' | 'rl', compiled: string, mode: string) {
  const input = inputFor(path, direction, mode);
  const reference = attempt(['lt-proc', mode, compiled], input);
  if (reference.status !== 0) return;
  const stage = await buildSingleStage(
    ['lt-proc', mode, '--direction', direction, path],
    undefined,
    '3.8',
  );
  const ours = (await instantiate('test', [stage])).translate(input, { format: 'none' });
  assertSame(ours, reference.stdout, `lt-proc ${mode}, ${direction},`);
}

function suiteCheck(path: string, index: number, all: boolean): Check {
  const run = async () => {
    assertExpands(path);
    for (const direction of DIRECTIONS) {
      const compiled = referenceFile(['lt-comp', direction, path]);
      assertCompiles(recipe(path, { direction }), compiled);
      if (compiled === undefined || path.endsWith('.lsx')) continue;
      const modes = MODES[direction];
      for (const mode of all ? modes : [modes[index % modes.length]]) {
        await assertLooksUp(path, direction, compiled, mode);
      }
    }
  };
  return { name: basename(path), run };
}

function assertCombines(firstPath: string, secondPath: string) {
  const inputs = [firstPath, secondPath].map((path) => referenceFile(['lt-comp', 'lr', path]));
  if (!inputs.every((input) => input !== undefined)) return;
  const [first, second] = [firstPath, secondPath].map(fileResource);
  const trimmed = referenceFile(['lt-trim', ...inputs]);
  assertCompiles({ kind: 'lt-trim', analyser: first, bilingual: second }, trimmed);
  assertCompiles({ kind: 'lt-append', first, second }, referenceFile(['lt-append', ...inputs]));
  for (const flags of [[], ['-a'], ['-i', '-a']]) {
    const options = { inverted: flags.includes('-i'), anywhere: flags.includes('-a') };
    const composed = referenceFile(['lt-compose', ...flags, ...inputs]);
    assertCompiles({ kind: 'lt-compose', first, second, ...options }, composed);
  }
}

function assertReadsAtt(path: string) {
  const att = join(scratch, 'test.att');
  writeFileSync(att, output(['lt-print', '-H', referenceFile(['lt-comp', 'lr', path])!]));
  for (const direction of DIRECTIONS) {
    assertCompiles(recipe(att, { direction }), referenceFile(['lt-comp', direction, att]));
  }
}

function randomCheck(numRuns: number): Check {
  const acx = file(ACX, 'test.acx');
  const property = fc.property(anyDictionary(true), (source) => {
    const { path } = file(source);
    assertExpands(path);
    assertCompiles(recipe(path, { acx }), referenceFile(['lt-comp', 'lr', path], acx.path));
    assertCompiles(recipe(path, { direction: 'rl' }), referenceFile(['lt-comp', 'rl', path]));
  });
  return { name: 'random dictionaries', run: () => fc.assert(property, { numRuns }) };
}

const INSTALLED = '/usr/share/apertium';

/** A source in the shared data, its direction and variant, and what Debian compiled from it. */
const REAL = [
  ['pairs/apertium-es-pt/apertium-es-pt.pt.dix', 'rl', 'br', 'es-pt/es-pt_BR.autogen'],
  ['pairs/apertium-oc-ca/apertium-oc-ca.oc.metadix', 'lr', 'oc', 'oc-ca/oc-ca.automorf'],
  ['pairs/apertium-oc-ca/apertium-oc-ca.post-oc.dix', 'lr', 'oc', 'oc-ca/ca-oc.autopgen'],
  ['rules/apertium-en-gl.en.metadix', 'lr', '', 'en-gl/en-gl.automorf'],
  ['rules/apertium-en-gl.en-gl.dix', 'rl', '', 'en-gl/gl-en.autobil'],
] as const;

function realChecks(all: boolean): Check[] {
  const installed = (name: string) => join(INSTALLED, `apertium-${name}.bin`);
  const trimming = (mode: string) => () => {
    const inputs = ['automorf', 'autobil'].map((kind) => installed(`${mode}.${kind}`));
    const [analyser, bilingual] = inputs.map(fileResource);
    assertCompiles({ kind: 'lt-trim', analyser, bilingual }, referenceFile(['lt-trim', ...inputs]));
  };
  return [
    ...REAL.map(([source, direction, variant, compiled]) => {
      const variants = everyVariant(variant ? [variant] : []);
      const run = () =>
        assertCompiles(recipe(shared(source), { direction, variants }), installed(compiled));
      return { name: `${basename(source)} ${direction}`, run };
    }),
    {
      name: 'expand es-pt',
      run: () => assertExpands(shared('pairs/apertium-es-pt/apertium-es-pt.es-pt.dix'), 'pt'),
    },
    ...['es-pt/es-pt', ...(all ? ['oc-ca/oc-ca', 'en-gl/en-gl'] : [])].map((mode) => ({
      name: `trim ${mode}`,
      run: trimming(mode),
    })),
  ];
}

export const dictionaries: Suite = ({ all }) => {
  const inSuite = (name: string) => shared('suites/dictionaries', name);
  const paths = ['suites/dictionaries', 'suites/separable'].flatMap((folder) =>
    readdirSync(shared(folder))
      .filter((name) => /\.(dix|lsx)$/.test(name))
      .map((name) => shared(folder, name)),
  );
  const couples = [
    ...paths
      .filter((path) => path.endsWith('-bi.dix'))
      .map((bi) => [bi.replace('-bi', '-mono'), bi]),
    ...['pp2p', 'upp2up', 'a2b'].map((name) => ['compose1.dix', `${name}.dix`].map(inSuite)),
    ['append1.dix', 'append2.dix'].map(inSuite),
  ].filter(([first]) => paths.includes(first));
  return [
    ...paths.map((path, index) => suiteCheck(path, index, all)),
    ...couples.map(([first, second]) => ({
      name: `${basename(first)} with ${basename(second)}`,
      run: () => assertCombines(first, second),
    })),
    ...['minimal-mono.dix', 'entry-weights.dix', 'sections.dix', 'expand-re.dix'].map((name) => ({
      name: `${name} as AT&T text`,
      run: () => assertReadsAtt(inSuite(name)),
    })),
    { name: 'variants', run: () => assertExpands(inSuite('variants.dix'), 'oci') },
    randomCheck(all ? 500 : 40),
    ...realChecks(all),
  ];
};
