import type { StageContext, StreamWriter, TextStage } from '../stream/stage.js';
import { Unit, UnitPool } from '../stream/unit.js';
import { isSpace } from '../text/characters.js';
import { Backlog } from './backlog.js';
import type { Compounds } from './compounds.js';
import { escapeText, SPACE } from './escapes.js';
import { NOT_FINAL, POSTBLANK, PREBLANK, STANDARD } from './layout.js';
import { Lexicon } from './lexicon.js';
import { matchFolding, type Matching } from './matching.js';
import { DEAD, LONGEST_MATCH, PrefixTree, ROOT } from './prefix-tree.js';
import { AS_WRITTEN, casingOfSurface, Results, type ResultOptions } from './results.js';
import { SurfaceText } from './surface-text.js';

export interface AnalyserOptions extends ResultOptions {
  readonly matching?: Matching;
  /** `-w` */
  readonly dictionaryCase?: boolean;
  /** The characters that are left out of the input. */
  readonly ignored?: readonly number[];
  /** `-e` */
  readonly compounds?: (lexicon: Lexicon, matching: Matching) => Compounds;
}

const TREE_BITS = 19;
/** In place of a position: more text must come before this can be settled. */
const UNSETTLED = -1;

/** `lt-proc -a`: cuts text into the longest entries of the dictionary, and unknown words. */
export class Analyser implements TextStage {
  readonly reads = 'text';
  private readonly out: StreamWriter;
  private readonly lexicon: Lexicon;
  /** The note on a prefix is its unit, or null if it is only ever part of a compound. */
  private readonly tree: PrefixTree<Unit | null>;
  private readonly results: Results;
  private readonly compounds: Compounds | undefined;
  private readonly dictionaryCase: boolean;
  private readonly text: SurfaceText;
  private readonly backlog = new Backlog();
  private readonly unknownWords = new UnitPool();
  private isLast = false;
  private blank = '';
  /** Of the latest match. The reference keeps it from word to word, and compounding reads it. */
  private matchLength = 0;

  constructor({ tables, out }: Pick<StageContext, 'tables' | 'out'>, options: AnalyserOptions) {
    const { matching = matchFolding, ignored = [] } = options;
    this.out = out;
    this.lexicon = new Lexicon(tables);
    this.compounds = options.compounds?.(this.lexicon, matching);
    this.tree = new PrefixTree(this.lexicon, this.compounds?.matchingOfWords ?? matching, TREE_BITS);
    this.results = new Results(this.tree.paths, options);
    this.dictionaryCase = options.dictionaryCase ?? false;
    this.text = new SurfaceText(this.lexicon, ignored);
  }

  process(text: string): void {
    if (this.backlog.add(text)) this.analyse(false);
  }

  finish(): void {
    this.analyse(true);
    this.matchLength = 0;
  }

  private analyse(isLast: boolean): void {
    const text = this.text;
    this.isLast = isLast;
    const unread = text.append(this.backlog.take(), isLast);
    text.discard(this.writeTokens());
    this.backlog.putBack(unread, text.length);
    if (this.blank !== '') this.out.blank(this.blank);
    this.blank = '';
  }

  /** Returns the position up to which the text is settled. */
  private writeTokens(): number {
    const text = this.text;
    const { symbols, length } = text;
    let position = 0;
    while (position < length) {
      if (symbols[position] === SPACE) {
        const blank = position === text.nextSuperblank ? text.takeSuperblank() : ' ';
        this.blank = this.blank === '' ? blank : this.blank + blank;
        this.matchLength = 0;
        position++;
      } else {
        const end = this.writeToken(position);
        if (end === UNSETTLED) break;
        position = end;
      }
    }
    return position;
  }

  /** Follows the text as far as any entry does, and backs off to the last one that ended. */
  private writeToken(start: number): number {
    const { tree, lexicon } = this;
    const { symbols, length } = this.text;
    let prefix = tree.start();
    let match = ROOT;
    // A bit for each kind of section that has matched since a standard one did.
    let sections = 0;
    let position = start;
    for (; position < length; position++) {
      prefix = tree.step(prefix, symbols[position]);
      const ending = tree.endingOf(prefix);
      if (ending === NOT_FINAL) continue;
      if (ending === DEAD) break;
      if (ending === STANDARD && lexicon.isWordCharacter(symbols[position + 1])) continue;
      if (position + 1 === length && !this.isLast) return UNSETTLED;
      match = prefix;
      sections = ending === STANDARD ? 0 : sections | (1 << ending);
      this.matchLength = position + 1 - start;
    }
    if (position === length && !this.isLast) return UNSETTLED;
    if (this.compounds !== undefined) {
      const end = this.writeSpacedCompound(this.compounds, start, position, prefix);
      if (end !== start) return end;
    }
    const end = start + this.matchLength;
    const unit = match === ROOT ? null : this.unitOf(match, start, end);
    if (unit === null) return this.writeUnknown(start);
    if (sections === 0) this.write(unit, start, end);
    else this.writeSetOff(unit, start, end, sections);
    return end;
  }

