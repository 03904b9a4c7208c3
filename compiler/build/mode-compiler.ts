import { resolve } from 'node:path';
import type { Host } from '../core/host/host.js';
import { isSilenced } from '../project/configuration.js';
import { installedModeFile } from '../project/installed.js';
import { planMode, planStep, type ModePlan, type Step } from '../project/mode-plan.js';
import { chooseModes, openProject } from '../project/project.js';
import { CompileError, UsageError, type Diagnostic } from '../core/source/diagnostic.js';
import type { BuiltStage } from '../core/program.js';
import { tidyDiagnostics } from '../core/source/tidy.js';
import { compileStage } from './compile-stage.js';
import type { DiskCache } from './disk-cache.js';
import { makeFiles } from './make-files.js';
import { isMadePath, resourceKey } from '../core/made-file.js';
import { filesOf } from '../core/resource.js';
import { checkedVersion } from '../core/versions.js';
import type { SourceOptions } from './options.js';
import type { Footprint } from '../core/context.js';
import type { Workspace } from './workspace.js';

/** A chosen mode. Planning it may fail, which must not stop the others. */
export interface ChosenMode {
  readonly name: string;
  plan(): ModePlan;
}

export interface CompiledFormats extends Footprint {
  readonly modules: ReadonlyMap<string, string>;
}

export interface CompiledMode extends Footprint {
  readonly plan: ModePlan;
  readonly stages: readonly BuiltStage[];
  readonly formats: ReadonlyMap<string, string>;
}

function targetsOf({ dir, installed = [] }: SourceOptions, host: Host): string[] {
  if (installed.length === 0) return [dir ?? '.'];
  if (dir !== undefined) throw new UsageError('give a folder or --installed, but not both');
  return installed.map((name) => installedModeFile(name, host));
}

/** From options to the compiled stages of modes, through the cache if there is one. */
export class ModeCompiler {
  /** Where rebuilds will follow: the last result of each task, which spares reading the cache. */
  private readonly latest = new Map<string, { key: string; value: Footprint }>();

  constructor(
    readonly workspace: Workspace,
    private readonly cache?: DiskCache,
  ) {}

  async choose(options: SourceOptions): Promise<ChosenMode[]> {
    const apertium = checkedVersion(options.apertium);
    const chosen: ChosenMode[] = [];
    for (const target of targetsOf(options, this.workspace.host)) {
      const project = await openProject(target, this.workspace.createContext());
      for (const { leftOut } of options.modes?.length ? [] : project.modes) {
        if (leftOut && !isSilenced(leftOut, project.configuration)) options.onLeftOut?.(leftOut);
      }
      for (const entry of chooseModes(project, options.modes ?? [])) {
        chosen.push({
          name: entry.name,
          plan: () => planMode(project, entry, options.variants ?? [], apertium, options.until),
        });
      }
    }
    return chosen;
  }

  /** For commands that work on one mode. */
  async chooseOne(options: SourceOptions): Promise<ChosenMode> {
    const chosen = await this.choose(options);
    if (chosen.length === 1) return chosen[0];
    throw new UsageError(`name one mode with --mode: ${chosen.map(({ name }) => name).join(', ')}`);
  }

  /**
   * Throws one `CompileError` with what all the stages have to say, if any of them fails.
   * `onFormats` gets the formats' modules before the stages are compiled.
   */
  async compile(
    plan: ModePlan,
    formatNames?: readonly string[],
    onFormats?: (modules: CompiledFormats['modules']) => void,
  ): Promise<CompiledMode> {
    const reads = new Map<string, string>();
    const reported: Diagnostic[] = [];
    const gather = async <Part extends Footprint>(work: Promise<Part>): Promise<Part[]> => {
      try {
        const part = await work;
        for (const [path, digest] of part.reads) if (!isMadePath(path)) reads.set(path, digest);
        for (const diagnostic of part.diagnostics) reported.push(diagnostic);
        return [part];
      } catch (cause) {
        if (!(cause instanceof CompileError)) throw cause;
        for (const diagnostic of cause.diagnostics) reported.push(diagnostic);
        return [];
      }
    };
    const [formats] = await gather(this.compileFormats(plan, formatNames));
    if (formats !== undefined) onFormats?.(formats.modules);
    const stages: BuiltStage[] = [];
    for (const [index, step] of plan.steps.entries()) {
      this.workspace.options.onProgress?.(
        `${plan.name}: ${step.words[0]}`,
        index / plan.steps.length,
      );
      const inputs = step.inputs.map(([, resource]) => resource);
      const made = await gather(makeFiles(inputs, this.workspace, plan.apertium, this.cache));
      if (made.length > 0) stages.push(...(await gather(this.compileStep(step, plan))));
    }
    const { configuration } = plan.project;
    const diagnostics = tidyDiagnostics(reported).filter(
      (each) => !isSilenced(each, configuration),
    );
    if (formats === undefined || stages.length < plan.steps.length)
      throw new CompileError(diagnostics);
    return { plan, stages, formats: formats.modules, reads, diagnostics };
  }

  private async compileStep(step: Step, { project, apertium }: ModePlan): Promise<BuiltStage> {
    const files = step.inputs.flatMap(([, resource]) => filesOf(resource));
    const digests = files.map(({ path }) => this.workspace.files.digestOf(path));
    const resources = new Map(step.inputs);
    // By resource and not by name, so that modes share what they have in common.
    const task = [step.words.map((word) => resources.get(word) ?? word), apertium];
    return this.cached(task, digests, async () =>
      compileStage(planStep(step, project), this.workspace, apertium),
    );
  }

  private compileFormats(
    { project, apertium }: ModePlan,
    names?: readonly string[],
  ): Promise<CompiledFormats> {
    const specs = (project.configuration.formats ?? []).map((path) =>
      resolve(project.folder, path),
    );
    return this.cached(['formats', names, specs, apertium], [], async () => {
      const context = this.workspace.createContext(apertium);
      const modules = new Map<string, string>();
      for (const { loadFormatCompiler } of this.workspace.registry.formalisms) {
        const compiled = (await loadFormatCompiler?.())?.({ names, specs }, context) ?? [];
        for (const [path, code] of compiled) modules.set(path, code);
      }
      context.stopOnErrors();
      return { modules, ...context.footprint };
    });
  }

  /** An entry also lists what was read on the way, such as includes, which its key cannot know. */
  private async cached<Value extends Footprint>(
    task: unknown,
    digests: readonly string[],
    compute: () => Promise<Value>,
  ): Promise<Value> {
    const name = resourceKey(task);
    const key = [name, ...digests].join(' ');
    const latest = this.latest.get(name);
    let value = latest?.key === key ? (latest.value as Value) : this.cache?.read<Value>(key);
    if (value === undefined || !this.workspace.isUnchanged(value.reads)) {
      value = await compute();
      this.cache?.write(key, value);
    }
    if (this.workspace.options.incremental) this.latest.set(name, { key, value });
    return value;
  }
}
