import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import { Unit } from '../stream/unit.js';
import type { Cases } from './cases.js';
import type { ChunkBody } from './chunk.js';
import type { Tail } from './tail.js';

const CACHE_SIZE = 1 << 14;
const MOST_PIECES = 256;
const LONGEST_LINKED = 1024;

/** What can end a unit or a chunk, or be taken for a blank. */
const DELIMITER = /[\\^${}[\]]/;

/**
 * A text that rules write, as an object that recurs when the text does. It knows what each piece
 * that has followed it makes, so a rule finds its output without joining any strings.
 */
export class Spelling {
  /** Whether it stays inside its unit for whichever stage reads it. */
  readonly isPlain: boolean;
  /** What it makes between `^` and `$`, once a rule has written it so. Null unless whole units. */
  words: ChunkBody | null | undefined = undefined;
  /** What postchunk has made of it, as the tags of a word in a chunk. */
  tail: Tail | undefined = undefined;
  private unit: Unit | undefined = undefined;
  /** Most spellings are only ever followed by one piece, which then needs no table. */
  private firstPiece = '';
  private first: Spelling = this;
  private others: Map<string, Spelling> | undefined = undefined;
  private caseSource = '';
  private recased: Spelling = this;

  constructor(
    readonly text: string,
    private readonly speller: Speller,
  ) {
    this.isPlain = !DELIMITER.test(text);
  }

  /** As the name and tags of a chunk. Undefined if it must go out as text. */
  get head(): Unit | undefined {
    return (this.unit ??= this.isPlain && this.text !== '' ? new Unit(this.text) : undefined);
  }

  plus(piece: string): Spelling {
    if (piece === this.firstPiece) return this.first;
    return piece === '' ? this : (this.others?.get(piece) ?? this.link(piece));
  }

  /** As `Cases.copy`. */
  withCaseOf(source: string): Spelling {
    if (source !== this.caseSource) {
      this.caseSource = source;
      this.recased = this.speller.spell(this.speller.cases.copy(source, this.text));
    }
    return this.recased;
  }

  private link(piece: string): Spelling {
    const longer = this.speller.spell(this.text + piece);
    if (longer.text.length > LONGEST_LINKED) return longer;
    if (this.first === this) {
      this.firstPiece = ownCopy(piece);
      this.first = longer;
    } else {
      if (this.others === undefined || this.others.size >= MOST_PIECES) this.others = new Map();
      this.others.set(ownCopy(piece), longer);
    }
    return longer;
  }
}

/** Makes the spellings of one rule file. */
export class Speller {
  private readonly spellings = new BoundedCache<string, Spelling>(CACHE_SIZE);

  constructor(readonly cases: Cases) {}

  spell(text: string): Spelling {
    return this.spellings.get(text) ?? this.learn(text);
  }

  private learn(text: string): Spelling {
    const spelling = new Spelling(ownCopy(text), this);
    this.spellings.adopt(spelling.text, spelling);
    return spelling;
  }
}
