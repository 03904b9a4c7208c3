import { Lexicon } from '../dictionary/lexicon.js';
import { EMPTY_PATH, Paths } from '../dictionary/paths.js';
import { BoundedCache } from '../stream/bounded-cache.js';
import type { Tables } from '../tables.js';
import { parseAnalysis, type Analysis } from './word.js';

/** One reading of a written word: several analyses if it is a contraction or has clitics. */
export type Parts = readonly Analysis[];

export interface Entry {
  readonly end: number;
  readonly readings: readonly Parts[];
}

const LONGEST_ENTRY = 200;
const INSIDE_WORD = /(?<=[\p{L}\p{N}\p{M}])·?[\p{L}\p{N}\p{M}]|(?<=\p{L}·)\p{L}/uy;

function cutsWord(text: string, place: number): boolean {
  INSIDE_WORD.lastIndex = place;
  return INSIDE_WORD.test(text);
}

/** Finds the dictionary's entries in running text. A capital also matches its small letter. */
export class WordFinder {
  private readonly paths: Paths;
  private readonly known = new BoundedCache<string, readonly Parts[]>();

  constructor(tables: Tables) {
    this.paths = new Paths(new Lexicon(tables));
  }

  /** The longest entry at `start` that ends where a word does. */
  longestAt(text: string, start: number): Entry | undefined {
    const { paths } = this;
    paths.clear();
    let [first, last] = [EMPTY_PATH, paths.initialCount];
    let best: [end: number, first: number, last: number] | undefined;
    const limit = Math.min(text.length, start + LONGEST_ENTRY);
    for (let place = start; place < limit && first < last;) {
      const character = String.fromCodePoint(text.codePointAt(place) ?? 0);
      place += character.length;
      this.step(first, last, character === '\n' ? ' ' : character);
      const canEnd = paths.close(last) > 0;
      [first, last] = [last, paths.count];
      if (canEnd && !cutsWord(text, place)) best = [place, first, last];
    }
    if (best === undefined) return undefined;
    const form = text.slice(start, best[0]);
    const readings = this.known.get(form) ?? this.readingsIn(best[1], best[2]);
    this.known.set(form, readings);
    return readings.length === 0 ? undefined : { end: best[0], readings };
  }

  /** Empty unless all of `form` is one entry. */
  readingsOf(form: string): readonly Parts[] {
    const entry = this.longestAt(form, 0);
    return entry?.end === form.length ? entry.readings : [];
  }

  private step(first: number, last: number, character: string): void {
    const symbol = character.codePointAt(0) ?? 0;
    const small = character.toLowerCase().codePointAt(0) ?? 0;
    for (let path = first; path < last; path++) {
      this.paths.follow(path, path + 1, symbol, false);
      if (small !== symbol) this.paths.follow(path, path + 1, small, true);
    }
  }

  private readingsIn(first: number, last: number): Parts[] {
    const { paths } = this;
    const texts = new Set<string>();
    for (let path = first; path < last; path++) {
      if (!paths.isFinal(path)) continue;
      const symbols = paths.outputsOf(path);
      texts.add(symbols.map((symbol) => paths.lexicon.textOf(symbol)).join(''));
    }
    return [...texts].map(parseParts).filter((parts) => parts[0].tags.length > 0);
  }
}

/** The queue of a multiword stands last, but belongs to the first part. */
export function parseParts(reading: string): Parts {
  const [, joined = reading, queue = ''] = /^(.*>)(#[^<]*)$/.exec(reading) ?? [];
  const parts = joined.split(/(?<=>)\+/);
  return parts.map((part, index) => parseAnalysis(index === 0 ? part + queue : part));
}
