import type { Argv } from 'yargs';
import { runCommand } from './run.js';

/** Adds a command to the parser. Its handler imports what it needs, so that `--help` stays quick. */
export type Command = (parser: Argv) => Argv;

export const COMMANDS: readonly Command[] = [
  runCommand,
  // ROWS
];
