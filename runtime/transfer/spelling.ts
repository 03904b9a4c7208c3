import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import { Unit } from '../stream/unit.js';
import type { Text } from './attributes.js';
import type { Cases } from './cases.js';
import type { ChunkBody } from './chunk.js';
import type { Lemma } from './lemma.js';
import type { Tail } from './tail.js';

const CACHE_SIZE = 1 << 14;
const MOST_PIECES = 256;
const LONGEST_LINKED = 1024;

/** What can end a unit or a chunk, or be taken for a blank. */
const DELIMITER = /[\\^${}[\]]/;

const HAS_LINK = /<\d/;

/**
 * A text that rules write, as an object that recurs when the text does. It knows what each piece
 * that has followed it makes, so a rule finds its output without joining any strings.
 */
export class Spelling {
  /** Whether it stays inside its unit for whichever stage reads it. */
  readonly isPlain: boolean;
  /** Whether it has a tag such as `<3>`, which stands for one of its chunk's. */
  readonly hasLinks: boolean;
  /** What it makes between `^` and `$`, once a rule has written it so. Null unless whole units. */
  words: ChunkBody | null | undefined = undefined;
  /** What postchunk has made of it, as the tags of a word in a chunk. */
  tail: Tail | undefined = undefined;
  private unit: Unit | undefined = undefined;
  /** Most spellings are only ever followed by one or two pieces, which then need no table. */
  private firstPiece = '';
  private first: Spelling = this;
  private secondPiece = '';
  private second: Spelling = this;
  private others: Map<string, Spelling> | undefined = undefined;
  private inLowerCase: Spelling | undefined = undefined;

  constructor(
    readonly text: string,
    private readonly speller: Speller,
  ) {
    this.isPlain = !DELIMITER.test(text);
    this.hasLinks = HAS_LINK.test(text);
  }

  /** As the name and tags of a chunk. Undefined if it must go out as text. */
  get head(): Unit | undefined {
    return (this.unit ??= this.isPlain && this.text !== '' ? new Unit(this.text) : undefined);
  }

  plus(piece: string): Spelling {
    if (piece === this.firstPiece) return this.first;
    if (piece === this.secondPiece) return this.second;
    return piece === '' ? this : (this.others?.get(piece) ?? this.link(piece));
  }

  /** As `Cases.copy`. */
  withCaseOf(source: string): Spelling {
    if (source === 'aa' && this.inLowerCase !== undefined) return this.inLowerCase;
    const recased = this.speller.spell(this.speller.cases.copy(source, this.text));
    if (source === 'aa') this.inLowerCase = recased;
    return recased;
  }

  private link(piece: string): Spelling {
    const longer = this.speller.spell(this.text + piece);
    if (longer.text.length > LONGEST_LINKED) return longer;
    if (this.first === this) {
      this.firstPiece = ownCopy(piece);
      this.first = longer;
    } else if (this.second === this) {
      this.secondPiece = ownCopy(piece);
      this.second = longer;
    } else {
      if (this.others === undefined || this.others.size >= MOST_PIECES) this.others = new Map();
      this.others.set(ownCopy(piece), longer);
    }
    return longer;
  }
}

/** A word that a rule has put into a variable. */
interface Joined {
  readonly text: string;
  readonly lemma: Lemma;
  readonly suffix: Spelling;
}

/** Makes the spellings of one rule file. */
export class Speller {
  private readonly spellings = new BoundedCache<string, Spelling>(CACHE_SIZE);
  private joined: Joined | undefined = undefined;

  constructor(readonly cases: Cases) {}

  spell(text: string): Spelling {
    return this.spellings.get(text) ?? this.learn(text);
  }

  /** The text of a word, for a variable. Rules mostly use it next, so its parts are kept at hand. */
  join(lemma: Lemma, suffix: Spelling): Text {
    return (this.joined = { text: lemma.text + suffix.text, lemma, suffix }).text;
  }

  /** Defined if `text` is what `join` made last. */
  partsOf(text: string): Joined | undefined {
    return this.joined?.text === text ? this.joined : undefined;
  }

  private learn(text: string): Spelling {
    const spelling = new Spelling(ownCopy(text), this);
    this.spellings.adopt(spelling.text, spelling);
    return spelling;
  }
}
