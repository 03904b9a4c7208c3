import { ownCopy } from '../stream/bounded-cache.js';
import { UnitPool, type Unit } from '../stream/unit.js';
import type { Lemma } from './lemma.js';

const MOST_ENDINGS = 1 << 15;
const LONGEST_KEPT = 1024;

/** Text that stays one unit for whichever stage reads it, inside a chunk or not. */
const PLAIN_UNIT = /^(?!\[\[)[^\\^${}]*(?:\\.[^\\^${}]*)*$/s;

/** What follows a lemma, as an object that recurs when the text does. */
export interface Suffix {
  readonly text: string;
}

/** A sequence of pieces, mostly tags. */
class Ending {
  /** The last piece that followed, which is often the next one too. */
  lastPiece = '';
  last: Ending = this;
  longer: Map<string, Ending> | undefined = undefined;
  /** What the pieces spell with no lemma before them. */
  unit: Unit | undefined = undefined;
}

/**
 * Finds the unit that some pieces spell, without joining them. Each method returns undefined if the
 * text is empty, or is not one plain unit.
 */
export class Speller {
  readonly pool = new UnitPool();
  private root = new Ending();
  private endingCount = 0;

  spell(pieces: readonly string[]): Unit | undefined {
    const ending = this.endingOf(pieces);
    return (ending.unit ??= this.unitOf(pieces.join('')));
  }

  spellAfter(lemma: Lemma, pieces: readonly string[]): Unit | undefined {
    const ending = this.endingOf(pieces);
    return lemma.unitWith(ending) ?? this.learn(lemma, ending, pieces.join(''));
  }

  spellWhole(lemma: Lemma, suffix: Suffix): Unit | undefined {
    return lemma.unitWith(suffix) ?? this.learn(lemma, suffix, suffix.text);
  }

  unitOf(text: string): Unit | undefined {
    return text !== '' && PLAIN_UNIT.test(text) ? this.pool.intern(text) : undefined;
  }

  private endingOf(pieces: readonly string[]): Ending {
    let ending = this.root;
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      if (piece === ending.lastPiece) {
        ending = ending.last;
      } else if (piece !== '') {
        ending.lastPiece = piece;
        ending = ending.last = ending.longer?.get(piece) ?? this.extend(ending, piece);
      }
    }
    return ending;
  }

  private extend(ending: Ending, piece: string): Ending {
    if (++this.endingCount >= MOST_ENDINGS || piece.length > LONGEST_KEPT) {
      this.root = new Ending();
      this.endingCount = 0;
    }
    const longer = new Ending();
    (ending.longer ??= new Map<string, Ending>()).set(ownCopy(piece), longer);
    return longer;
  }

  private learn(lemma: Lemma, ending: object, endingText: string): Unit | undefined {
    const unit = this.unitOf(lemma.text + endingText);
    if (unit !== undefined) lemma.keep(ending, unit);
    return unit;
  }
}
