import type { Artefact } from '../build/builder.js';
import { recallBuild } from '../build/last-build.js';
import type { BuildOptions } from '../build/options.js';
import type { Command } from './commands.js';
import { Progress } from './progress.js';
import { buildOptions, withBuildFlags } from './source-options.js';
import { builtLine, printSomeWarnings, stageTable, warningPrinter } from './summary.js';

function print(artefact: Artefact): void {
  printSomeWarnings(artefact.warnings);
  console.log(stageTable(artefact));
  console.log(artefact.rebuilt ? builtLine(artefact) : `${artefact.mode} is up to date`);
}

async function build(given: BuildOptions): Promise<void> {
  const options = { ...given, onLeftOut: warningPrinter() };
  const current = recallBuild(options);
  if (current !== undefined) return current.forEach(print);
  const { Builder } = await import('../build/builder.js');
  const progress = new Progress();
  const builder = new Builder({ ...options, onProgress: progress.update });
  try {
    const artefacts = await builder.buildAll((artefact) => {
      progress.clear();
      print(artefact);
    });
    builder.keepRecord(artefacts);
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
