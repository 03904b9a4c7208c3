import type { Unit } from '../stream/unit.js';
import { Role, type Lexicon } from './lexicon.js';
import { ROOT } from './prefix-tree.js';

/** A record is these fields, and then the word's symbols. */
const enum Field {
  Length,
  UnitIndex,
  Followers,
  LookUps,
  /** The word as a prefix in the analyser's tree, and the generation of the tree that has it. */
  Prefix,
  Generation,
  Count,
}

const enum Limit {
  SlotBits = 17,
  SlotMask = (1 << SlotBits) - 1,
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
export function followerBit(symbol: number): number {
  return symbol >> 5 === 1 ? 1 << symbol : 0;
}

function mix(hash: number, symbol: number): number {
  return Math.imul(hash ^ symbol, 0x2c1b3c6d);
}

/**
 * The units of the surface forms met so far. It is asked with symbols, so a hit makes no string.
 * Records lie in the order of first use, which keeps the common words close together in memory.
 */
export class WordCache {
  /** Where the token ends that `tokenAt` last read. */
  tokenEnd = 0;
  private readonly slots = new Int32Array(1 << Limit.SlotBits);
  private readonly records = new Int32Array(Limit.RecordSpace);
  private units: (Unit | undefined)[] = [undefined];
  private wordCount = 0;
  private tokenCount = 0;
  private free: number = Field.Count;
  private isFull = false;

  constructor(private readonly lexicon: Lexicon) {}

  /** The entry for the word or the sign at `start`. Earlier entries may become void. */
  tokenAt(symbols: Int32Array, start: number): number {
    const { lexicon } = this;
    const { characterRoles } = lexicon;
    if (this.isFull) this.clear();
    this.tokenCount++;
    let end = start;
    let hash = 0;
    for (; end <= start + LONGEST_CACHED_WORD; end++) {
      const symbol = symbols[end];
      const role = symbol >>> 16 === 0 ? characterRoles[symbol] : Role.Unknown;
      if (role === Role.BetweenWords) break;
      if (role === Role.Unknown && !lexicon.isWordCharacter(symbol)) break;
      hash = mix(hash, symbol);
    }
    if (end === start) hash = mix(hash, symbols[end++]);
    this.tokenEnd = end;
    return this.find(symbols, start, end, hash);
  }

  /** The entry for some symbols, which is added if they are new. */
  entryFor(symbols: Int32Array, start: number, end: number): number {
    let hash = 0;
    for (let index = start; index < end; index++) hash = mix(hash, symbols[index]);
    return this.find(symbols, start, end, hash);
  }

  unitOf(entry: number): Unit | undefined {
    return this.units[this.records[entry + Field.UnitIndex]];
  }

  keep(entry: number, unit: Unit): Unit {
    if (entry !== UNCACHED) this.records[entry + Field.UnitIndex] = this.units.push(unit) - 1;
    return unit;
  }

  /** Whether it is known that no entry of the dictionary reads on over `follower`. */
  endsBefore(entry: number, follower: number): boolean {
    return (this.records[entry + Field.Followers] & followerBit(follower)) !== 0;
  }

  noteEndsBefore(entry: number, followerBits: number): void {
    this.records[entry + Field.Followers] |= followerBits;
  }

  /** `ROOT` unless it was noted in this generation of the tree. */
  prefixOf(entry: number, generation: number): number {
    const { records } = this;
    return records[entry + Field.Generation] === generation ? records[entry + Field.Prefix] : ROOT;
  }

  notePrefix(entry: number, prefix: number, generation: number): void {
    this.records[entry + Field.Prefix] = prefix;
    this.records[entry + Field.Generation] = generation;
  }

  /** Counts a look-up in the dictionary, and says whether the word keeps needing them. */
  recurs(entry: number): boolean {
    return entry !== UNCACHED && ++this.records[entry + Field.LookUps] > Limit.PassingLookUps;
  }

  private find(symbols: Int32Array, start: number, end: number, hash: number): number {
    if (end - start > LONGEST_CACHED_WORD) return UNCACHED;
    const { slots, records } = this;
    for (let slot = hash >>> (32 - Limit.SlotBits); ; slot = (slot + 1) & Limit.SlotMask) {
      const entry = slots[slot];
      if (entry === UNCACHED) return (slots[slot] = this.add(symbols, start, end));
      if (records[entry + Field.Length] !== end - start) continue;
      const shift = entry + Field.Count - start;
      let index = start;
      while (index < end && records[index + shift] === symbols[index]) index++;
      if (index === end) return entry;
    }
  }

  private add(symbols: Int32Array, start: number, end: number): number {
    const { records, free: entry } = this;
    records[entry + Field.Length] = end - start;
    records[entry + Field.UnitIndex] = 0;
    records[entry + Field.Followers] = 0;
    records[entry + Field.LookUps] = 0;
    records[entry + Field.Prefix] = ROOT;
    this.free += Field.Count;
    for (let index = start; index < end; index++) records[this.free++] = symbols[index];
    const mostWords = this.tokenCount > 2 * ++this.wordCount ? Limit.Words : Limit.WordsOnTrial;
    this.isFull =
      this.wordCount >= mostWords || this.free >= Limit.RecordSpace - 4 * LONGEST_CACHED_WORD;
    return entry;
  }

  private clear(): void {
    this.slots.fill(UNCACHED);
    this.units = [undefined];
    this.wordCount = this.tokenCount = 0;
    this.free = Field.Count;
    this.isFull = false;
  }
}
