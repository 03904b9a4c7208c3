import type { StageContext, StreamWriter, TextStage } from '../stream/stage.js';
import { isSpace, toUpper } from '../text/characters.js';
import { Backlog } from './backlog.js';
import { BACKSLASH, RESERVED_CLASS, isReserved, OPEN_BRACKET, SPACE } from '../stream/escapes.js';
import { bracketsEnd, startsWordBlank } from '../stream/blanks.js';
import { DEAD, NOT_FINAL } from './layout.js';
import { Lexicon } from './lexicon.js';
import { matchKeepingCapitals, type Matching } from './matching.js';
import { EMPTY_PATH, type Paths } from './paths.js';
import { ROOT } from './prefix-tree.js';
import { Replacements, WAKE_UP_MARK } from './replacements.js';
import { Rewriter } from './rewriter.js';

export interface PostGeneratorOptions {
  readonly matching?: Matching;
  /** True for `-p`; `-x` and `-t` leave the wake-up marks for a later stage. */
  readonly dropsMarks?: boolean;
}

/** Metacharacters, and the capitals that are not their small letter's capital. */
const ALWAYS_NOTABLE = String.raw`${RESERVED_CLASS}\u0130\u03f4\u1e9e\u2126\u212a\u212b`;

/** In place of a prefix: only the rewriter can tell what matches here. */
const UNCLEAR = -1;

/**
 * `lt-proc -p`, `-x` and `-t`. It copies the text up to the next character that an entry starts
 * with. One match among plain words it replaces itself; anything else is left to the rewriter.
 */
export class PostGenerator implements TextStage {
  readonly reads = 'text';
  private readonly out: StreamWriter;
  private readonly replacements: Replacements;
  private readonly rewriter: Rewriter;
  private readonly dropsMarks: boolean;
  private readonly nextNotable: RegExp;
  private readonly plainWordEnd: RegExp;
  private readonly backlog = new Backlog();
  private output = '';
  /** The index up to which the text is in `output`. */
  private copied = 0;
  /** No word that is still to be rewritten starts before this index. */
  private floor = 0;

  constructor({ tables, out }: StageContext, options: PostGeneratorOptions) {
    const { matching = matchKeepingCapitals, dropsMarks = false } = options;
    this.out = out;
    this.dropsMarks = dropsMarks;
    this.replacements = new Replacements(new Lexicon(tables), matching, dropsMarks);
    this.rewriter = new Rewriter(this.replacements);
    const notable =
      ALWAYS_NOTABLE + openers(this.replacements.tree.paths) + (dropsMarks ? '~' : '');
    this.nextNotable = new RegExp(`[${notable}]`, 'g');
    this.plainWordEnd = new RegExp(`[^${notable} ]*[ []`, 'y');
  }

  process(text: string): void {
    if (this.backlog.add(text)) this.rewriteBacklog(false);
  }

  finish(): void {
    this.rewriteBacklog(true);
  }

  private rewriteBacklog(isLast: boolean): void {
    const { nextNotable, rewriter } = this;
    const text = this.backlog.take();
    rewriter.reader.open(text, isLast);
    this.copied = this.floor = nextNotable.lastIndex = 0;
    let end = text.length;
    while (nextNotable.test(text)) {
      const index = nextNotable.lastIndex - 1;
      nextNotable.lastIndex = this.passPlainly(text, index) || this.rewriteWord(text, index);
      if (rewriter.reader.ranOut) {
        end = index;
        break;
      }
    }
    const settled = isLast ? end : this.wordStart(text, end);
    this.out.text(this.output + text.slice(this.copied, settled));
    this.output = '';
    this.backlog.putBack(text.slice(settled));
  }

  /** Returns the index from which to go on, or 0 if the rewriter is needed. */
  private passPlainly(text: string, index: number): number {
    const code = text.charCodeAt(index);
    if (code === OPEN_BRACKET) {
      const end = startsWordBlank(text, index) ? -1 : bracketsEnd(text, index);
      return end < 0 ? 0 : (this.floor = end);
    }
    if (code === BACKSLASH) {
      const escaped = text.charCodeAt(index + 1);
      return isReserved(escaped) && !this.replacements.tree.opensWith(escaped) ? index + 2 : 0;
    }
    const match = this.plainMatch(text, index);
    if (match === UNCLEAR) return 0;
    if (match === ROOT) {
      if (code !== WAKE_UP_MARK || !this.dropsMarks) return index + 1;
      return this.endsPlainly(text, index + 1) ? this.substitute(text, index, index + 1, '') : 0;
    }
    const { length, copiesLastSpace, finalText } = this.replacements.of(match);
    const end = index + length - (copiesLastSpace ? 1 : 0);
    if (finalText === undefined || !this.endsPlainly(text, end)) return 0;
    return this.substitute(text, index, end, finalText);
  }

  /** The longest match, as long as each character is one symbol and each blank one space. */
  private plainMatch(text: string, start: number): number {
    const { tree } = this.replacements;
    let prefix = tree.start();
    let match = ROOT;
    for (let index = start; index + 1 < text.length; index++) {
      const code = text.charCodeAt(index);
      if (!isPlain(code === SPACE ? text.charCodeAt(index + 1) : code)) break;
      prefix = tree.step(prefix, code);
      const ending = tree.endingOf(prefix);
      if (ending === DEAD) return match;
      if (ending !== NOT_FINAL) match = prefix;
    }
    return UNCLEAR;
  }

  private endsPlainly(text: string, index: number): boolean {
    this.plainWordEnd.lastIndex = index;
    return this.plainWordEnd.test(text);
  }

  private rewriteWord(text: string, index: number): number {
    const { rewriter } = this;
    const start = this.wordStart(text, index);
    const rewritten = rewriter.rewrite(start);
    return rewriter.reader.ranOut ? start : this.substitute(text, start, rewriter.end, rewritten);
  }

  private substitute(text: string, start: number, end: number, replacement: string): number {
    this.output += text.slice(this.copied, start) + replacement;
    return (this.copied = this.floor = end);
  }

  private wordStart(text: string, index: number): number {
    let start = index;
    while (start > this.floor && !isSpace(text.charCodeAt(start - 1))) start--;
    return start;
  }
}

function isPlain(code: number): boolean {
  return code < 0xd800 && !isReserved(code) && !isSpace(code);
}

/** The characters with which entries start and their capitals, as the inside of a character class. */
function openers(paths: Paths): string {
  const { lexicon } = paths;
  const codes = new Set<number>();
  for (let path = EMPTY_PATH; path < paths.initialCount; path++) {
    const state = paths.stateOf(path);
    for (let arc = state; arc < lexicon.arcsEnd(state); arc++) {
      const input = lexicon.inputs[lexicon.labels[arc]];
      if (input > 0 && !isSpace(input)) codes.add(input).add(toUpper(input));
    }
  }
  const firstUnits = Array.from(codes, (code) => String.fromCodePoint(code).charCodeAt(0));
  return firstUnits.map((unit) => `\\u${unit.toString(16).padStart(4, '0')}`).join('');
}
