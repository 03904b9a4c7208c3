import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import { BACKSLASH, OPEN_ANGLE } from '../stream/escapes.js';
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
const CACHE_SIZE = 1 << 10;

/** A character, a tag or the end of a unit, as the rules read it. */
export interface Input {
  /** What it is in the text. */
  readonly text: string;
  /** The symbols that read it. The first is itself; a path that takes another is inexact. */
  readonly symbols: readonly number[];
  /** The symbol that writes it back. */
  readonly wildcard: number | undefined;
}

/** The slash between two fields. */
export const FIELD_END: Input = { text: '', symbols: [SEPARATOR], wildcard: undefined };
export const UNIT_END: Input = { text: '', symbols: UNIT_ENDS, wildcard: undefined };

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
  private readonly known = new BoundedCache<string | number, Input>(CACHE_SIZE);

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

  /** Where the arcs that read `symbol` begin. They go on while `reads` holds. */
  arcFor(state: number, symbol: number): number {
    return lowerBound(this.inputs, this.firstArc[state], this.firstArc[state + 1], symbol);
  }

  reads(state: number, arc: number, symbol: number): boolean {
    return arc < this.firstArc[state + 1] && this.inputs[arc] === symbol;
  }

  namesCharacter(state: number): boolean {
    return this.arcFor(state, this.tags.length + 1) < this.firstArc[state + 1];
  }

  textOf(symbol: number): string {
    if (symbol === EMPTY) return '';
    const code = symbol - this.tags.length;
    return code > 0 ? String.fromCodePoint(code) : this.tags[symbol - 1];
  }

  /** The characters and tags of a unit or a field. */
  inputsIn(field: string): Input[] {
    const inputs: Input[] = [];
    for (let index = 0; index < field.length; index++) {
      const code = field.charCodeAt(index);
      if (code === OPEN_ANGLE) {
        const end = field.indexOf('>', index) + 1 || field.length;
        inputs.push(this.tag(field.slice(index, end)));
        index = end - 1;
      } else {
        inputs.push(this.character(code === BACKSLASH ? field.charCodeAt(++index) : code));
      }
    }
    return inputs;
  }

  character(code: number): Input {
    let input = this.known.get(code);
    if (input === undefined) {
      const lower = toLower(code);
      const cases = (lower === code ? [code] : [code, lower]).map(
        (each) => this.tags.length + each,
      );
      const symbols = [...cases, ANY_CHARACTER];
      input = { text: String.fromCharCode(code), symbols, wildcard: ANY_CHARACTER };
      this.known.set(code, input);
    }
    return input;
  }

  private tag(text: string): Input {
    let input = this.known.get(text);
    if (input === undefined) {
      const symbols = [this.tagSymbols.get(text) ?? UNKNOWN_TAG, ANY_TAG];
      input = { text: ownCopy(text), symbols, wildcard: ANY_TAG };
      this.known.set(text, input);
    }
    return input;
  }
}
