import type { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { TranslationSession } from '../../runtime/api.js';
import { UsageError } from '../core/source/diagnostic.js';
import { checkedVersion } from '../core/versions.js';
import type { Command } from './commands.js';
import { printDiagnostics } from './report.js';
import { SOURCE_FLAGS } from './source-options.js';

interface Call {
  readonly out?: string;
  readonly apertium?: string;
  /** The program with its flags and files. */
  readonly words: readonly string[];
}

/** Our own options come first. The program's flags are its own, so they are taken as typed. */
function readCall(words: readonly string[]): Call {
  const [, name, attached] = /^--(out|apertium)(?:=(.*))?$/s.exec(words[0] ?? '') ?? [];
  if (name === undefined) return { words };
  const value = attached ?? words[1];
  if (value === undefined) throw new UsageError(`--${name} needs a value`);
  return { [name]: value, ...readCall(words.slice(attached === undefined ? 2 : 1)) };
}

async function filter(
  session: TranslationSession,
  input: Readable,
  output: Writable,
): Promise<void> {
  await pipeline(
    input.setEncoding('utf8'),
    async function* (pieces: AsyncIterable<string>) {
      for await (const piece of pieces) yield session.write(piece);
      yield session.end();
    },
    output,
  );
}

async function run({ words: typed, out, apertium }: Call): Promise<void> {
  if (typed.length === 0) throw new UsageError('name a program, as in "run lt-proc -w es.dix"');
  const { BUILT_IN } = await import('../formalisms/registry.js');
  const { openInput, splitStreamFiles, withOutput } = await import('./stream-files.js');
  const { words, input, output } = splitStreamFiles(typed, BUILT_IN);
  if (out !== undefined && (input ?? output) !== undefined) {
    throw new UsageError(`with --out, give no input or output file, such as ${input ?? output}`);
  }
  const { buildSingleStage } = await import('../build/single-stage.js');
  const stage = await buildSingleStage(words, undefined, checkedVersion(apertium));
  printDiagnostics(stage.diagnostics);
  if (out !== undefined) {
    const { linkArtefact } = await import('../link/artefact.js');
    const { installArtefact } = await import('../link/install.js');
    return installArtefact(out, await linkArtefact({ mode: words[0], stages: [stage] }));
  }
  const { instantiate } = await import('../link/instantiate.js');
  const translator = await instantiate(words[0], [stage]);
  const source = openInput(input);
  await withOutput(output, (sink) =>
    filter(translator.createSession({ format: 'none' }), source, sink),
  );
}

/** Loaded on demand, so that the other commands start without the registry. */
async function programNames(): Promise<string[]> {
  const { BUILT_IN } = await import('../formalisms/registry.js');
  return [...BUILT_IN.programs.keys()].sort();
}

export const runCommand: Command = (parser) =>
  parser.command(
    'run',
    "Run one stage as a filter, under the reference program's name and flags",
    async (command) =>
      command
        .usage('$0 run [--apertium VERSION] [--out DIR] PROGRAM [FLAGS] FILE... [INPUT [OUTPUT]]')
        .example('$0 run lt-proc -w es.dix', 'analyse standard input')
        .option('out', { type: 'string', describe: 'Link the stage into an artefact here instead' })
        .option('apertium', SOURCE_FLAGS.apertium)
        .epilogue(`Programs: ${(await programNames()).join(', ')}`)
        .strict(false),
    () => run(readCall(process.argv.slice(process.argv.indexOf('run') + 1))),
  );
