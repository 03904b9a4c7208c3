import { UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';
import { cachedOptions, withCacheFlags } from './source-options.js';
import { withCompiler } from './with-compiler.js';

/** It ends in a tag, or in the rest of a multiword after one. */
const ANALYSIS = /<[^<>\s]+>(#[^<>]*)?$/;

export const explainCommand: Command = (parser) =>
  parser.command(
    'explain <dir> <form> [surface]',
    'Tell which entries and rules give each word of a sentence, or how an analysis is spelt',
    (command) =>
      withCacheFlags(command)
        .positional('form', {
          type: 'string',
          demandOption: true,
          describe: "A sentence, or an analysis such as 'city<n><pl>'",
        })
        .positional('surface', { type: 'string', describe: 'The form that you expect' }),
    async (args) => {
      const { surface } = args;
      const form = args.form.replace(/^\^(.*)\$$/, '$1');
      if (form === '')
        throw new UsageError("name a sentence, or an analysis such as 'city<n><pl>'");
      const options = cachedOptions(args);
      if (surface === undefined && !ANALYSIS.test(form)) {
        return (await import('./explain-sentence.js')).explainSentence(options, args.form);
      }
      const { explainForm } = await import('../tools/explain/form.js');
      const text = await withCompiler(options, async (compiler) => {
        const plan = (await compiler.chooseOne(options)).plan();
        return explainForm(plan, compiler.workspace, { form, surface });
      });
      process.stdout.write(text);
    },
  );
