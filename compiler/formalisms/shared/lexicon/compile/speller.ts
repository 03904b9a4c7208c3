import type { Alphabet } from '../../../../automata/alphabet.js';
import type { Diagnostic } from '../../../../core/source/diagnostic.js';
import type { Attributes } from '../../../../core/source/xml-cursor.js';
import { separableOnly, undefinedSymbol } from '../diagnostics.js';
import { MARKER_SIGNS, placeIn, separableTag } from '../model.js';
import type { Entry, Marker, Side } from '../model.js';

const LARGEST_CODE_UNIT = 0xffff;

function pushText(symbols: number[], text: string): void {
  for (let index = 0; index < text.length; index++) {
    const character = text.codePointAt(index) ?? 0;
    if (character > LARGEST_CODE_UNIT) index++;
    symbols.push(character);
  }
}

/** Turns the sides of entries into symbols. */
export class Speller {
  /** By bare name, which spares a concatenation for each use. */
  private readonly tagSymbols: ReadonlyMap<string, number>;

  constructor(
    private readonly alphabet: Alphabet,
    private readonly keepBoundaries: boolean,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.tagSymbols = new Map(alphabet.tags.map((tag, index) => [tag.slice(1, -1), ~index]));
  }

  spell(side: Side, entry: Entry, values: Attributes | undefined): number[] {
    const symbols: number[] = [];
    for (let index = 0; index < side.length; index++) {
      const token = side[index];
      if (typeof token === 'string') pushText(symbols, token);
      else if (token.name === 's') this.pushTag(symbols, token.attributes.n ?? '', entry);
      else this.pushMarker(symbols, token, entry, values);
    }
    return symbols;
  }

  private pushTag(symbols: number[], name: string, entry: Entry): void {
    const symbol = this.tagSymbols.get(name);
    if (symbol !== undefined) symbols.push(symbol);
    else this.diagnostics.push(undefinedSymbol(placeIn(entry, `<s n="${name}"`), name));
  }

  private pushMarker(
    symbols: number[],
    marker: Marker,
    entry: Entry,
    values: Attributes | undefined,
  ): void {
    const { name } = marker;
    const tag = separableTag(marker);
    if (tag !== undefined) {
      const symbol = this.alphabet.findTag(tag);
      if (symbol !== undefined) symbols.push(symbol);
      else this.diagnostics.push(separableOnly(placeIn(entry, `<${name}`), name));
    } else if (name === 'sa') {
      if (values?.sa) this.pushTag(symbols, values.sa, entry);
    } else if (name !== 'm' || this.keepBoundaries) {
      pushText(symbols, MARKER_SIGNS.get(name) ?? values?.[name] ?? '');
    }
  }
}
