import { join, resolve } from 'node:path';
import type { BundleCache } from '../link/artefact.js';
import type { ModePlan } from '../project/mode-plan.js';
import { CompileError, type Diagnostic } from '../core/source/diagnostic.js';
import { nodeHost } from '../core/host/node-host.js';
import { DiskCache } from './disk-cache.js';
import { digest } from '../core/digest.js';
import { resourceKey } from '../core/made-file.js';
import { FileStore } from './file-store.js';
import { linkMode } from './link-mode.js';
import { ModeCompiler, type ChosenMode } from './mode-compiler.js';
import type { BuildOptions, StageSummary } from './options.js';
import type { Footprint } from '../core/context.js';
import { Workspace } from './workspace.js';

export const DEFAULT_OUT = 'out';

export interface Artefact {
  readonly mode: string;
  readonly folder: string;
  readonly stages: readonly StageSummary[];
  readonly warnings: readonly Diagnostic[];
  /** False when it was in place already. */
  readonly rebuilt: boolean;
  readonly milliseconds: number;
}

/** What went into an artefact and what came out, so that the next build can leave it alone. */
interface Receipt extends Footprint {
  readonly recipe: string;
  readonly stages: readonly StageSummary[];
  readonly written: readonly (readonly [path: string, digest: string])[];
}

/** Builds artefacts, and builds them again when asked, doing no more than their changes need. */
export class Builder {
  readonly compiler: ModeCompiler;
  readonly out: string;
  private readonly cache: DiskCache | undefined;
  private readonly bundles: BundleCache = new Map();
  private readonly receipts = new Map<string, Receipt>();

  /** @param incremental Rebuilds will follow in this process. */
  constructor(
    readonly options: BuildOptions,
    incremental = false,
  ) {
    this.out = resolve(options.out ?? DEFAULT_OUT);
    const { cache = join(this.out, '.pairsmith'), onProgress, runScripts } = options;
    this.cache = cache === false ? undefined : new DiskCache(resolve(cache));
    this.compiler = new ModeCompiler(
      new Workspace({ incremental, onProgress, runScripts }),
      this.cache,
    );
  }

  /** Builds every mode that can be built, and then throws one `CompileError` for the others. */
  async buildAll(onBuilt?: (artefact: Artefact) => void): Promise<Artefact[]> {
    const artefacts: Artefact[] = [];
    const faults: CompileError[] = [];
    let started = performance.now();
    for (const mode of await this.compiler.choose(this.options)) {
      try {
        const artefact = await this.build(mode, started);
        artefacts.push(artefact);
        onBuilt?.(artefact);
      } catch (cause) {
        if (!(cause instanceof CompileError)) throw cause;
        faults.push(cause);
      }
      started = performance.now();
    }
    if (faults.length === 0) return artefacts;
    throw new CompileError(faults.flatMap(({ diagnostics }) => diagnostics));
  }

  async build(mode: ChosenMode, started: number = performance.now()): Promise<Artefact> {
    const plan = mode.plan();
    const folder = join(this.out, plan.name);
    const recipe = this.recipeOf(plan);
    const known = this.receipts.get(folder) ?? this.cache?.read<Receipt>(folder);
    const rebuilt = known?.recipe !== recipe || !this.isCurrent(known, folder);
    const receipt = rebuilt ? await this.rebuild(plan, recipe, folder) : known;
    this.receipts.set(folder, receipt);
    if (rebuilt || this.options.demo) {
      (await import('../link/shared-page.js')).updateSharedPage(this.out, plan.name);
    }
    const { stages, diagnostics: warnings } = receipt;
    const milliseconds = Math.round(performance.now() - started);
    return { mode: plan.name, folder, stages, warnings, rebuilt, milliseconds };
  }

  private recipeOf({ steps, project, apertium }: ModePlan): string {
    const { formats, singleFile, demo, typecheck } = this.options;
    const commands = steps.map(({ words, inputs }) => [words, inputs]);
    return resourceKey([
      commands,
      apertium,
      project.configuration,
      formats,
      singleFile,
      demo,
      typecheck,
    ]);
  }

  private isCurrent({ reads, written }: Receipt, folder: string): boolean {
    const present = new FileStore(nodeHost);
    return (
      this.compiler.workspace.isUnchanged(reads) &&
      written.every(([path, expected]) => present.digestOf(join(folder, path)) === expected)
    );
  }

  private async rebuild(plan: ModePlan, recipe: string, folder: string): Promise<Receipt> {
    const compiled = await this.compiler.compile(plan, this.options.formats);
    this.options.onProgress?.(`${plan.name}: linking`, 1);
    const { workspace } = this.compiler;
    const { files, stages } = await linkMode(compiled, workspace, this.options, this.bundles);
    const { installArtefact } = await import('../link/install.js');
    installArtefact(folder, files);
    const receipt: Receipt = {
      recipe,
      reads: compiled.reads,
      diagnostics: compiled.diagnostics,
      stages,
      written: [...files].map(([path, content]) => [path, digest(Buffer.from(content))]),
    };
    this.cache?.write(folder, receipt);
    this.cache?.prune();
    return receipt;
  }
}
