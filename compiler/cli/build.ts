import type { BuildOptions } from '../build/options.js';
import type { Command } from './commands.js';
import { Progress } from './progress.js';
import { buildOptions, withBuildFlags } from './source-options.js';
import { builtLine, printSomeWarnings, stageTable, warningPrinter } from './summary.js';

async function build(options: BuildOptions): Promise<void> {
  const { Builder } = await import('../build/builder.js');
  const progress = new Progress();
  const builder = new Builder({
    ...options,
    onProgress: progress.update,
    onLeftOut: warningPrinter(),
  });
  try {
    await builder.buildAll((artefact) => {
      progress.clear();
      printSomeWarnings(artefact.warnings);
      console.log(stageTable(artefact));
      console.log(artefact.rebuilt ? builtLine(artefact) : `${artefact.mode} is up to date`);
    });
  } finally {
    progress.clear();
  }
}

export const buildCommand: Command = (parser) =>
  parser.command(
    'build [dir]',
    'Compile each mode of a pair into a standalone translator',
    withBuildFlags,
    (flags) => build(buildOptions(flags)),
  );
