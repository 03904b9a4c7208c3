import { SPACE } from '../stream/escapes.js';
import { DEAD, NOT_FINAL, POSTBLANK, PREBLANK, STANDARD } from './layout.js';
import type { Lexicon } from './lexicon.js';
import { ROOT, type PrefixTree } from './prefix-tree.js';

/** Follows a text as far as any entry does, and remembers the last entry that ended on the way. */
export class LongestMatch {
  /** `ROOT` if no entry ended. */
  prefix = ROOT;
  /** It stays as it was if no entry ended. So it does in the reference, and compounding reads it. */
  length = 0;
  /** The position of the symbol that no entry could read, or the end of the text. */
  stop = 0;
  lastPrefix = ROOT;
  /** A bit for each kind of section that has matched since a standard one did. */
  private sections = 0;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly tree: PrefixTree,
  ) {}

  get wantsSpace(): boolean {
    return (this.sections & ((1 << PREBLANK) | (1 << POSTBLANK))) !== 0;
  }

  get wantsSpaceAfter(): boolean {
    return (this.sections & (1 << POSTBLANK)) !== 0;
  }

  get wantsSpaceBefore(): boolean {
    return (this.sections & (1 << PREBLANK)) !== 0 && !this.wantsSpaceAfter;
  }

  /** The `followerBit` of each character that would have stopped the last search at `position`. */
  signsThatStopAt(position: number): number {
    const { tree } = this;
    if (this.stop < position) return ~0;
    let prefix = this.lastPrefix;
    // The last prefix is one longer than the stop, if it is dead.
    let reached = tree.endingOf(prefix) === DEAD ? this.stop + 1 : this.stop;
    for (; reached > position; reached--) prefix = tree.parentOf(prefix);
    return ~tree.paths.readableFrom(tree.firstPath(prefix), tree.endPath(prefix), SPACE);
  }

  find(symbols: Int32Array, start: number, end: number, stepsToKeep: number): void {
    const { tree, lexicon } = this;
    let prefix = tree.start(stepsToKeep);
    let position = start;
    this.prefix = ROOT;
    this.sections = 0;
    for (; position < end; position++) {
      prefix = tree.step(prefix, symbols[position]);
      const ending = tree.endingOf(prefix);
      if (ending === NOT_FINAL) continue;
      if (ending === DEAD) break;
      if (ending === STANDARD && lexicon.isWordCharacter(symbols[position + 1])) continue;
      this.prefix = prefix;
      this.length = position + 1 - start;
      this.sections = ending === STANDARD ? 0 : this.sections | (1 << ending);
    }
    this.stop = position;
    this.lastPrefix = prefix;
  }
}
