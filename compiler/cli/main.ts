#!/usr/bin/env node
import yargs, { type Argv } from 'yargs';
import { isTranslationError } from '../../runtime/errors.js';
import { PACKAGE_VERSION } from '../link/package-root.js';
import { CompileError, UsageError } from '../source/diagnostic.js';
import { COMMANDS } from './commands.js';
import { printDiagnostics } from './report.js';

const FAULT_IN_DATA = 1;
const WRONG_CALL = 2;

function createParser(args: readonly string[]): Argv {
  const parser = yargs(args)
    .scriptName('pairsmith')
    .locale('en')
    .version(PACKAGE_VERSION)
    .parserConfiguration({ 'greedy-arrays': false, 'parse-positional-numbers': false })
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .strict()
    .wrap(Math.min(process.stdout.columns || 100, 100))
    .fail((message: string | null, cause?: Error) => {
      throw cause === undefined || cause.name === 'YError' ? new UsageError(message ?? '') : cause;
    });
  return COMMANDS.reduce((sofar, command) => command(sofar), parser as Argv);
}

function isSystemError(cause: unknown): cause is NodeJS.ErrnoException {
  return cause instanceof Error && 'syscall' in cause;
}

function explain(cause: unknown): number {
  if (cause instanceof CompileError) {
    printDiagnostics(cause.diagnostics);
  } else if (cause instanceof UsageError) {
    console.error(`pairsmith: ${cause.message}\nSee "pairsmith --help".`);
    return WRONG_CALL;
  } else if (isTranslationError(cause) || isSystemError(cause)) {
    console.error(`pairsmith: error: ${cause.message}`);
  } else {
    throw cause;
  }
  return FAULT_IN_DATA;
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
