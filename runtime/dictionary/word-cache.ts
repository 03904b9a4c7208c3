import type { Unit } from '../stream/unit.js';

/** A record is these fields, and then the word's symbols. */
const enum Field {
  Length,
  UnitIndex,
  Followers,
  LookUps,
  Count,
}

const enum Limit {
  SlotBits = 17,
  Words = 1 << 16,
  /** Prose repeats more words than it has; a text that does not is worth no more room than this. */
  WordsOnTrial = 1 << 13,
  RecordSpace = 1 << 20,
  PassingLookUps = 3,
}

export const LONGEST_CACHED_WORD = 64;

/** The entry of every word that is too long to keep. It remembers nothing. */
const UNCACHED = 0;

/** A bit for each of the 32 characters from the space on, which end nearly every word. */
function followerBit(symbol: number): number {
  return symbol >> 5 === 1 ? 1 << symbol : 0;
}

/**
 * The units of the surface forms met so far. It is asked with symbols, so a hit makes no string.
 * Records lie in the order of first use, which keeps the common words close together in memory.
 */
export class WordCache {
  private readonly slots = new Int32Array(1 << Limit.SlotBits);
  private readonly records = new Int32Array(Limit.RecordSpace);
  private units: (Unit | undefined)[] = [undefined];
  private wordCount = 0;
  private tokenCount = 0;
  private free: number = Field.Count;

  /** Before each token. It may forget every word, so earlier entries become void. */
  makeRoom(): void {
    const paysOff = ++this.tokenCount > 2 * this.wordCount;
    const mostWords = paysOff ? Limit.Words : Limit.WordsOnTrial;
    if (this.wordCount < mostWords && this.free < Limit.RecordSpace - 4 * LONGEST_CACHED_WORD)
      return;
    this.slots.fill(UNCACHED);
    this.units = [undefined];
    this.wordCount = this.tokenCount = 0;
    this.free = Field.Count;
  }

  /** The entry for some symbols, which is added if they are new. */
  entryFor(symbols: Int32Array, start: number, end: number): number {
    if (end - start > LONGEST_CACHED_WORD) return UNCACHED;
    const { slots, records } = this;
    let hash = 0;
    for (let index = start; index < end; index++)
      hash = Math.imul(hash ^ symbols[index], 0x2c1b3c6d);
    for (let slot = hash >>> (32 - Limit.SlotBits); ; slot = (slot + 1) & (slots.length - 1)) {
      const entry = slots[slot];
      if (entry === UNCACHED) return (slots[slot] = this.add(symbols, start, end));
      if (records[entry + Field.Length] !== end - start) continue;
      const shift = entry + Field.Count - start;
      let index = start;
      while (index < end && records[index + shift] === symbols[index]) index++;
      if (index === end) return entry;
    }
  }

  unitOf(entry: number): Unit | undefined {
    return this.units[this.records[entry + Field.UnitIndex]];
  }

  keep(entry: number, unit: Unit): Unit {
    if (entry !== UNCACHED) this.records[entry + Field.UnitIndex] = this.units.push(unit) - 1;
    return unit;
  }

  /** The word's unit, if it is known that no entry of the dictionary reads on over `follower`. */
  unitBefore(entry: number, follower: number): Unit | undefined {
    const followers = this.records[entry + Field.Followers];
    return (followers & followerBit(follower)) === 0 ? undefined : this.unitOf(entry);
  }

  noteEndsBefore(entry: number, follower: number): void {
    this.records[entry + Field.Followers] |= followerBit(follower);
  }

  /** Counts a look-up in the dictionary, and says whether the word keeps needing them. */
  recurs(entry: number): boolean {
    return entry !== UNCACHED && ++this.records[entry + Field.LookUps] > Limit.PassingLookUps;
  }

  private add(symbols: Int32Array, start: number, end: number): number {
    const { records, free: entry } = this;
    records[entry + Field.Length] = end - start;
    records[entry + Field.UnitIndex] = 0;
    records[entry + Field.Followers] = 0;
    records[entry + Field.LookUps] = 0;
    this.free += Field.Count;
    for (let index = start; index < end; index++) records[this.free++] = symbols[index];
    this.wordCount++;
    return entry;
  }
}