  private unitOf(match: number, start: number, end: number): Unit | null {
    const unit = this.tree.noteOn(match);
    return unit !== undefined ? unit : this.tree.annotate(match, this.makeUnit(match, start, end));
  }

  private makeUnit(match: number, start: number, end: number): Unit | null {
    const { tree, results, compounds } = this;
    let finals = results.finalsAmong(tree.firstPath(match), tree.endPath(match));
    if (compounds !== undefined) {
      finals = finals.filter((path) => !compounds.isLeftPart(tree.paths, path));
      if (finals.length === 0) return null;
    }
    const surface = this.text.slice(start, end);
    const casing = this.dictionaryCase ? AS_WRITTEN : casingOfSurface(surface);
    return new Unit(`${escapeText(surface)}/${results.list(finals, casing)}`);
  }

  private write(unit: Unit, start: number, end: number): void {
    this.out.unit(this.blank, unit);
    this.blank = this.text.nextSuperblank < end ? this.takeBlanksWithin(start, end) : '';
  }

  private writeSetOff(unit: Unit, start: number, end: number, sections: number): void {
    const spaceAfter = (sections & (1 << POSTBLANK)) !== 0;
    if (!spaceAfter && sections & (1 << PREBLANK)) this.blank += ' ';
    this.write(unit, start, end);
    if (spaceAfter) this.blank += ' ';
  }

  /** A multiword's first superblank moves behind it, and so do all its later blanks. */
  private takeBlanksWithin(start: number, end: number): string {
    const text = this.text;
    let blanks = '';
    for (let position = Math.max(start, text.nextSuperblank); position < end; position++) {
      if (position === text.nextSuperblank) blanks += text.takeSuperblank();
      else if (text.symbols[position] === SPACE) blanks += ' ';
    }
    return blanks;
  }

  private wordEnd(start: number): number {
    const { symbols, length } = this.text;
    let end = start;
    while (this.lexicon.isWordCharacter(symbols[end])) end++;
    return end === length && !this.isLast ? UNSETTLED : end;
  }

  private writeUnknown(start: number): number {
    const end = this.wordEnd(start);
    if (end === UNSETTLED) return end;
    if (end > start) {
      this.write(this.unknownUnit(start, end), start, end);
      return end;
    }
    if (isSpace(this.text.symbols[start])) this.matchLength = 0;
    this.blank += escapeText(this.text.slice(start, start + 1));
    return start + 1;
  }

  private unknownUnit(start: number, end: number): Unit {
    const { tree, text, compounds } = this;
    if (compounds !== undefined || end - start > LONGEST_MATCH) {
      const surface = text.slice(start, end);
      return compounds?.analyse(surface) ?? this.unknownWords.intern(markUnknown(surface));
    }
    let prefix = ROOT;
    for (let index = start; index < end; index++) prefix = tree.step(prefix, text.symbols[index]);
    const unit = tree.noteOn(prefix) ?? new Unit(markUnknown(text.slice(start, end)));
    if (tree.noteOn(prefix) !== unit) tree.annotate(prefix, unit);
    return unit;
  }

  /** Tries a compound whose first part may hold a space. Returns `start` if there is none. */
  private writeSpacedCompound(
    compounds: Compounds,
    start: number,
    stop: number,
    prefix: number,
  ): number {
    const { lexicon, text } = this;
    if (stop === start || !lexicon.isWordCharacter(text.symbols[stop])) return start;
    let lastBreak = stop - 1;
    while (lastBreak > start && lexicon.letters.has(text.symbols[lastBreak])) lastBreak--;
    if (start + this.matchLength > lastBreak) return start;
    if (!compounds.passedLeftPart(this.tree, prefix)) return start;
    const end = this.wordEnd(stop);
    if (end === UNSETTLED) return end;
    const unit = compounds.analyse(text.slice(start, end));
    if (unit === null) return start;
    this.write(unit, start, end);
    return end;
  }
}

function markUnknown(surface: string): string {
  const escaped = escapeText(surface);
  return `${escaped}/*${escaped}`;
}
