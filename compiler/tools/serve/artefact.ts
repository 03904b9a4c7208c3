import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import type { Terminology, Translator } from '../../../runtime/api.js';
import type { Checker } from '../../../runtime/proofing/checker-api.js';
import type { Listing } from './catalogue.js';

type Engine = Translator | Checker;
type Library = Partial<
  Record<'createTranslator' | 'createChecker', (terminology?: Terminology) => Promise<Engine>>
>;

/** Ample for a build to put its folder in place of the old one. */
const SWAP_MILLISECONDS = 30;

/** `import()` would keep the code of every build, and of every unloaded pair, for good. */
async function loadEngine(folder: string, terminology: Terminology | undefined): Promise<Engine> {
  const path = join(folder, 'index.mjs');
  const url = pathToFileURL(path).href;
  try {
    const module = new vm.SourceTextModule(readFileSync(path, 'utf8'), {
      identifier: url,
      initializeImportMeta: (meta) => void (meta.url = url),
    });
    await module.link((name) => Promise.reject(new Error(`it imports ${name}`)));
    await module.evaluate();
    const { createTranslator, createChecker } = module.namespace as Library;
    const create = createTranslator ?? createChecker;
    if (create === undefined) throw new Error('it is neither a translator nor a checker');
    return await create(terminology);
  } catch (cause) {
    // Not a TranslationError, which would blame the client.
    throw new Error(`cannot load ${url}: ${(cause as Error).message}`, { cause });
  }
}

/** What a thread notes while it answers one question. */
export interface Notes {
  readonly modes: Set<string>;
  readonly faults: string[];
}

/** An artefact in one thread. It loads when it is first used, and again after a new build. */
export class Artefact {
  private engine: Engine | undefined;
  private stamp = '';
  private described: { readonly stamp: string; readonly language: Checker['language'] } | undefined;

  constructor(
    public listing: Listing,
    private readonly notes: Notes,
    private readonly terminology?: Terminology,
  ) {}

  get mode(): string {
    return this.listing.mode;
  }

  get kind(): string {
    return this.listing.kind;
  }

  translator(): Promise<Translator> {
    return this.load() as Promise<Translator>;
  }

  checker(): Promise<Checker> {
    return this.load() as Promise<Checker>;
  }

  /** Of a checker. It outlasts `unload`, since every check asks each checker for it. */
  async language(): Promise<Checker['language']> {
    const { stamp } = this.listing;
    if (this.described?.stamp !== stamp) {
      this.described = { stamp, language: (await this.checker()).language };
    }
    return this.described.language;
  }

  unload(): void {
    this.engine = undefined;
  }

  private async load(): Promise<Engine> {
    const { mode, folder, stamp } = this.listing;
    if (this.engine === undefined || this.stamp !== stamp) {
      const again = (): Promise<Engine> =>
        setTimeout(SWAP_MILLISECONDS).then(() => loadEngine(folder, this.terminology));
      this.engine = await loadEngine(folder, this.terminology)
        .catch(again)
        .catch((cause: Error) => this.lastGood(cause));
      this.stamp = stamp;
    }
    this.notes.modes.add(mode);
    return this.engine;
  }

  private lastGood(cause: Error): Engine {
    if (this.engine === undefined) throw cause;
    this.notes.faults.push(`${cause.message}; the earlier build goes on`);
    return this.engine;
  }
}
