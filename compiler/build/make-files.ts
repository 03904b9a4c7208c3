import type { Footprint } from '../core/context.js';
import { digest } from '../core/digest.js';
import { isMade, isMadePath, type MadeFile } from '../core/made-file.js';
import { authorFilesOf, filesOf, type Resource } from '../core/resource.js';
import { CompileError } from '../core/source/diagnostic.js';
import type { ApertiumVersion } from '../core/versions.js';
import type { ProjectMakerContext } from '../project/context.js';
import { loadMaker } from '../project/makers/makers.js';
import type { DiskCache } from './disk-cache.js';
import type { FileStore, MadeEntry } from './file-store.js';
import { TrackingContext, type Workspace } from './workspace.js';

/** The work of one round, so that a maker which fails does not run again for each mode. */
const attempts = new WeakMap<FileStore, Map<string, Promise<MadeEntry>>>();

class Making extends TrackingContext implements ProjectMakerContext {
  constructor(
    workspace: Workspace,
    apertium: ApertiumVersion,
    private readonly cache: DiskCache | undefined,
  ) {
    super(workspace, apertium);
  }

  async make(resource: Resource): Promise<void> {
    for (const file of filesOf(resource).filter(isMade)) {
      const entry = await this.entryOf(file);
      this.workspace.made.set(file.path, entry);
      this.absorb(entry);
    }
  }

  async stored<Value>(key: string, compute: () => Value | Promise<Value>): Promise<Value> {
    const value = this.cache?.read<Value>(`stored ${key}`);
    if (value !== undefined) return value;
    const computed = await compute();
    this.cache?.write(`stored ${key}`, computed);
    return computed;
  }

  private entryOf(file: MadeFile): MadeEntry | Promise<MadeEntry> {
    const { files } = this.workspace;
    const known = files.madeEntry(file.path);
    if (known?.apertium === this.apertium) return known;
    const round = attempts.get(files) ?? new Map<string, Promise<MadeEntry>>();
    const key = `${this.apertium} ${file.path}`;
    const attempt = round.get(key) ?? this.recall(file);
    attempts.set(files, round.set(key, attempt));
    return attempt;
  }

  private async recall(file: MadeFile): Promise<MadeEntry> {
    const { workspace, apertium, cache } = this;
    const sources = authorFilesOf(file);
    const digests = sources.map((path) => workspace.files.digestOf(path));
    const key = JSON.stringify(['made', file.path, apertium, this.linting, digests]);
    const known = cache?.read<MadeEntry>(key);
    if (known !== undefined && workspace.isUnchanged(known.reads)) {
      await this.makeOrigins(file, known);
      return known;
    }
    const entry = await new Making(workspace, apertium, cache).run(file, sources);
    cache?.write(key, entry);
    return entry;
  }

  /** A diagnostic finds its way to the author's line through the made files in between. */
  private async makeOrigins({ recipe }: MadeFile, { lines = [] }: MadeEntry): Promise<void> {
    const paths = new Set(lines.map(({ path }) => path));
    for (const input of recipe.inputs.filter(isMade)) {
      if (paths.has(input.path)) await this.make(input);
    }
  }

  private async run(file: MadeFile, sources: readonly string[]): Promise<MadeEntry> {
    const maker = await loadMaker(file.recipe.maker, this.registry);
    try {
      const { content, lines } = await maker(file, this);
      this.stopOnErrors();
      const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
      const { reads, diagnostics } = this.footprint;
      return {
        bytes,
        digest: digest(bytes, JSON.stringify(lines ?? [])),
        apertium: this.apertium,
        lines,
        sources,
        reads: new Map([...reads].filter(([path]) => !isMadePath(path))),
        diagnostics,
      };
    } catch (cause) {
      if (!(cause instanceof CompileError)) throw cause;
      throw new CompileError([...new Set([...this.footprint.diagnostics, ...cause.diagnostics])]);
    }
  }
}

/**
 * Makes the made files of `resources`, after which every context of the workspace can read them.
 * Returns what their makers read and reported, and throws a `CompileError` if one fails.
 */
export async function makeFiles(
  resources: readonly Resource[],
  workspace: Workspace,
  apertium: ApertiumVersion,
  cache?: DiskCache,
): Promise<Footprint> {
  const making = new Making(workspace, apertium, cache);
  for (const resource of resources) await making.make(resource);
  return making.footprint;
}
