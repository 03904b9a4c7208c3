import type { Translator } from '../../runtime/api.js';
import type { Builder } from '../build/builder.js';
import type { BuildOptions } from '../build/options.js';
import type { WatchListener } from '../build/watch-build.js';
import { ChangedLines } from './changed-lines.js';
import type { Command } from './commands.js';
import { explain } from './explain.js';
import { Progress } from './progress.js';
import { buildOptions, withBuildFlags } from './source-options.js';
import { builtLine, printSomeWarnings, stageTable } from './summary.js';

/** After each round, shows the lines of `input` that each mode now translates otherwise. */
class Preview {
  private readonly modes = new Map<string, { lines: ChangedLines; translator?: Translator }>();

  constructor(private readonly input: string) {}

  markStale(mode: string): void {
    this.modes.set(mode, { lines: this.modes.get(mode)?.lines ?? new ChangedLines(this.input) });
  }

  async show({ options, compiler }: Builder): Promise<void> {
    const { loadMode } = await import('../build/load-mode.js');
    for (const [mode, state] of this.modes) {
      const installed = options.installed && [mode];
      const one = { ...options, installed, modes: [mode], formats: ['txt'] };
      state.translator ??= (await loadMode(one, compiler)).translator;
      const changes = state.lines.report(state.translator);
      if (changes.length > 0) console.log([`${mode}: changed`, ...changes].join('\n'));
    }
  }
}

async function watch(given: BuildOptions, input: string | undefined): Promise<void> {
  const { watchBuild } = await import('../build/watch-build.js');
  const progress = new Progress();
  const preview = input === undefined ? undefined : new Preview(input);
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
  const options = { ...given, onProgress: progress.update };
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
