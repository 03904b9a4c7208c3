import type { TextSink } from '../stream/format.js';
import type { Shelf, SuperblankSyntax } from './superblanks.js';

const BACKSLASH = 0x5c;
const NOTATION = /[[\]\\]/g;
/** The end of a piece that the next one may turn into `.[]`, `[\@` or `[@12]`. */
const UNFINISHED = /(?:\.\[?|\[\\?|\[@\d+)$/;
const LONGEST_UNFINISHED = 20;
const SHELVED = /@(\d+)\]/y;

function isEscaped(text: string, index: number): boolean {
  let start = index;
  while (start > 0 && text.charCodeAt(start - 1) === BACKSLASH) start--;
  return (index - start) % 2 === 1;
}

/** Turns stream text back into a document, as `apertium-retxt` and its kin do. */
export class Reformatter implements TextSink {
  private pending = '';

  constructor(
    private readonly syntax: SuperblankSyntax,
    private readonly output: TextSink,
    private readonly shelf?: Shelf,
  ) {}

  write(piece: string): void {
    const text = this.pending + piece;
    const held = UNFINISHED.exec(text.slice(-LONGEST_UNFINISHED))?.[0].length ?? 0;
    let end = text.length - held;
    if (isEscaped(text, end)) end--;
    this.pending = text.slice(end);
    if (end > 0) this.output.write(this.restore(text.slice(0, end)));
  }

  end(): void {
    if (this.pending !== '') this.output.write(this.restore(this.pending));
    this.output.end();
  }

  private restore(text: string): string {
    let restored = '';
    let start = 0;
    for (NOTATION.lastIndex = 0; NOTATION.test(text); NOTATION.lastIndex = start) {
      const index = NOTATION.lastIndex - 1;
      const next = text.charAt(index + 1);
      const opens = text[index] === '[';
      const isAddedStop = opens && next === ']' && index > start && text[index - 1] === '.';
      restored += this.spell(text.slice(start, isAddedStop ? index - 1 : index));
      start = index + 1;
      if (text[index] === '\\') {
        const isEscape = next.search(this.syntax.reserved) === 0;
        restored += isEscape ? next : this.spell('\\');
        if (isEscape) start++;
      } else if (opens && text.startsWith('\\@', start)) {
        restored += '@';
        start += 2;
      } else if (opens && next === '@' && this.shelf !== undefined) {
        SHELVED.lastIndex = start;
        const shelved = SHELVED.exec(text);
        if (shelved === null) continue;
        restored += this.shelf.take(Number(shelved[1]));
        start = SHELVED.lastIndex;
      }
    }
    return restored + this.spell(text.slice(start));
  }

  private spell(text: string): string {
    const { spellings } = this.syntax;
    if (spellings.size === 0) return text;
    let spelled = '';
    for (const character of text) spelled += spellings.get(character) ?? character;
    return spelled;
  }
}
