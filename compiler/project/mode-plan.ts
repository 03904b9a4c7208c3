import { dirname, join, resolve, sep } from 'node:path';
import { CompileError, UsageError, type Place } from '../core/source/diagnostic.js';
import type { ApertiumVersion } from '../core/versions.js';
import { unsupportedCommand } from './diagnostics.js';
import type { ModeCommand } from '../core/program.js';
import type { ModeEntry } from './modes-xml.js';
import { readMode, type Project } from './project.js';
import { authorFilesOf, fileResource, withVariants, type Resource } from '../core/resource.js';
import { planStage, unsupportedProgram, type StagePlan } from './stage-plan.js';
import { commandsUntil } from './until.js';

/** A command with its files resolved. Making one loads no compiler, so a cached build is quick. */
export interface Step {
  readonly words: readonly string[];
  readonly inputs: readonly (readonly [name: string, resource: Resource])[];
  readonly place: Place;
}

export interface ModePlan {
  readonly name: string;
  readonly project: Project;
  readonly apertium: ApertiumVersion;
  readonly steps: readonly Step[];
}

function toStep(
  { words, files, place }: ModeCommand,
  project: Project,
  variants: readonly string[],
): Step {
  if (!project.registry.programs.has(words[0])) {
    throw new CompileError(unsupportedCommand(place, unsupportedProgram(words)));
  }
  const inputs = files.map((name) => {
    const resource = project.resolve(name, place);
    return [name, variants.length === 0 ? resource : withVariants(resource, variants)] as const;
  });
  return { words, inputs, place };
}

/** Throws one `CompileError` for all the commands that cannot be planned. */
export function planMode(
  project: Project,
  entry: ModeEntry,
  given: readonly string[],
  apertium: ApertiumVersion = project.apertium,
  until?: string,
): ModePlan {
  const mode = readMode(entry);
  const { modes, variants: common = [] } = project.configuration;
  const variants = given.length > 0 ? given : (modes?.[mode.name]?.variants ?? common);
  const faults: CompileError[] = [];
  const all = project.commandsOf(mode);
  const commands = until === undefined ? all : commandsUntil(until, all, project.registry);
  const steps = commands.flatMap((command) => {
    try {
      return [toStep(command, project, variants)];
    } catch (cause) {
      if (!(cause instanceof CompileError)) throw cause;
      faults.push(cause);
      return [];
    }
  });
  if (faults.length > 0) throw new CompileError(faults.flatMap(({ diagnostics }) => diagnostics));
  const name =
    until === undefined ? mode.name : `${mode.name}-until-${until.replace(/[^\w-]/g, '_')}`;
  return { name, project, apertium, steps };
}

/** Reads the step's flags. What is a wrong call for `run` is a fault here. */
export function planStep({ words, inputs, place }: Step, { folder, registry }: Project): StagePlan {
  const resources = new Map(inputs);
  try {
    return planStage(
      words,
      registry,
      (name) => resources.get(name) ?? fileResource(resolve(folder, name)),
    );
  } catch (cause) {
    if (!(cause instanceof UsageError)) throw cause;
    throw new CompileError(unsupportedCommand(place, cause.message));
  }
}

/** The author's files that feed a step, each once, the main one first. */
export function sourcesOf({ inputs }: Step): string[] {
  return [...new Set(inputs.flatMap(([, resource]) => authorFilesOf(resource)))];
}

/** The folders that a mode's data comes from, a checkout's own first. */
export function dataFoldersOf({ project, steps }: ModePlan): string[] {
  const folders = steps.flatMap(sourcesOf).map((path) => dirname(path));
  const isInside = (folder: string): boolean =>
    join(folder, sep).startsWith(join(project.folder, sep));
  const own = folders.some(isInside) ? [project.folder] : [];
  return [...new Set([...own, ...folders.filter((folder) => !isInside(folder))])];
}
