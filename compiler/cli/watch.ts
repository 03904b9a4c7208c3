import type { BuildOptions } from '../build/options.js';
import type { WatchListener } from '../build/watch-build.js';
import type { Command } from './commands.js';
import { explain } from './explain.js';
import { Progress } from './progress.js';
import { buildOptions, withBuildFlags } from './source-options.js';
import { builtLine, printSomeWarnings, stageTable, warningPrinter } from './summary.js';

async function watch(given: BuildOptions, input: string | undefined): Promise<void> {
  const { watchBuild } = await import('../build/watch-build.js');
  const progress = new Progress();
  const preview =
    input === undefined ? undefined : new (await import('./watch-preview.js')).Preview(input);
  const shown = new Map<string, string>();
  const listener: WatchListener = {
    onBuilt(artefact) {
      progress.clear();
      printSomeWarnings(artefact.warnings);
      const table = stageTable(artefact);
      if (shown.get(artefact.mode) !== table) console.error(table);
      shown.set(artefact.mode, table);
      console.log(builtLine(artefact));
      preview?.markStale(artefact.mode);
    },
    onFault(cause) {
      progress.clear();
      explain(cause);
    },
    async onSettled(builder) {
      await preview?.show(builder).finally(() => progress.clear());
    },
  };
  const options = { ...given, onProgress: progress.update, onLeftOut: warningPrinter() };
  const watcher = await watchBuild(options, listener, input === undefined ? [] : [input]);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void watcher.close());
}

export const watchCommand: Command = (parser) =>
  parser.command(
    'watch [dir]',
    'Build, and build again on each change',
    (command) =>
      withBuildFlags(command).option('input', {
        type: 'string',
        requiresArg: true,
        describe: 'Show the lines of this file whose translation changes',
      }),
    (flags) => watch(buildOptions(flags), flags.input),
  );
