import { UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';
import { cachedOptions, withCacheFlags } from './source-options.js';
import { withCompiler } from './with-compiler.js';

export const explainCommand: Command = (parser) =>
  parser.command(
    'explain <dir> <form> [surface]',
    'Show how the lexicons and two-level rules spell an analysis, or why they do not',
    (command) =>
      withCacheFlags(command)
        .positional('form', {
          type: 'string',
          demandOption: true,
          describe: "Such as 'city<n><pl>'",
        })
        .positional('surface', { type: 'string', describe: 'The form that you expect' }),
    async (args) => {
      const { surface } = args;
      const form = args.form.replace(/^\^(.*)\$$/, '$1');
      if (form === '') throw new UsageError("name an analysis, such as 'city<n><pl>'");
      const { explainForm } = await import('../tools/explain/form.js');
      const options = cachedOptions(args);
      const text = await withCompiler(options, async (compiler) => {
        const plan = (await compiler.chooseOne(options)).plan();
        return explainForm(plan, compiler.workspace, { form, surface });
      });
      process.stdout.write(text);
    },
  );
