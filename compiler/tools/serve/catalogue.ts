import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Description, Remote } from '../../../runtime/worker/protocol.js';
import { readArtefactMark } from '../../link/install.js';
import { UsageError } from '../../core/source/diagnostic.js';
import { toThreeLetters } from './language-codes.js';

const LANGUAGE = '[a-z]{2,3}(?:_[A-Za-z0-9]+)*';
const LANGUAGES = `(${LANGUAGE}(?:-${LANGUAGE})?)`;

/** As in APy, a mode's name tells what it does, and for which languages. */
const MODE_NAMES = {
  analysers: new RegExp(`^${LANGUAGES}-(?:an)?mor(?:ph)?$`),
  generators: new RegExp(`^${LANGUAGES}-gener[A-Za-z_]*$`),
  pairs: new RegExp(`^(${LANGUAGE}-${LANGUAGE})$`),
};

export class Artefact {
  private description: Promise<Description> | undefined;

  constructor(
    readonly mode: string,
    readonly kind: string,
    readonly folder: string,
    readonly call: Remote,
  ) {}

  describe(): Promise<Description> {
    return (this.description ??= this.call('describe').catch((cause: unknown) => {
      this.description = undefined;
      throw cause;
    }));
  }
}

/** The artefacts in one folder, by what they can answer. */
export class Catalogue {
  readonly all: readonly Artefact[];
  /** These three are keyed by three-letter codes, such as `spa-cat` or `spa`. */
  readonly pairs: ReadonlyMap<string, Artefact>;
  readonly analysers: ReadonlyMap<string, Artefact>;
  readonly generators: ReadonlyMap<string, Artefact>;
  readonly checkers: readonly Artefact[];

  /** @param out An artefact, or a folder of them. */
  constructor(out: string, connect: (library: string) => Remote) {
    this.all = candidatesIn(resolve(out)).flatMap((folder) => {
      const mark = readArtefactMark(folder);
      const library = pathToFileURL(join(folder, 'index.mjs')).href;
      return mark ? [new Artefact(mark.mode, mark.kind, folder, connect(library))] : [];
    });
    if (this.all.length === 0) {
      throw new UsageError(`${out} holds no artefact; make one with "pairsmith build"`);
    }
    this.pairs = this.translatorsNamed(MODE_NAMES.pairs);
    this.analysers = this.translatorsNamed(MODE_NAMES.analysers);
    this.generators = this.translatorsNamed(MODE_NAMES.generators);
    this.checkers = this.all.filter(({ kind }) => kind === 'checker');
  }

  private translatorsNamed(pattern: RegExp): Map<string, Artefact> {
    const found = new Map<string, Artefact>();
    for (const artefact of this.all.filter(({ kind }) => kind === 'translator')) {
      const languages = pattern.exec(artefact.mode)?.[1].split('-');
      if (languages) found.set(languages.map(toThreeLetters).join('-'), artefact);
    }
    return found;
  }
}

function candidatesIn(out: string): string[] {
  if (!existsSync(out)) return [];
  if (readArtefactMark(out) !== undefined) return [out];
  return readdirSync(out)
    .sort()
    .map((name) => join(out, name));
}
