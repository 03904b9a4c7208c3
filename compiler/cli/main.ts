#!/usr/bin/env node
import { createRequire } from 'node:module';
import type { Argv } from 'yargs';
import { PACKAGE_VERSION } from '../core/package-root.js';
import { UsageError } from '../core/source/diagnostic.js';
import { COMMANDS } from './commands.js';
import { explain } from './explain.js';

// The CommonJS form is one file, and loads in half the time.
const yargs = createRequire(import.meta.url)('yargs/yargs') as (args: readonly string[]) => Argv;

function createParser(args: readonly string[]): Argv {
  // yargs lays out a command's help on every run, and to wrap it takes the longest.
  const asksForHelp = args.some((word) => /^(--)?help\b/.test(word));
  const parser = yargs(args)
    .scriptName('pairsmith')
    .locale('en')
    .version(PACKAGE_VERSION)
    .parserConfiguration({ 'greedy-arrays': false, 'parse-positional-numbers': false })
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .strict()
    .wrap(asksForHelp ? Math.min(process.stdout.columns || 100, 100) : null)
    .fail((message: string | null, cause?: Error) => {
      throw cause === undefined || cause.name === 'YError' ? new UsageError(message ?? '') : cause;
    });
  return COMMANDS.reduce((sofar, command) => command(sofar), parser as Argv);
}

// A reader such as `head` may close the pipe early; that is no fault.
process.stdout.on('error', (cause: NodeJS.ErrnoException) => {
  process.exit(cause.code === 'EPIPE' ? 0 : explain(cause));
});

try {
  await createParser(process.argv.slice(2)).parseAsync();
} catch (cause) {
  process.exitCode = explain(cause);
}
