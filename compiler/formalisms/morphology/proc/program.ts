import { type Flags, NULL_FLUSH } from '../../../core/flags.js';
import type { Program } from '../../../core/program.js';
import { lookUpAmong } from '../../shared/hfst/recipes.js';

export function generates(flags: Flags): boolean {
  return ['generation', 'non-marked-gen', 'debugged-gen', '$1'].some((name) => flags.has(name));
}

export const HFST_PROC: Program = {
  flags: {
    ...NULL_FLUSH,
    analysis: { short: 'a' },
    generation: { short: 'g' },
    'non-marked-gen': { short: 'n' },
    'debugged-gen': { short: 'd' },
    apertium: { short: 'p' },
    xerox: { short: 'x' },
    'do-compounds': { short: 'e' },
    'keep-compounds': { short: 'k' },
    'show-weights': { short: 'W' },
    analyses: { short: 'N', value: 'text' },
    'weight-classes': { short: 'l', value: 'text' },
    'case-sensitive': { short: 'c' },
    'dictionary-case': { short: 'w' },
    verbose: { short: 'v' },
    quiet: { short: 'q' },
    rules: { value: 'file' },
  },
  files: [1, 4],
  stepName: (args) => (args.includes('-g') || args.includes('$1') ? 'generator' : 'morph'),
  inputsOf({ flags, inputs }) {
    const [lookUp, rest] = lookUpAmong(inputs, generates(flags) ? 'generator' : 'analyser');
    return lookUp ? [lookUp, ...rest] : rest;
  },
  load: async () => (await import('./stage.js')).compileProc,
};
