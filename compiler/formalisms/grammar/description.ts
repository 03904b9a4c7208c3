import type { Formalism } from '../../core/formalism.js';
import { asFile, spellings, type Convention } from '../../core/convention.js';
import { NULL_FLUSH, type FlagTable } from '../../core/flags.js';
import { passOn } from '../../core/make-command.js';
import { ofLanguage } from '../shared/lexicon/naming.js';

const ENDINGS = ['rlx', 'cg3'];

function switches(...names: string[]): FlagTable {
  return Object.fromEntries(names.map((name) => [name, {}]));
}

const CG_PROC_FLAGS: FlagTable = {
  disambiguation: { short: 'd' },
  sections: { short: 's', value: 'text' },
  'stream-format': { short: 'f', value: 'text' },
  rule: { short: 'r', value: 'text' },
  trace: { short: 't' },
  'wordform-case': { short: 'w' },
  'no-word-forms': { short: 'n' },
  generation: { short: 'g' },
  first: { short: '1' },
  ...NULL_FLUSH,
};

export const VISLCG3_FLAGS: FlagTable = {
  grammar: { short: 'g', value: 'file' },
  sections: { short: 's', value: 'text' },
  rules: { value: 'text' },
  rule: { value: 'text' },
  nrules: { value: 'text' },
  'nrules-v': { value: 'text' },
  'dep-delimit': { short: 'D', value: 'optional' },
  prefix: { short: 'p', value: 'text' },
  'max-runs': { value: 'text' },
  'num-windows': { value: 'text' },
  'soft-limit': { value: 'text' },
  'hard-limit': { value: 'text' },
  'text-delimit': { short: 'T', value: 'optional' },
  trace: { short: 't' },
  unsafe: { short: 'u' },
  'vislcg-compat': { short: '2' },
  'no-pass-origin': { short: 'o' },
  'show-end-tags': { short: 'e' },
  'no-break': { short: 'B' },
  ...switches('trace-name-only', 'trace-no-removed', 'trace-encl', 'ordered', 'deleted', 'quiet'),
  // These change nothing in the output: they only make the reference say more on standard error.
  verbose: { short: 'v', value: 'optional' },
  debug: { short: 'd', value: 'optional' },
  'debug-rules': { value: 'text' },

  ...switches('no-mappings', 'no-corrections', 'no-magic-readings', 'single-run', 'always-span'),
  ...switches('no-before-sections', 'no-sections', 'no-after-sections'),
  ...switches('unicode-tags', 'unique-tags', 'split-mappings', 'print-ids', 'dry-run'),
  ...switches('dep-absolute', 'dep-original', 'dep-allow-loops', 'dep-no-crossing'),
};

const CG_CONV_FLAGS: FlagTable = {
  'in-apertium': { short: 'a' },
  'in-cg': { short: 'c' },
  'out-apertium': { short: 'A' },
  'out-cg': { short: 'C' },
  ltr: { short: 'l' },
  rtl: { short: 'r' },
  prefix: { short: 'p', value: 'text' },
  ordered: { short: 'o' },
  'parse-dep': { short: 'D' },
  'no-break': { short: 'B' },
  ...switches('unicode-tags', 'deleted'),
  ...NULL_FLUSH,
};

const compiledGrammar: Convention = ({ stem, source, ending }, around) =>
  asFile(around.pair.find(spellings(stem), ENDINGS)) ??
  ofLanguage(source, ending, around, (folder) => asFile(folder.find(spellings(source), ENDINGS)));

export const grammar: Formalism = {
  name: 'grammar',
  programs: {
    'cg-proc': {
      flags: CG_PROC_FLAGS,
      files: [1, 1],
      stepName: 'disam',
      load: async () => (await import('./stage.js')).compileCgProc,
    },
    'cg-conv': {
      flags: CG_CONV_FLAGS,
      files: [0, 0],
      load: async () => (await import('./convert.js')).compileCgConv,
    },
    'cg-mwesplit': {
      flags: NULL_FLUSH,
      files: [0, 0],
      load: async () => (await import('./convert.js')).compileMweSplit,
    },
    vislcg3: {
      flags: VISLCG3_FLAGS,
      streamFlags: { input: ['stdin', 'I'], output: ['stdout', 'O'] },
      files: [1, 1],
      stepName: 'disam',
      load: async () => (await import('./stage.js')).compileVislcg3,
    },
  },
  sources: [
    {
      name: 'constraint grammar',
      endings: ENDINGS,
      loadEditor: async () => (await import('./editor.js')).grammarEditor,
      async loadReader() {
        const { loadGrammar } = await import('./load.js');
        return ({ path }, context) => loadGrammar(path, context);
      },
    },
  ],
  makeCommands: { 'cg-comp': passOn },
  conventions: { 'rlx.bin': compiledGrammar },
};
