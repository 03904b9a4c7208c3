import type { StageContext, StreamWriter, TextStage } from '../stream/stage.js';
import { isSpace } from '../text/characters.js';
import { Backlog } from './backlog.js';
import { bracketsEnd, isMetacharacter, OPEN_BRACKET, SPACE, startsWordBlank } from './escapes.js';
import { NOT_FINAL } from './layout.js';
import { Lexicon } from './lexicon.js';
import { matchKeepingCapitals, type Matching } from './matching.js';
import { DEAD, PrefixTree } from './prefix-tree.js';
import { Rewriter, WAKE_UP_MARK, type Replacement } from './rewriter.js';

export interface PostGeneratorOptions {
  readonly matching?: Matching;
  /** True for `-p`; `-x` and `-t` leave the wake-up marks for a later stage. */
  readonly dropsMarks?: boolean;
}

const TREE_BITS = 16;

// The roles of characters. 0 is for one not met yet.
const PLAIN = 1;
const WHITE_SPACE = 2;
/** An entry starts with it, or it is a mark to drop. */
const OPENER = 3;
/** Only the rewriter reads it. */
const MARKUP = 4;

/** `lt-proc -p`, `-x` and `-t`. It copies the text, and hands the words that may change to the rewriter. */
export class PostGenerator implements TextStage {
  readonly reads = 'text';
  private readonly out: StreamWriter;
  private readonly tree: PrefixTree<Replacement>;
  private readonly rewriter: Rewriter;
  private readonly dropsMarks: boolean;
  private readonly roles = new Uint8Array(0x10000);
  private readonly backlog = new Backlog();
  /** Where the word starts in which `skipPlainText` stopped. */
  private wordStart = 0;

  constructor({ tables, out }: StageContext, options: PostGeneratorOptions) {
    const lexicon = new Lexicon(tables);
    this.out = out;
    this.dropsMarks = options.dropsMarks ?? false;
    this.tree = new PrefixTree(lexicon, options.matching ?? matchKeepingCapitals, TREE_BITS);
    this.rewriter = new Rewriter(lexicon, this.tree, this.dropsMarks);
  }

  process(text: string): void {
    if (this.backlog.add(text)) this.rewriteBacklog(false);
  }

  finish(): void {
    this.rewriteBacklog(true);
  }

  private rewriteBacklog(isLast: boolean): void {
    const { rewriter } = this;
    const text = this.backlog.take();
    rewriter.reader.open(text, isLast);
    let output = '';
    let copied = 0;
    let index = (this.wordStart = 0);
    while ((index = this.skipPlainText(text, index)) < text.length) {
      const start = this.wordStart;
      if (index === start && this.isIdleMark(text, index)) {
        output += text.slice(copied, start);
        copied = index = this.wordStart = start + 1;
        continue;
      }
      const rewritten = rewriter.rewrite(start);
      if (rewriter.reader.ranOut) break;
      output += text.slice(copied, start) + rewritten;
      copied = index = this.wordStart = rewriter.end;
    }
    const settled = isLast ? text.length : this.wordStart;
    this.out.text(output + text.slice(copied, settled));
    this.backlog.putBack(text.slice(settled));
  }

  /** Returns the index of the next character that may change its word. */
  private skipPlainText(text: string, start: number): number {
    const roles = this.roles;
    let wordStart = this.wordStart;
    let index = start;
    for (; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const role = roles[code] || this.learnRole(code);
      if (role === PLAIN) continue;
      if (role === WHITE_SPACE) {
        wordStart = index + 1;
      } else if (role === OPENER) {
        if ((code === WAKE_UP_MARK && this.dropsMarks) || this.mayMatch(text, index)) break;
      } else {
        if (code !== OPEN_BRACKET) break;
        wordStart = index;
        const end = startsWordBlank(text, index) ? -1 : bracketsEnd(text, index);
        if (end < 0) break;
        wordStart = end;
        index = end - 1;
      }
    }
    this.wordStart = wordStart;
    return index;
  }

  /** Whether this is a mark that starts no match, in a word that has nothing else to rewrite. */
  private isIdleMark(text: string, start: number): boolean {
    if (!this.dropsMarks || text.charCodeAt(start) !== WAKE_UP_MARK) return false;
    for (let index = start + 1; index < text.length; index++) {
      const role = this.roleOf(text.charCodeAt(index));
      if (role !== PLAIN) return role === WHITE_SPACE && !this.mayMatch(text, start);
    }
    return false;
  }

  /** False only if it is plain to see that no entry starts here. */
  private mayMatch(text: string, start: number): boolean {
    const tree = this.tree;
    let prefix = tree.start();
    let afterSpace = false;
    for (let index = start; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const role = this.roleOf(code);
      if (role === MARKUP) return true;
      if (role === WHITE_SPACE && afterSpace) continue;
      afterSpace = role === WHITE_SPACE;
      prefix = tree.step(prefix, afterSpace ? SPACE : code);
      if (tree.endingOf(prefix) !== NOT_FINAL) return tree.endingOf(prefix) !== DEAD;
    }
    return true;
  }

  private roleOf(code: number): number {
    return this.roles[code] || this.learnRole(code);
  }

  private learnRole(code: number): number {
    return (this.roles[code] = this.findRole(code));
  }

  private findRole(code: number): number {
    if (isSpace(code)) return WHITE_SPACE;
    if (isMetacharacter(code) || (code & 0xf800) === 0xd800) return MARKUP;
    if (code === WAKE_UP_MARK && this.dropsMarks) return OPENER;
    return this.tree.opensWith(code) ? OPENER : PLAIN;
  }
}
