import { UnitPool, type Unit } from '../stream/unit.js';

const MOST_ENTRIES = 1 << 16;
const LONGEST_KEPT = 1024;

/** Text that stays one unit for whichever stage reads it, inside a chunk or not. */
const PLAIN_UNIT = /^(?!\[\[)[^\\^${}]*(?:\\.[^\\^${}]*)*$/s;

class Ending {
  longer: Map<string, Ending> | undefined = undefined;
  /** By first piece. */
  units: Map<string, Unit> | undefined = undefined;
}

/**
 * Finds the unit that some pieces spell, without joining them. The pieces after the first are
 * mostly tags, which make a small trie; the first, mostly a lemma, is looked up where that ends.
 */
export class Speller {
  readonly pool = new UnitPool();
  private root = new Ending();
  private entries = 0;

  /** Undefined if the text is empty, or is not one plain unit. */
  spell(pieces: readonly string[]): Unit | undefined {
    let first = '';
    let ending = this.root;
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      if (piece.length === 0) continue;
      if (first.length === 0) first = piece;
      else ending = ending.longer?.get(piece) ?? this.extend(ending, piece);
    }
    return ending.units?.get(first) ?? this.learn(ending, first, pieces.join(''));
  }

  private extend(ending: Ending, piece: string): Ending {
    const longer = new Ending();
    if (this.admits(piece)) (ending.longer ??= new Map<string, Ending>()).set(piece, longer);
    return longer;
  }

  private learn(ending: Ending, first: string, text: string): Unit | undefined {
    if (text === '' || !PLAIN_UNIT.test(text)) return undefined;
    const unit = this.pool.intern(text);
    if (this.admits(text)) (ending.units ??= new Map<string, Unit>()).set(first, unit);
    return unit;
  }

  private admits(text: string): boolean {
    if (++this.entries >= MOST_ENTRIES) {
      this.root = new Ending();
      this.entries = 0;
    }
    return text.length <= LONGEST_KEPT;
  }
}
