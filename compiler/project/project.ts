import { basename, dirname, join, posix, resolve } from 'node:path';
import type { ModeOrigin } from '../core/formalism.js';
import type { ModeCommand } from '../core/program.js';
import type { Registry } from '../core/registry.js';
import { NEWEST_APERTIUM, type ApertiumVersion } from '../core/versions.js';
import type { ProjectContext } from './context.js';
import { isFile } from '../core/host/host.js';
import { CompileError, UsageError, type Place } from '../core/source/diagnostic.js';
import type { Configuration } from './configuration-schema.js';
import { NO_CONFIGURATION, readConfiguration } from './configuration.js';
import { invalidPackage, noModes } from './diagnostics.js';
import { installedVersion } from './installation.js';
import { withoutJava } from './java-ports.js';
import { assertUsable, parsePipeline, type Mode } from './mode.js';
import { readModesXml, type ModeEntry } from './modes-xml.js';
import { Resolver } from './resolver.js';
import { fileResource, type Resource } from '../core/resource.js';

/** A pair's checkout, or a compiled mode. */
export interface Project {
  readonly folder: string;
  readonly configuration: Configuration;
  readonly registry: Registry;
  /** The version that holds where the user names none. */
  readonly apertium: ApertiumVersion;
  readonly modes: readonly ModeEntry[];
  /** The commands that `apertium` would run for a mode, less the files that a build makes anew. */
  commandsOf(mode: Mode): readonly ModeCommand[];
  /** How a file that a mode names at `place` is made. */
  resolve(name: string, place: Place): Resource;
}

/** `apertium` does not run a mode as it is written. */
function asRun(
  { commands }: Mode,
  origin: ModeOrigin,
  { formalisms }: Registry,
): readonly ModeCommand[] {
  return formalisms.reduce(
    (sofar, { rewriteMode }) => rewriteMode?.(sofar, origin) ?? sofar,
    commands.map((command) => withoutJava(command, origin)) as readonly ModeCommand[],
  );
}

function modeInFile(path: string, context: ProjectContext): ModeEntry {
  const name = basename(path, '.mode');
  const source = context.readSource(path);
  const place = source.at(0);
  const read = (): Mode => ({
    name,
    install: true,
    commands: parsePipeline(source.text, place),
    place,
  });
  return { name, install: true, read };
}

/** A package alone does not tell which Apertium it is for: Debian 12 and 13 often have the same. */
async function openPackage(path: string, context: ProjectContext): Promise<Project> {
  const { host, registry } = context;
  const { unpackPackage } = await import('./debian-package.js');
  host.mount(path, await unpackPackage(path, context.readBytes(path)));
  const folder = join(path, 'usr', 'share', 'apertium', 'modes');
  const names = host.list(folder).filter((name) => name.endsWith('.mode'));
  if (names.length === 0) throw new CompileError(invalidPackage(path, 'it holds no mode'));
  return {
    folder,
    configuration: NO_CONFIGURATION,
    apertium: NEWEST_APERTIUM,
    modes: names.map((name) => modeInFile(join(folder, name), context)),
    registry,
    commandsOf: (mode) => asRun(mode, 'compiled files', registry),
    resolve: (file) => fileResource(join(path, posix.resolve('/', file))),
  };
}

function openModeFile(path: string, context: ProjectContext): Project {
  const entry = modeInFile(path, context);
  // Mode files lie in `modes/`, and a relative path in one is meant from the folder above.
  const bases = [dirname(path), dirname(dirname(path)), process.cwd()];
  const find = (file: string): string => {
    const candidates = bases.map((base) => resolve(base, file));
    return candidates.find((each) => isFile(context.host, each)) ?? candidates[0];
  };
  return {
    folder: dirname(path),
    configuration: NO_CONFIGURATION,
    // The data decides, as the mode file may be a copy that lies anywhere.
    get apertium() {
      const files = entry.read().commands.flatMap((command) => command.files.map(find));
      return installedVersion(files, context.host) ?? NEWEST_APERTIUM;
    },
    modes: [entry],
    registry: context.registry,
    commandsOf: (mode) => asRun(mode, 'compiled files', context.registry),
    resolve: (file) => fileResource(find(file)),
  };
}

async function openCheckout(folder: string, context: ProjectContext): Promise<Project> {
  const modesPath = join(folder, 'modes.xml');
  if (!context.exists(modesPath)) throw new CompileError(noModes(folder));
  const configuration = await readConfiguration(folder, context);
  const resolver = new Resolver(folder, configuration, context);
  return {
    folder,
    configuration,
    apertium: configuration.apertium ?? NEWEST_APERTIUM,
    modes: readModesXml(modesPath, context),
    registry: context.registry,
    commandsOf: (mode) => asRun(mode, 'sources', context.registry),
    resolve: (name, place) => resolver.resolve(name, place),
  };
}

/** `target` is a pair's folder, a `.mode` file or a Debian package. */
export async function openProject(target: string, context: ProjectContext): Promise<Project> {
  const path = resolve(target);
  const kind = context.host.kindOf(path);
  if (kind === undefined) throw new UsageError(`${target} does not exist`);
  if (kind === 'folder') return openCheckout(path, context);
  if (basename(path) === 'modes.xml') return openCheckout(dirname(path), context);
  if (path.endsWith('.mode')) return openModeFile(path, context);
  if (path.endsWith('.deb')) return openPackage(path, context);
  throw new UsageError(`${target} is neither the folder of a pair nor a .mode file or a .deb file`);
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
    if (mode !== undefined) return mode;
    const derived = modes
      .filter((each) => name.replace(/^@/, '').startsWith(`${each.name}-`))
      .flatMap((each) => each.debugModes?.() ?? []);
    const debugMode = derived.find((each) => each.name === name);
    if (debugMode !== undefined) return debugMode;
    const others = new Set(derived.map((each) => each.name).filter((each) => each[0] !== '@'));
    const more = others.size === 0 ? '' : `, and for debugging ${[...others].join(', ')}`;
    throw new UsageError(`${folder} has no mode "${name}"; ${known}${more}`);
  });
}

export function readMode(entry: ModeEntry): Mode {
  const mode = entry.read();
  assertUsable(mode);
  return mode;
}
