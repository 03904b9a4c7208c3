import { NULL_FLUSH } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';
import { fromSameStem } from '../../core/convention.js';
import { passOn } from '../../core/make-command.js';
import type { Program } from '../../core/program.js';
import { asRun, withoutCompiledRules } from './as-run.js';
import { unusedDefinitions } from './diagnostics.js';

const FILTER = { flags: NULL_FLUSH, files: [0, 0] } as const;

const RULE_FLAGS = {
  ...NULL_FLUSH,
  trace: { short: 't' },
  'dictionary-case': { short: 'w' },
} as const;

function chunkProgram(level: 'interchunk' | 'postchunk'): Program {
  return {
    flags: RULE_FLAGS,
    files: [1, 2],
    stepName: level,
    transfers: true,
    load: async () => (await import('./stage.js')).chunkCompiler(level),
  };
}

const firstLevel = fromSameStem('t1x', 'trf');

export const transfer: Formalism = {
  name: 'transfer',
  programs: {
    'apertium-transfer': {
      flags: {
        ...RULE_FLAGS,
        trace_att: { short: 'T' },
        extended: { short: 'x', value: 'file' },
        'from-bilingual': { short: 'b' },
        'no-bilingual': { short: 'n' },
        'case-sensitive': { short: 'c' },
      },
      files: [1, 4],
      stepName: 'chunker',
      transfers: true,
      dictionaryUse: () => 'bilingual',
      load: async () => (await import('./stage.js')).compileTransfer,
    },
    'apertium-interchunk': chunkProgram('interchunk'),
    'apertium-postchunk': chunkProgram('postchunk'),
    morphtrans: {
      flags: {
        ...NULL_FLUSH,
        'from-bilingual': { short: 'b' },
        'case-sensitive': { short: 'c' },
      },
      files: [1, 2],
      stepName: 'morphtrans',
      transfers: true,
      dictionaryUse: () => 'bilingual',
      load: async () => (await import('./morphtrans/stage.js')).compileMorphTrans,
    },
    'apertium-pretransfer': {
      ...FILTER,
      flags: {
        ...NULL_FLUSH,
        'no-surface-forms': { short: 'n' },
        compounds: { short: 'e' },
        'drop-dependencies': {},
      },
      stepName: 'pretransfer',
      load: async () => (await import('./filters.js')).compilePretransfer,
    },
    'apertium-posttransfer': {
      ...FILTER,
      load: async () => (await import('./filters.js')).compilePosttransfer,
    },
    'apertium-wblank-attach': {
      ...FILTER,
      isImplied: true,
      load: async () => (await import('./filters.js')).compileBondAttacher,
    },
    'apertium-wblank-detach': {
      ...FILTER,
      isImplied: true,
      load: async () => (await import('./filters.js')).compileBondDetacher,
    },
  },
  sources: [
    {
      name: 'transfer rules',
      endings: ['t1x', 't2x', 't3x', 't4x', 't5x'],
      loadEditor: async () => (await import('./editor.js')).transferEditor,
      loadReader: async () => (await import('./stage.js')).readRuleFile,
    },
    {
      name: 'MorphTrans rules',
      endings: ['trf'],
      loadEditor: async () => (await import('./morphtrans/editor.js')).morphTransEditor,
      loadReader: async () => (await import('./stage.js')).readRuleFile,
    },
  ],
  makeCommands: { 'apertium-preprocess-transfer': passOn },
  conventions: { t1x: firstLevel, 't1x.bin': firstLevel },
  unusedCodes: [unusedDefinitions.code],
  rewriteMode: (commands, origin) =>
    origin === 'sources' ? asRun(commands).map(withoutCompiledRules) : asRun(commands),
};
