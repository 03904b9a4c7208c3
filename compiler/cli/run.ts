import { pipeline } from 'node:stream/promises';
import type { TranslationSession } from '../../runtime/api.js';
import { BUILT_IN } from '../formalisms/registry.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';
import { printDiagnostics } from './report.js';

async function filterStandardInput(session: TranslationSession): Promise<void> {
  await pipeline(
    process.stdin.setEncoding('utf8'),
    async function* (pieces: AsyncIterable<string>) {
      for await (const piece of pieces) yield session.write(piece);
      yield session.end();
    },
    process.stdout,
  );
}

async function run(words: readonly string[], out: string | undefined): Promise<void> {
  if (words.length === 0) throw new UsageError('name a program, as in "run lt-proc -w es.dix"');
  const { buildSingleStage } = await import('../build/single-stage.js');
  const stage = await buildSingleStage(words);
  printDiagnostics(stage.diagnostics);
  if (out !== undefined) {
    const { linkArtefact } = await import('../link/artefact.js');
    const { installArtefact } = await import('../link/install.js');
    return installArtefact(out, await linkArtefact({ mode: words[0], stages: [stage] }));
  }
  const { instantiate } = await import('../link/instantiate.js');
  const translator = await instantiate(words[0], [stage]);
  await filterStandardInput(translator.createSession({ format: 'none' }));
}

export const runCommand: Command = (parser) =>
  parser.command(
    'run',
    "Run one stage as a filter, under the reference program's name and flags",
    (command) =>
      command
        .usage('$0 run [--out DIR] PROGRAM [FLAGS] FILE...')
        .example('$0 run lt-proc -w es.dix', 'analyse standard input')
        .option('out', { type: 'string', describe: 'Link the stage into an artefact here instead' })
        .epilogue(`Programs: ${[...BUILT_IN.programs.keys()].sort().join(', ')}`)
        .strict(false),
    ({ out }) => {
      // The program's flags are its own, so they are taken as typed.
      const words = process.argv.slice(process.argv.indexOf('run') + 1);
      if (!words[0]?.startsWith('--out')) return run(words, undefined);
      return run(words.slice(words[0] === '--out' ? 2 : 1), out);
    },
  );
