// The compiler as a function from files to files. It reads and writes nothing of the user's disk.

import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Formalism } from '../core/formalism.js';
import type { Host } from '../core/host/host.js';
import { MemoryHost } from '../core/host/memory-host.js';
import { nodeHost } from '../core/host/node-host.js';
import { packagePath } from '../core/package-root.js';
import { Registry } from '../core/registry.js';
import { fileResource } from '../core/resource.js';
import { CompileError, UsageError, type Diagnostic } from '../core/source/diagnostic.js';
import { BUILT_IN } from '../formalisms/registry.js';
import { tidyDiagnostics } from '../core/source/tidy.js';
import { linkMode } from './link-mode.js';
import { ModeCompiler } from './mode-compiler.js';
import type { BuildOptions, StageSummary } from './options.js';
import { Workspace } from './workspace.js';

/** Where the files seem to lie. A language's checkout is beside it, as `../apertium-spa/`. */
const PAIR_FOLDER = resolve(sep, 'pairsmith-memory', 'pair');

/** Contents by their path in the pair's folder. */
export type PairFiles = Readonly<Record<string, string | Uint8Array>>;

export interface ParseOptions {
  /** Rule languages of your own, beside the built-in ones. */
  readonly formalisms?: readonly Formalism[];
}

export interface CompileOptions
  extends ParseOptions, Omit<BuildOptions, 'dir' | 'installed' | 'out' | 'cache' | 'runScripts'> {}

export interface CompiledArtefact {
  readonly mode: string;
  /** What `build` would write into `OUT/MODE/`, by path. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  readonly stages: readonly StageSummary[];
}

export interface CompileResult {
  /** One for each mode that has no error. */
  readonly artefacts: readonly CompiledArtefact[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface ParseResult {
  /** Such as `dictionary`. */
  readonly kind: string;
  /** Its nodes have a `source` and an `offset`, or a place that has. Absent if reading had to stop. */
  readonly model?: unknown;
  readonly diagnostics: readonly Diagnostic[];
}

/** The files, and Pairsmith's own format specs. */
function hostWith(files: PairFiles): Host {
  const host = new MemoryHost();
  const specs = packagePath('templates/formats');
  for (const name of nodeHost.list(specs)) {
    host.write(join(specs, name), nodeHost.read(join(specs, name)));
  }
  for (const [path, content] of Object.entries(files)) {
    if (isAbsolute(path)) throw new UsageError(`give "${path}" as a path in the pair's folder`);
    host.write(join(PAIR_FOLDER, path), content);
  }
  return host;
}

function registryWith({ formalisms = [] }: ParseOptions): Registry {
  return new Registry([...BUILT_IN.formalisms, ...formalisms]);
}

function asGiven(path: string): string {
  return isAbsolute(path) ? relative(PAIR_FOLDER, path).replaceAll(sep, '/') || '.' : path;
}

function withGivenPaths(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return tidyDiagnostics(diagnostics).map((each) => ({
    ...each,
    file: asGiven(each.file),
    message: each.message.replaceAll(PAIR_FOLDER + sep, ''),
  }));
}

function faultsOf(cause: unknown): readonly Diagnostic[] {
  if (cause instanceof CompileError) return cause.diagnostics;
  throw cause;
}

/**
 * Compiles a pair that is given as files, with its `modes.xml`. Faults in the data are in the
 * result. It rejects with a `UsageError` only for wrong options.
 */
export async function compile(
  files: PairFiles,
  options: CompileOptions = {},
): Promise<CompileResult> {
  const { onProgress, modes, variants, apertium, formats } = options;
  if (!Object.hasOwn(files, 'modes.xml')) throw new UsageError('the files must include modes.xml');
  const host = hostWith(files);
  const workspace = new Workspace({ host, registry: registryWith(options), onProgress });
  const compiler = new ModeCompiler(workspace);
  const artefacts: CompiledArtefact[] = [];
  const found: (readonly Diagnostic[])[] = [];
  const keepFaults = (cause: unknown): [] => {
    found.push(faultsOf(cause));
    return [];
  };
  const chosen = compiler.choose({ dir: PAIR_FOLDER, modes, variants, apertium });
  for (const mode of await chosen.catch(keepFaults)) {
    try {
      const compiled = await compiler.compile(mode.plan(), formats);
      const { files, stages } = await linkMode(compiled, workspace, options);
      const named = stages.map((stage) => ({ ...stage, sources: stage.sources.map(asGiven) }));
      artefacts.push({ mode: mode.name, files, stages: named });
      found.push(compiled.diagnostics);
    } catch (cause) {
      keepFaults(cause);
    }
  }
  return { artefacts, diagnostics: withGivenPaths(found.flat()) };
}

/** Reads one source file into its model. The ending of `name` tells what kind of file it is. */
export async function parse(
  name: string,
  content: string | Uint8Array,
  options: ParseOptions & { /** The files that it includes. */ readonly files?: PairFiles } = {},
): Promise<ParseResult> {
  const registry = registryWith(options);
  const kind = registry.sourceKindOf(name);
  if (kind === undefined) {
    const known = registry.sources.flatMap(({ endings }) => endings).join(', ');
    throw new UsageError(`${name} has none of the endings that Pairsmith reads: ${known}`);
  }
  const host = hostWith({ ...options.files, [name]: content });
  const context = new Workspace({ host, registry }).createContext();
  const { diagnostics } = context.footprint;
  const read = await kind.loadReader();
  try {
    const model = read(fileResource(join(PAIR_FOLDER, name)), context);
    return { kind: kind.name, model, diagnostics: withGivenPaths(diagnostics) };
  } catch (cause) {
    return { kind: kind.name, diagnostics: withGivenPaths([...diagnostics, ...faultsOf(cause)]) };
  }
}
