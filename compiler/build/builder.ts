import { join } from 'node:path';
import type { ArtefactFiles } from '../link/artefact.js';
import type { Draft } from '../link/draft.js';
import type { ModePlan } from '../project/mode-plan.js';
import { CompileError, type Diagnostic } from '../core/source/diagnostic.js';
import { nodeHost } from '../core/host/node-host.js';
import { compilerFiles } from './compiler-files.js';
import { DiskCache } from './disk-cache.js';
import { digest } from '../core/digest.js';
import { resourceKey } from '../core/made-file.js';
import { stampOf } from '../core/host/file-stamp.js';
import { FileStore } from './file-store.js';
import { WitnessHost } from './last-build.js';
import { linkMode, type LinkedMode } from './link-mode.js';
import { ModeCompiler, type ChosenMode } from './mode-compiler.js';
import { cacheFolderOf, outFolderOf, type BuildOptions, type StageSummary } from './options.js';
import type { Footprint } from '../core/context.js';
import { Workspace } from './workspace.js';

export interface Artefact {
  readonly mode: string;
  readonly folder: string;
  readonly stages: readonly StageSummary[];
  readonly warnings: readonly Diagnostic[];
  /** False when it was in place already. */
  readonly rebuilt: boolean;
  readonly milliseconds: number;
}

interface Outline extends Footprint {
  readonly stages: readonly StageSummary[];
}

/** What went into an artefact and what came out, so that the next build can leave it alone. */
interface Receipt extends Outline {
  readonly recipe: string;
  readonly written: readonly (readonly [path: string, digest: string, stamp?: string])[];
}

/** Builds artefacts, and builds them again when asked, doing no more than their changes need. */
export class Builder {
  readonly compiler: ModeCompiler;
  readonly out: string;
  private readonly cache: DiskCache | undefined;
  private readonly host = new WitnessHost();
  private leftOut: Diagnostic[] = [];
  private readonly chores: (() => void)[] = [];
  private readonly receipts = new Map<string, Receipt>();
  /** By an artefact's folder: a copy of it, into which the next build writes only what differs. */
  private readonly drafts = new Map<string, Draft>();

  /** @param incremental Rebuilds will follow in this process, and then `close`. */
  constructor(
    readonly options: BuildOptions,
    private readonly incremental = false,
  ) {
    this.out = outFolderOf(options);
    const cache = cacheFolderOf(options);
    if (cache !== undefined) {
      this.host.note(compilerFiles().map((path) => [path, stampOf(path)]));
      this.cache = new DiskCache(cache);
    }
    const { onProgress, runScripts } = options;
    this.compiler = new ModeCompiler(
      new Workspace({ host: this.host, incremental, onProgress, runScripts }),
      this.cache,
    );
  }

  /** Builds every mode that can be built, and then throws one `CompileError` for the others. */
  async buildAll(onBuilt?: (artefact: Artefact) => void): Promise<Artefact[]> {
    const artefacts: Artefact[] = [];
    const faults: CompileError[] = [];
    let started = performance.now();
    this.leftOut = [];
    const onLeftOut = (warning: Diagnostic): void => {
      this.leftOut.push(warning);
      this.options.onLeftOut?.(warning);
    };
    try {
      for (const mode of await this.compiler.choose({ ...this.options, onLeftOut })) {
        try {
          artefacts.push(await this.build(mode, started, onBuilt));
        } catch (cause) {
          if (!(cause instanceof CompileError)) throw cause;
          faults.push(cause);
        }
        // After an edit, no mode should wait for the tidying up after another.
        if (!this.incremental) this.doChores();
        started = performance.now();
      }
    } finally {
      this.doChores();
    }
    if (faults.length === 0) return artefacts;
    throw new CompileError(faults.flatMap(({ diagnostics }) => diagnostics));
  }

  private doChores(): void {
    for (const chore of this.chores.splice(0)) chore();
  }

  /** `onBuilt` hears of the artefact as soon as it is in place. The tidying up is left as a chore. */
  private async build(
    mode: ChosenMode,
    started: number = performance.now(),
    onBuilt?: (artefact: Artefact) => void,
  ): Promise<Artefact> {
    const plan = mode.plan();
    const folder = join(this.out, plan.name);
    const recipe = this.recipeOf(plan);
    const known = this.receipts.get(folder) ?? this.cache?.read<Receipt>(folder);
    const announce = async (built: Outline, rebuilt: boolean): Promise<Artefact> => {
      if (rebuilt || this.options.demo) {
        (await import('../link/shared-page.js')).updateSharedPage(this.out, plan.name);
      }
      const { stages, diagnostics: warnings } = built;
      const milliseconds = Math.round(performance.now() - started);
      const artefact = { mode: plan.name, folder, stages, warnings, rebuilt, milliseconds };
      onBuilt?.(artefact);
      return artefact;
    };
    if (known?.recipe === recipe && this.isCurrent(known, folder)) {
      this.receipts.set(folder, known);
      return announce(known, false);
    }
    const { files, ...outline } = await this.compileAndLink(plan);
    const { placeArtefact, tidyUp } = await import('../link/install.js');
    const ready = this.drafts.get(folder);
    this.drafts.delete(folder);
    const placed = placeArtefact(folder, files, ready);
    this.chores.push(() => {
      tidyUp(placed);
      this.keepReceipt(folder, { ...outline, recipe }, files, placed.stamps);
      if (this.incremental) this.drafts.set(folder, placed.successor(files));
    });
    return announce(outline, true);
  }

  /** Lets a later command's `recallBuild` give `artefacts`, which are all that the options ask for. */
  keepRecord(artefacts: readonly Artefact[]): void {
    this.host.keepRecord(this.options, { artefacts, leftOut: this.leftOut });
  }

  /** Removes what was written ahead for a next build. */
  close(): void {
    for (const draft of this.drafts.values()) draft.remove();
    this.drafts.clear();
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
      written.every(([name, expected, stamp]) => {
        const path = join(folder, name);
        const now = stampOf(path);
        this.host.note([[path, now]]);
        return now === stamp || present.digestOf(path) === expected;
      })
    );
  }

  private async compileAndLink(plan: ModePlan): Promise<Outline & LinkedMode> {
    const { linkAhead } = await import('../link/library.js');
    const compiled = await this.compiler.compile(plan, this.options.formats, linkAhead);
    this.options.onProgress?.(`${plan.name}: linking`, 1);
    const linked = await linkMode(compiled, this.compiler.workspace, this.options);
    return { ...linked, reads: compiled.reads, diagnostics: compiled.diagnostics };
  }

  private keepReceipt(
    folder: string,
    built: Omit<Receipt, 'written'>,
    files: ArtefactFiles,
    stamps: ReadonlyMap<string, string>,
  ): void {
    const written = [...files].map(
      ([path, content]) => [path, digest(Buffer.from(content)), stamps.get(path)] as const,
    );
    this.host.note([...stamps].map(([path, stamp]) => [join(folder, path), stamp]));
    const receipt = { ...built, written };
    this.receipts.set(folder, receipt);
    this.cache?.write(folder, receipt);
    this.cache?.prune();
  }
}
