import type { Command } from './commands.js';
import { cachedOptions, withCacheFlags } from './source-options.js';

export const explainCommand: Command = (parser) =>
  parser.command(
    'explain <dir> <text>',
    'Tell which entries and rules gave each word of a sentence',
    (command) =>
      withCacheFlags(command)
        .positional('text', { type: 'string', demandOption: true, describe: 'A sentence' })
        .hide('installed'),
    async (flags) => {
      const { explainSentence } = await import('./explain-sentence.js');
      await explainSentence(cachedOptions(flags), flags.text);
    },
  );
