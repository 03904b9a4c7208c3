import type { GetOptions } from '../tools/get/get.js';
import type { Command } from './commands.js';
import { shortPath } from './report.js';

const TEXT = { type: 'string', requiresArg: true } as const;

const FLAGS = {
  from: {
    ...TEXT,
    describe:
      "Where the repositories are; the default is PAIRSMITH_GIT_BASE, or else Apertium's on GitHub",
  },
  into: { ...TEXT, default: '.', describe: 'The folder that gets the checkouts' },
  history: { type: 'boolean', describe: 'Clone the whole history, not only the last commit' },
} as const;

async function get(pair: string, options: GetOptions): Promise<void> {
  const { getPair } = await import('../tools/get/get.js');
  const { folder, foreign } = getPair(pair, {
    ...options,
    from: options.from ?? (process.env.PAIRSMITH_GIT_BASE || undefined),
    onCheckout: (name, outcome) =>
      console.log(outcome === 'kept' ? `kept your ${name}` : `cloned ${name}`),
  });
  for (const name of foreign) {
    console.error(
      `It also needs ${name}, which Apertium does not keep: put its compiled files beside the pair.`,
    );
  }
  const path = shortPath(folder);
  console.error(`Next, run: pairsmith build ${/\s/.test(path) ? `"${path}"` : path}`);
}

export const getCommand: Command = (parser) =>
  parser.command(
    'get <pair>',
    'Clone a pair, and the languages that it needs, with git',
    (command) =>
      command
        .positional('pair', { type: 'string', demandOption: true, describe: 'Such as spa-cat' })
        .options(FLAGS),
    ({ pair, from, into, history }) => get(pair, { from, into, history }),
  );
