// Each new wordform and lemma is tried against the grammar's regular expressions. Most of those ask
// for some first or last letter, so the letters at the ends of a text tell which are worth trying.

/** A regular expression, and the id of its tag. */
export interface Search {
  readonly id: number;
  readonly regex: RegExp;
}

const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;

/** A pattern's quote, perhaps its `<`, and one character that must follow. */
const OPENING = /^\^"<?(?:\[(?:[^\]\\]|\\.)*\]|\\\W|[^\\[(.*+?{])(?![*?{])/u;
const CLOSING = /(?<!\\.{0,5})[^\0-@[-`{-\x7f]>?"\$$/u;

function edgeOf({ source, flags }: RegExp, edge: RegExp): RegExp | undefined {
  const match = source.includes('|') ? null : edge.exec(source);
  return match === null ? undefined : new RegExp(match[0], flags);
}

/** Some searches, filed by the character at one end of the texts that they can match. */
class Shelf {
  private readonly byCharacter = new Map<number, Search[]>();
  private readonly edges: readonly (RegExp | undefined)[];

  constructor(
    private readonly searches: readonly Search[],
    edge: RegExp,
  ) {
    this.edges = searches.map(({ regex }) => edgeOf(regex, edge));
  }

  /** The end of `text` runs from `start` to `end`, and `at` is the place of its innermost character. */
  find(text: string, start: number, end: number, at: number): readonly Search[] {
    const code = text.charCodeAt(at);
    if (this.searches.length === 0 || (code & 0xf800) === 0xd800) return this.searches;
    const key = 4 * code + end - start;
    return this.byCharacter.get(key) ?? this.file(key, text.slice(start, end));
  }

  private file(key: number, end: string): Search[] {
    const found = this.searches.filter((_, index) => this.edges[index]?.test(end) !== false);
    this.byCharacter.set(key, found);
    return found;
  }
}

export class Searches {
  private readonly byOpening: Shelf;
  private readonly byClosing: Shelf;

  constructor(all: readonly Search[]) {
    const closed = all.filter(({ regex }) => edgeOf(regex, CLOSING));
    this.byClosing = new Shelf(closed, CLOSING);
    this.byOpening = new Shelf(
      all.filter((search) => !closed.includes(search)),
      OPENING,
    );
  }

  /** Adds the ids of those that match a text in quotes. */
  addMatches(text: string, ids: number[]): void {
    const { length } = text;
    const first = text.charCodeAt(1) === LESS_THAN ? 2 : 1;
    const last = length - (text.charCodeAt(length - 2) === GREATER_THAN ? 3 : 2);
    addMatches(this.byOpening.find(text, 0, first + 1, first), text, ids);
    addMatches(this.byClosing.find(text, last, length, last), text, ids);
  }
}

export function addMatches(searches: readonly Search[], text: string, ids: number[]): void {
  for (let index = 0; index < searches.length; index++) {
    if (searches[index].regex.test(text)) ids.push(searches[index].id);
  }
}
