import type { Argv } from 'yargs';
import { buildCommand } from './build.js';
import { checkCommand } from './check.js';
import { devCommand } from './dev.js';
import { expandCommand } from './expand.js';
import { getCommand } from './get.js';
import { explainCommand } from './explain-command.js';
import { initCommand } from './init.js';
import { listCommand } from './list.js';
import { lspCommand } from './lsp.js';
import { runCommand } from './run.js';
import { serveCommand } from './serve.js';
import { testCommand } from './test.js';
import { translateCommand } from './translate.js';
import { watchCommand } from './watch.js';
import { evalCommand } from './eval.js';
import { trainCommand } from './train.js';

/** Adds a command to the parser. Its handler imports what it needs, so that `--help` stays quick. */
export type Command = (parser: Argv) => Argv;

export const COMMANDS: readonly Command[] = [
  buildCommand,
  translateCommand,
  watchCommand,
  checkCommand,
  testCommand,
  initCommand,
  getCommand,
  listCommand,
  runCommand,
  trainCommand,
  evalCommand,
  expandCommand,
  explainCommand,
  serveCommand,
  devCommand,
  lspCommand,
];
