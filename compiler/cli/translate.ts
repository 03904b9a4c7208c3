import { join } from 'node:path';
import type { Artefact } from '../build/builder.js';
import { recallBuild } from '../build/last-build.js';
import type { BuildOptions } from '../build/options.js';
import type { Command } from './commands.js';
import { Progress } from './progress.js';
import { buildOptions, withBuildFlags } from './source-options.js';
import { printSomeWarnings } from './summary.js';

/** These go to the artefact's command as they are. */
const FILTER_FLAGS = {
  format: { type: 'string', alias: 'f', requiresArg: true, describe: 'The format of the input' },
  u: { type: 'boolean', describe: 'Leave out the marks of unknown words' },
  a: { type: 'boolean', describe: 'Mark the words that were ambiguous' },
  n: { type: 'boolean', describe: 'Put in no full stop to close a paragraph' },
  z: { type: 'boolean', describe: 'Answer each NUL-ended document at once' },
  jobs: { type: 'string', alias: 'j', requiresArg: true, describe: 'The number of threads' },
  encoding: { type: 'string', requiresArg: true, describe: 'The encoding of the input' },
  prefer: { type: 'string', array: true, describe: 'Set a generation preference' },
  strict: { type: 'boolean', describe: 'Fail on an unknown word or a sentence with no full parse' },
  trace: { type: 'boolean', describe: "Show each stage's output and the rules that fired" },
  glossary: {
    type: 'string',
    requiresArg: true,
    describe: 'Use the terms of a CSV, TSV or TBX file',
  },
  memory: {
    type: 'string',
    array: true,
    alias: 'm',
    requiresArg: true,
    describe: 'Take exact matches from a TMX or PO file',
  },
  o: { type: 'string', requiresArg: true, describe: 'The languages to take from the memory' },
  update: { type: 'string', requiresArg: true, describe: 'Add to this catalogue what it lacks' },
  'from-translation': { type: 'boolean', describe: "Translate a catalogue's translations" },
  report: { type: 'string', requiresArg: true, describe: 'Write counts and unknown words as JSON' },
  'export-tmx': { type: 'string', requiresArg: true, describe: "Write the run's segments as TMX" },
} as const;

function filterArguments(flags: Readonly<Record<string, unknown>>): string[] {
  return Object.keys(FILTER_FLAGS).flatMap((name) => {
    const flag = name.length === 1 ? `-${name}` : `--${name}`;
    const values = [flags[name]].flat().filter((value) => value !== undefined && value !== false);
    return values.map((value) =>
      value === true ? flag : `${flag}${name.length === 1 ? '' : '='}${String(value)}`,
    );
  });
}

async function buildIfStale(options: BuildOptions): Promise<Artefact> {
  const current = recallBuild(options);
  if (current?.length === 1) return current[0];
  const { Builder } = await import('../build/builder.js');
  const progress = new Progress();
  const builder = new Builder({ ...options, onProgress: progress.update });
  try {
    await builder.compiler.chooseOne(options);
    const [artefact] = await builder.buildAll();
    builder.keepRecord([artefact]);
    return artefact;
  } finally {
    progress.clear();
  }
}

async function translate(options: BuildOptions, args: readonly string[]): Promise<void> {
  const { folder, rebuilt, warnings } = await buildIfStale(options);
  if (rebuilt) printSomeWarnings(warnings);
  const command = [join(folder, 'cli.mjs'), ...args];
  const { spawnSync } = await import('node:child_process');
  const { status, error } = spawnSync(process.execPath, command, { stdio: 'inherit' });
  if (error !== undefined) throw error;
  process.exitCode = status ?? 1;
}

export const translateCommand: Command = (parser) =>
  parser.command(
    'translate [dir] [in] [to]',
    'Build what is stale, then translate standard input; on a terminal, a prompt',
    (command) =>
      withBuildFlags(command)
        .positional('in', { type: 'string', describe: 'A file to read instead' })
        .positional('to', { type: 'string', describe: 'A file to write instead' })
        .option('until', {
          type: 'string',
          requiresArg: true,
          describe: 'Stop after this stage, such as tagger',
        })
        .options(FILTER_FLAGS),
    (flags) => {
      // With --installed there is no folder, and the first word is the input.
      const { dir, installed, until } = flags;
      const files = [installed && dir, flags.in, flags.to].filter((file) => file !== undefined);
      const options = { ...buildOptions(flags), until, dir: installed ? undefined : dir };
      return translate(options, [...filterArguments(flags), '--', ...files]);
    },
  );
