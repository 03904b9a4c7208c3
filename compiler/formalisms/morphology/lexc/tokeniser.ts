import { EMPTY, type Labels } from '../../../automata/fst/fst.js';
import type { IntList } from '../../../automata/int-list.js';

interface Node {
  readonly children: Map<number, Node>;
  symbol?: number;
}

const ESCAPE = 0x25;
const ZERO = 0x30;
const FIRST_SURROGATE = 0xd800;

/** Cuts the side of an entry into symbols, taking the longest declared one at each place. */
export class Tokeniser {
  private readonly root: Node = { children: new Map() };
  /** By code: the symbol of each letter that has come, if no longer symbol begins with it. */
  private readonly plain = new Int32Array(FIRST_SURROGATE);

  constructor(
    private readonly labels: Labels,
    multichars: readonly string[],
  ) {
    for (const name of multichars) this.declare(name, labels.symbol(name));
    this.declare('@0@', EMPTY);
  }

  /** Fills `symbols`. A bare `0` gives the empty symbol, which holds a place in the alignment. */
  cut(written: string, symbols: IntList): IntList {
    symbols.length = 0;
    for (let start = 0; start < written.length;) {
      const first = written.charCodeAt(start);
      if (first < FIRST_SURROGATE && this.plain[first] !== EMPTY) {
        symbols.push(this.plain[first]);
        start++;
        continue;
      }
      let node: Node | undefined = this.root;
      let symbol: number | undefined;
      let end = start;
      for (let place = start; place < written.length;) {
        if (written.charCodeAt(place) === ESCAPE) place++;
        const code = written.codePointAt(place) ?? 0;
        const isFirst: boolean = node === this.root;
        node = isFirst ? this.letter(code) : node.children.get(code);
        if (node === undefined) break;
        const isEmpty = code === ZERO && place === start;
        place += code > 0xffff ? 2 : 1;
        if (node.symbol === undefined) continue;
        symbol = isEmpty ? EMPTY : node.symbol;
        end = place;
      }
      symbols.push(symbol ?? this.labels.symbol(firstLetter(written, start)));
      start = symbol === undefined ? afterLetter(written, start) : end;
    }
    return symbols;
  }

  private letter(code: number): Node {
    const known = this.root.children.get(code);
    if (known !== undefined) return known;
    const symbol = this.labels.symbol(String.fromCodePoint(code));
    if (code < FIRST_SURROGATE && code !== ESCAPE && code !== ZERO) this.plain[code] = symbol;
    return this.declare(String.fromCodePoint(code), symbol);
  }

  private declare(name: string, symbol: number): Node {
    let node = this.root;
    for (const letter of name) {
      const code = letter.codePointAt(0) ?? 0;
      const child = node.children.get(code) ?? { children: new Map<number, Node>() };
      node.children.set(code, child);
      node = child;
    }
    node.symbol = symbol;
    return node;
  }
}

function firstLetter(written: string, start: number): string {
  return written.slice(
    written.charCodeAt(start) === ESCAPE ? start + 1 : start,
    afterLetter(written, start),
  );
}

function afterLetter(written: string, start: number): number {
  const place = written.charCodeAt(start) === ESCAPE ? start + 1 : start;
  return place + ((written.codePointAt(place) ?? 0) > 0xffff ? 2 : 1);
}
