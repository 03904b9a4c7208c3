import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { basename } from 'node:path';
import type { Regression, State } from '../../../runtime/workbench/protocol.js';
import type { Artefact, Builder } from '../../build/builder.js';
import { loadMode, type LoadedMode } from '../../build/load-mode.js';
import type { BuildOptions } from '../../build/options.js';
import { watchBuild, type WatchListener } from '../../build/watch-build.js';
import type { Watcher } from '../../build/watcher.js';
import { kindOf, TRANSLATOR } from '../../link/kinds.js';
import { Refusal } from '../shared/refusal.js';
import { ModeSources } from '../shared/trace/mode-sources.js';
import { CompileError, type Diagnostic } from '../../core/source/diagnostic.js';
import { buildFailed } from './diagnostics.js';
import { findingsOf } from './findings.js';
import type { Linter } from './linter.js';
import { runTests } from './regression.js';

/** A page waits this long for news, which is less than proxies allow. */
const LONGEST_WAIT_MS = 25_000;

function refuseMode(name: string): never {
  throw new Refusal(404, `This workbench has not built a mode "${name}".`);
}

/** A pair's translators, diagnostics and test results, which follow each saved edit. */
export class LivePair {
  /** The last version of each that built. */
  readonly modes = new Map<string, LoadedMode>();
  private readonly sources = new Map<string, ModeSources>();
  private readonly news = new EventEmitter().setMaxListeners(0);
  private revision = randomUUID();
  private buildFaults: readonly Diagnostic[] = [];
  private lint: readonly Diagnostic[] = [];
  private isLintStale = false;
  private testFaults: readonly Diagnostic[] = [];
  private regression: Regression = { sentences: 0, changed: { total: 0, items: [] } };

  constructor(
    readonly folder: string,
    private readonly linter?: Linter,
  ) {}

  /** Resolves after the first build. `terminal` hears of each build too. */
  watch(options: BuildOptions, terminal?: WatchListener): Promise<Watcher> {
    return watchBuild(options, {
      onBuilt: async (artefact, builder) => {
        await this.load(artefact, builder);
        await terminal?.onBuilt(artefact, builder);
      },
      onFault: (cause) => {
        this.linter?.stop();
        this.buildFaults =
          cause instanceof CompileError
            ? cause.diagnostics
            : [buildFailed(this.folder, String(cause))];
        this.announce();
        terminal?.onFault(cause);
      },
      onSettled: (builder) => this.settle(builder),
    });
  }

  /** The last version that built. */
  mode(name: string): LoadedMode {
    return this.modes.get(name) ?? refuseMode(name);
  }

  /** The files of that version. */
  sourcesOf(name: string): ModeSources {
    return this.sources.get(name) ?? refuseMode(name);
  }

  describe(otherFaults: readonly Diagnostic[]): Omit<State, 'role' | 'queue'> {
    const broken = this.buildFaults.length > 0;
    const built = [...this.modes.values()].flatMap(({ diagnostics }) => diagnostics);
    const ofSources = broken ? this.buildFaults : [...this.lint, ...built];
    const diagnostics = [...ofSources, ...this.testFaults, ...otherFaults];
    return {
      revision: this.revision,
      pair: basename(this.folder),
      modes: [...this.modes.keys()],
      broken,
      findings: findingsOf(diagnostics, this.folder),
      regression: this.regression,
    };
  }

  announce(): void {
    this.revision = randomUUID();
    this.news.emit('change');
  }

  /** Resolves when `revision` is out of date, or after a while. */
  async changeFrom(revision: string | undefined): Promise<void> {
    if (revision !== this.revision) return;
    const signal = AbortSignal.timeout(LONGEST_WAIT_MS);
    await once(this.news, 'change', { signal }).catch(() => undefined);
  }

  private async load({ mode, stages }: Artefact, { options, compiler }: Builder): Promise<void> {
    this.isLintStale = true;
    if (kindOf(stages) !== TRANSLATOR) return;
    const loaded = await loadMode({ ...options, modes: [mode], formats: ['txt'] }, compiler);
    const { files } = compiler.workspace;
    this.modes.set(mode, loaded);
    this.sources.get(mode)?.follow(loaded, files);
    if (!this.sources.has(mode)) this.sources.set(mode, new ModeSources(loaded, files));
  }

  private async settle({ options, compiler }: Builder): Promise<void> {
    const names = (await compiler.choose(options)).map(({ name }) => name);
    for (const name of [...this.modes.keys()].filter((each) => !names.includes(each))) {
      this.modes.delete(name);
      this.sources.delete(name);
    }
    const context = compiler.workspace.createContext();
    this.regression = await runTests(this.folder, this.modes, context);
    this.testFaults = context.footprint.diagnostics;
    this.buildFaults = [];
    this.announce();
    if (this.isLintStale) this.startLint();
  }

  private startLint(): void {
    this.isLintStale = false;
    this.linter?.start((diagnostics) => {
      this.lint = diagnostics;
      this.announce();
    });
  }
}
