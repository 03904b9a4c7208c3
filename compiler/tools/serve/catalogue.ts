import type { ArtefactMark } from '../../link/manifest.js';
import { toThreeLetters } from './language-codes.js';

const LANGUAGE = '[a-z]{2,3}(?:_[A-Za-z0-9]+)*';
const LANGUAGES = `(${LANGUAGE}(?:-${LANGUAGE})?)`;

/** As in APy, a mode's name tells what it does, and for which languages. */
const MODE_NAMES = {
  analysers: new RegExp(`^${LANGUAGES}-(?:an)?mor(?:ph)?$`),
  taggers: new RegExp(`^${LANGUAGES}-tagger$`),
  generators: new RegExp(`^${LANGUAGES}-gener[A-Za-z_]*$`),
  pairs: new RegExp(`^(${LANGUAGE}-${LANGUAGE})$`),
};

/** An artefact on the disk. */
export interface Listing extends ArtefactMark {
  readonly folder: string;
  /** Changes with each build. */
  readonly stamp: string;
  /** Of its code and tables. */
  readonly bytes: number;
}

/** Artefacts, by what they can answer. */
export class Catalogue<Entry extends Pick<Listing, 'mode' | 'kind'> = Listing> {
  /** These four are keyed by three-letter codes, such as `spa-cat` or `spa`. */
  readonly pairs: ReadonlyMap<string, Entry>;
  readonly analysers: ReadonlyMap<string, Entry>;
  readonly taggers: ReadonlyMap<string, Entry>;
  readonly generators: ReadonlyMap<string, Entry>;
  readonly checkers: readonly Entry[];

  constructor(readonly all: readonly Entry[]) {
    this.pairs = this.translatorsNamed(MODE_NAMES.pairs);
    this.analysers = this.translatorsNamed(MODE_NAMES.analysers);
    this.taggers = this.translatorsNamed(MODE_NAMES.taggers);
    this.generators = this.translatorsNamed(MODE_NAMES.generators);
    this.checkers = all.filter(({ kind }) => kind === 'checker');
  }

  /** The addresses at which an artefact answers, less the text. */
  routesOf(entry: Entry): string[] {
    const keysIn = (modes: ReadonlyMap<string, Entry>): string[] =>
      [...modes].filter(([, each]) => each === entry).map(([key]) => key);
    return [
      ...keysIn(this.pairs).map((key) => `/translate?langpair=${key.replace('-', '|')}`),
      ...keysIn(this.analysers).map((key) => `/analyse?lang=${key}`),
      ...keysIn(this.taggers).map((key) => `/perWord?lang=${key}&modes=tagger`),
      ...keysIn(this.generators).map((key) => `/generate?lang=${key}`),
      ...(this.checkers.includes(entry) ? ['/v2/check'] : []),
    ];
  }

  private translatorsNamed(pattern: RegExp): Map<string, Entry> {
    const found = new Map<string, Entry>();
    for (const entry of this.all.filter(({ kind }) => kind === 'translator')) {
      const languages = pattern.exec(entry.mode)?.[1].split('-');
      if (languages) found.set(languages.map(toThreeLetters).join('-'), entry);
    }
    return found;
  }
}
