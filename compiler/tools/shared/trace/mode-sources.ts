import { basename } from 'node:path';
import type { FileStore } from '../../../build/file-store.js';
import type { CompiledMode } from '../../../build/mode-compiler.js';
import { Workspace } from '../../../build/workspace.js';
import { MemoryHost } from '../../../core/host/memory-host.js';
import { authorFilesOf, type CompiledDictionaryResource } from '../../../core/resource.js';
import { looksLikeXml } from '../../../core/source/decode.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../core/source/source-file.js';
import { loadDictionarySource } from '../../../formalisms/shared/lexicon/load.js';
import type { Dictionary } from '../../../formalisms/shared/lexicon/model.js';
import { unlessFaulty } from '../faults.js';
import { compilationsIn, selectionOf } from '../mode-dictionaries.js';
import { Headwords } from '../words/headwords.js';
import { SourceLookUp } from '../words/look-up.js';

/** The source of a dictionary, as one stage reads it. */
export interface StageDictionary {
  readonly resource: CompiledDictionaryResource;
  readonly model: Dictionary;
  readonly headwords: Headwords;
  readonly lookUp: SourceLookUp;
}

/** A mode's files as they were when it was built, however they have been edited since. */
export class ModeSources {
  private readonly host = new MemoryHost();
  private readonly workspace = new Workspace({ host: this.host, incremental: true });
  private paths: string[] = [];

  /** @param files Those that the build saw. */
  constructor(
    public mode: CompiledMode,
    files: FileStore,
  ) {
    this.follow(mode, files);
  }

  /** Moves on to a later build, and keeps what was read of the files that it shares. */
  follow(mode: CompiledMode, files: FileStore): void {
    this.mode = mode;
    this.paths = [...mode.reads.keys()].filter((path) => files.exists(path));
    for (const path of this.paths) this.host.write(path, files.read(path));
    this.workspace.refresh();
  }

  /** Rule events name a file without its folder. A compiled file or a model has no text to show. */
  named(name: string): SourceFile | undefined {
    const path = this.paths.find((each) => basename(each) === name);
    try {
      return path === undefined ? undefined : this.workspace.createContext().readSource(path);
    } catch (cause) {
      if (cause instanceof CompileError) return undefined;
      throw cause;
    }
  }

  /** The files of the same kind as one of these, as those that a grammar includes are. */
  namesOfKinds(names: Iterable<string>): string[] {
    const { registry } = this.workspace;
    const kinds = new Set([...names].map((name) => registry.sourceKindOf(name)));
    kinds.delete(undefined);
    return this.paths
      .map((path) => basename(path))
      .filter((name) => kinds.has(registry.sourceKindOf(name)));
  }

  isTrimmed(stage: number): boolean {
    return this.mode.plan.steps[stage].inputs.some(([, { kind }]) => kind === 'lt-trim');
  }

  /** None for a stage whose dictionary has no source in XML. */
  dictionariesOf(stage: number): StageDictionary[] {
    const inputs = this.mode.plan.steps[stage]?.inputs ?? [];
    return inputs
      .flatMap(([, input]) => compilationsIn(input))
      .flatMap((resource) => unlessFaulty(() => this.open(resource)) ?? []);
  }

  private open(resource: CompiledDictionaryResource): StageDictionary | undefined {
    const context = this.workspace.createContext();
    const [path] = authorFilesOf(resource);
    if (!looksLikeXml(context.readBytes(path))) return undefined;
    const selection = selectionOf(resource);
    return context.memo(`stage dictionary ${path} ${JSON.stringify(selection)}`, () => {
      const model = loadDictionarySource(path, context);
      return {
        resource,
        model,
        headwords: new Headwords(model),
        lookUp: new SourceLookUp(model, selection),
      };
    });
  }
}
