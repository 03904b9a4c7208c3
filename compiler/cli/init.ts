import type { Command } from './commands.js';

async function init(dir: string, pair?: string, from?: string, usesLexd?: boolean): Promise<void> {
  const { initPair } = await import('../tools/init/init.js');
  const { mode, written, kept } = await initPair(dir, pair, from, usesLexd);
  for (const name of written) console.log(`wrote ${name}`);
  for (const name of kept) console.log(`kept your ${name}`);
  console.error(`In ${dir}, try: echo "the white houses" | pairsmith translate --mode ${mode}`);
}

export const initCommand: Command = (parser) =>
  parser.command(
    'init [dir]',
    'Start a small working pair, with tests and a CI workflow',
    (command) =>
      command
        .positional('dir', { type: 'string', default: '.', describe: 'The folder to write into' })
        .option('lexd', {
          type: 'boolean',
          default: false,
          describe: 'Write the source language in lexd and twol',
        })
        .option('pair', {
          type: 'string',
          requiresArg: true,
          describe: 'Two language codes, as in eng-spa; a folder apertium-xxx-yyy tells them too',
        })
        .option('install-from', {
          type: 'string',
          requiresArg: true,
          describe: 'What the workflow gives npm install; the default is this very Pairsmith',
        }),
    ({ dir, pair, installFrom, lexd }) => init(dir, pair, installFrom, lexd),
  );
