import { BACKSLASH } from '../stream/escapes.js';
import type { Table, Tables } from '../tables.js';
import { lowerBound } from '../selection/pattern-trie.js';
import { toLower } from '../text/characters.js';

/** Symbols: 0 is the empty one, then come these tags, the rules' own tags, and the characters. */
export const RESERVED_TAGS = ['<ANY_CHAR>', '<ANY_TAG>', '</>', '<$>', '<$_>', '<$->'];
export const EMPTY = 0;
const [ANY_CHARACTER, ANY_TAG, SEPARATOR, ...UNIT_ENDS] = RESERVED_TAGS.map(
  (_, index) => index + 1,
);

const UNKNOWN_TAG = -1;
const TAG_START = 0x3c;

/** A character, a tag or the end of a unit, as the rules read it. */
export interface Input {
  /** What it is in the text. */
  readonly text: string;
  /** The symbols that read it. The first is itself; a path that takes another is inexact. */
  readonly symbols: readonly number[];
  /** The symbol that writes it back. */
  readonly wildcard: number | undefined;
}

/** The keys for the slash between two fields, and for the end of a unit. */
export const FIELD_END_KEY = '/';
export const UNIT_END_KEY = '';

const FIELD_END: Input = { text: '', symbols: [SEPARATOR], wildcard: undefined };
const UNIT_END: Input = { text: '', symbols: UNIT_ENDS, wildcard: undefined };

/** The transducer of separable multiwords. A state's arcs are sorted by the symbol that they read. */
export class SeparableRules {
  readonly starts: Table;
  readonly firstArc: Table;
  readonly inputs: Table;
  readonly outputs: Table;
  readonly targets: Table;
  readonly finals: Table;
  /** Absent when all are 0. */
  readonly weights: Table | undefined;
  readonly finalWeights: Table | undefined;
  private readonly tags: readonly string[];
  private readonly tagSymbols: ReadonlyMap<string, number>;

  constructor(tables: Tables, ownTags: readonly string[]) {
    this.starts = tables.numbers('starts');
    this.firstArc = tables.numbers('firstArc');
    this.inputs = tables.numbers('inputs');
    this.outputs = tables.numbers('outputs');
    this.targets = tables.numbers('targets');
    this.finals = tables.numbers('finals');
    this.weights = tables.has('weights') ? tables.numbers('weights') : undefined;
    this.finalWeights = tables.has('finalWeights') ? tables.numbers('finalWeights') : undefined;
    this.tags = [...RESERVED_TAGS, ...ownTags];
    this.tagSymbols = new Map(this.tags.map((tag, index) => [tag, index + 1]));
  }

  forEachArc(state: number, symbol: number, visit: (arc: number) => void): void {
    const end = this.firstArc[state + 1];
    let arc = lowerBound(this.inputs, this.firstArc[state], end, symbol);
    for (; arc < end && this.inputs[arc] === symbol; arc++) visit(arc);
  }

  textOf(symbol: number): string {
    if (symbol === EMPTY) return '';
    const code = symbol - this.tags.length;
    return code > 0 ? String.fromCodePoint(code) : this.tags[symbol - 1];
  }

  /**
   * Gives `read` a key for each character and tag of a unit or a field, until it returns false.
   * A key is a character's code, or a tag's text.
   */
  scan(unit: string, read: (key: number | string) => boolean): void {
    for (let index = 0; index < unit.length; index++) {
      const code = unit.charCodeAt(index);
      if (code === TAG_START) {
        const start = index;
        index = unit.indexOf('>', start);
        if (index < 0) index = unit.length;
        if (!read(unit.slice(start, index + 1))) return;
      } else if (!read(code === BACKSLASH ? unit.charCodeAt(++index) : code)) {
        return;
      }
    }
  }

  inputFor(key: number | string): Input {
    if (key === UNIT_END_KEY) return UNIT_END;
    if (key === FIELD_END_KEY) return FIELD_END;
    if (typeof key === 'string') {
      const symbols = [this.tagSymbols.get(key) ?? UNKNOWN_TAG, ANY_TAG];
      return { text: key, symbols, wildcard: ANY_TAG };
    }
    const lower = toLower(key);
    const cases = (lower === key ? [key] : [key, lower]).map((code) => this.tags.length + code);
    const symbols = [...cases, ANY_CHARACTER];
    return { text: String.fromCharCode(key), symbols, wildcard: ANY_CHARACTER };
  }
}
