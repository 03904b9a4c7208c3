import { Automaton, DEAD, NO_RULE, type AutomatonTable } from '../format/automaton.js';
import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import { codePointAt, widthOf } from '../text/characters.js';
import type { Text } from '../transfer/attributes.js';

const CACHE_SIZE = 1 << 12;

/** A regular expression of a `.trf` file. As in flex, the longest match wins. */
export class Expression {
  private readonly automaton: Automaton;
  private readonly found = new BoundedCache<string, string>(CACHE_SIZE);

  constructor(table: AutomatonTable) {
    this.automaton = new Automaton(table);
  }

  /** Where the longest match from `start` ends, or -1. */
  endOfMatch(text: string, start: number): number {
    const { automaton } = this;
    let end = -1;
    for (let index = start, state = automaton.table.start; state !== DEAD;) {
      if (automaton.accepts[state] !== NO_RULE) end = index;
      if (index >= text.length) break;
      const code = codePointAt(text, index);
      state = automaton.targets[state * automaton.classCount + automaton.classOf(code)];
      index += widthOf(code);
    }
    return end;
  }

  matches(text: string): boolean {
    return this.endOfMatch(text, 0) === text.length;
  }

  matchesEndOf(text: string): boolean {
    for (let start = text.length; start >= 0; start--) {
      if (this.endOfMatch(text, start) === text.length) return true;
    }
    return false;
  }

  /** The leftmost match that is not empty, or the empty text. */
  findIn(text: string): Text {
    let match = this.found.get(text);
    if (match === undefined) this.found.set(text, (match = ownCopy(this.search(text))));
    return match;
  }

  private search(text: string): string {
    for (let start = 0; start < text.length; start++) {
      const end = this.endOfMatch(text, start);
      if (end > start) return text.slice(start, end);
    }
    return '';
  }
}
