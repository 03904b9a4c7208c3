import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { BuildContext } from '../build/context.js';
import { isFile } from '../build/file-store.js';
import { CompileError, UsageError, type Place } from '../source/diagnostic.js';
import { asRun, withoutCompiledRules } from './as-run.js';
import type { Configuration } from './configuration-schema.js';
import { NO_CONFIGURATION, readConfiguration } from './configuration.js';
import { noModes } from './diagnostics.js';
import { assertUsable, parsePipeline, type Mode, type ModeCommand } from './mode.js';
import { readModesXml, type ModeEntry } from './modes-xml.js';
import { Resolver } from './resolver.js';
import { fileResource, type Resource } from './resource.js';

/** A pair's checkout, or a compiled mode. */
export interface Project {
  readonly folder: string;
  readonly configuration: Configuration;
  readonly modes: readonly ModeEntry[];
  /** The commands that `apertium` would run for a mode, less the files that a build makes anew. */
  commandsOf(mode: Mode): readonly ModeCommand[];
  /** How a file that a mode names at `place` is made. */
  resolve(name: string, place: Place): Resource;
}

function openModeFile(path: string, context: BuildContext): Project {
  const name = basename(path, '.mode');
  const source = context.readSource(path);
  const place = source.at(0);
  const read = (): Mode => ({
    name,
    install: true,
    commands: parsePipeline(source.text, place),
    place,
  });
  // Mode files lie in `modes/`, and a relative path in one is meant from the folder above.
  const bases = [dirname(path), dirname(dirname(path)), process.cwd()];
  return {
    folder: dirname(path),
    configuration: NO_CONFIGURATION,
    modes: [{ name, install: true, read }],
    commandsOf: (mode) => asRun(mode.commands),
    resolve(file) {
      const candidates = bases.map((base) => resolve(base, file));
      return fileResource(candidates.find(isFile) ?? candidates[0]);
    },
  };
}

async function openCheckout(folder: string, context: BuildContext): Promise<Project> {
  const modesPath = join(folder, 'modes.xml');
  if (!context.exists(modesPath)) throw new CompileError(noModes(folder));
  const configuration = await readConfiguration(folder, context);
  const resolver = new Resolver(folder, configuration, context);
  return {
    folder,
    configuration,
    modes: readModesXml(modesPath, context),
    commandsOf: (mode) => asRun(mode.commands).map(withoutCompiledRules),
    resolve: (name, place) => resolver.resolve(name, place),
  };
}

/** `target` is a pair's folder or a `.mode` file. */
export async function openProject(target: string, context: BuildContext): Promise<Project> {
  const path = resolve(target);
  const status = statSync(path, { throwIfNoEntry: false });
  if (status === undefined) throw new UsageError(`${target} does not exist`);
  if (status.isDirectory()) return openCheckout(path, context);
  if (basename(path) === 'modes.xml') return openCheckout(dirname(path), context);
  if (path.endsWith('.mode')) return openModeFile(path, context);
  throw new UsageError(`${target} is neither the folder of a pair nor a .mode file`);
}

/** The modes called `names`, or else those that are marked for install. */
export function chooseModes({ modes, folder }: Project, names: readonly string[]): ModeEntry[] {
  const known = `it has ${modes.map(({ name }) => name).join(', ') || 'none'}`;
  const byName = new Map(modes.map((mode) => [mode.name, mode]));
  const wanted =
    names.length > 0 ? names : modes.filter((mode) => mode.install).map(({ name }) => name);
  if (wanted.length === 0) {
    throw new UsageError(
      `no mode of ${folder} is marked for install; name one with --mode: ${known}`,
    );
  }
  return [...new Set(wanted)].map((name) => {
    const mode = byName.get(name);
    if (mode === undefined) throw new UsageError(`${folder} has no mode "${name}"; ${known}`);
    return mode;
  });
}

export function readMode(entry: ModeEntry): Mode {
  const mode = entry.read();
  assertUsable(mode);
  return mode;
}
