// Mozilla's Fluent. Its own parser is under the Apache licence, which pairs under GPL-2.0 cannot link.

import { faultAt } from '../text/lines.js';
import type { Atoms } from './atoms.js';
import type { CatalogueSyntax } from './catalogue-format.js';
import { translateKeyed, type Entry, type Group, type Slot } from './keyed.js';
import { classOf } from './placeholders.js';

const DEEPEST_NESTING = 50;

const BLANK_LINES = /(?: *\r?\n)*(?: +$)?/y;
const COMMENTS = /(?:#(?: .*)?\r?\n)*(?=-?[a-z])|(#{1,3}(?: .*)?(?:\r?\n|$))/iy;
const KEY = /(-?[a-z][\w-]*) *=/iy;
const ATTRIBUTE = / *\r?\n\s*\.([a-z][\w-]*) *=/iy;
/** A text goes on in an indented line, unless that starts a variant or an attribute. */
const GAP = /(?: *\r?\n)+(?: +(?=[^\s[*.}])|(?=\{))| +(?=\S)/y;
const WORD = /[^{} \r\n]+/y;
const EXPRESSION = /(?:"(?:[^"\\\n]|\\.)*"|-(?!>)|[\s\w$.,:()])*/y;
const VARIANT = /\s*\n *\*?\[\s*[\w.-]+\s*\]/y;

/** Attributes that hold a key or a style, and no text. */
const NOT_TEXT = /accesskey$|^(key|keycode|style)$/i;

/** A text, or a placeable in one. */
interface Node {
  readonly start: number;
  readonly end: number;
  /** A text's placeables, or the texts of a placeable's variants. */
  readonly parts: readonly Node[];
}

function readText(file: string, { start, end, parts }: Node, atoms: Atoms): string {
  let [message, done] = ['', start];
  for (const placeable of parts) {
    message +=
      atoms.text(file.slice(done, placeable.start)) + readPlaceable(file, placeable, atoms);
    done = placeable.end;
  }
  return message + atoms.text(file.slice(done, end));
}

function readPlaceable(file: string, { start, end, parts }: Node, atoms: Atoms): string {
  const word = file.slice(start, end);
  if (parts.length === 0)
    return atoms.add({
      word,
      like: /^\{\s*-/.test(word) ? 'name' : classOf(word.replace('$', '')),
    });
  const frames = [...parts, { start: end }].map((next, index) =>
    file.slice(parts[index - 1]?.end ?? start, next.start),
  );
  return atoms.add({ frames, branches: parts.map((text) => readText(file, text, atoms)) });
}

function escape(plain: string): string {
  return plain
    .replace(/[{}]/g, '{"$&"}')
    .replace(/(\n *)([[*.])/g, '$1{"$2"}')
    .replace(/\n(?=\S)/g, '\n    ');
}

class Reader {
  private index = 0;

  constructor(private readonly file: string) {}

  entries(): Entry[] {
    const entries: Entry[] = [];
    while (this.take(BLANK_LINES) && this.index < this.file.length) {
      const start = this.index;
      if (this.take(COMMENTS)?.[1] === undefined) entries.push(this.entry(start));
    }
    return entries;
  }

  private entry(start: number): Entry {
    const key = this.take(KEY)?.[1] ?? this.fail('expected a message, such as "key = text"');
    const texts = [this.text(0)];
    let hasAttributes = false;
    for (let attribute; (attribute = this.take(ATTRIBUTE)); hasAttributes = true) {
      const text = this.text(0) ?? this.fail('this attribute has no text');
      if (!NOT_TEXT.test(attribute[1])) texts.push(text);
    }
    if (texts[0] === undefined && !hasAttributes) this.fail('this message has no text');
    // A term is a name, such as the product's, that messages refer to.
    const slots = key.startsWith('-')
      ? []
      : texts.flatMap((text) => (text ? this.slotOf(text) : []));
    return { key, start, end: this.index, slots };
  }

  private slotOf(text: Node): Slot {
    const { start, end } = text;
    return {
      read: (atoms) => readText(this.file, text, atoms),
      escape,
      replacing: (draft) => ({ start, end, text: draft }),
    };
  }

  private text(depth: number): Node | undefined {
    this.take(GAP);
    const [start, parts] = [this.index, [] as Node[]];
    for (let end = start; ; end = this.index, this.take(GAP)) {
      if (this.file[this.index] === '{') parts.push(this.placeable(depth + 1));
      else if (!this.take(WORD)) {
        this.index = end;
        return end === start ? undefined : { start, end, parts };
      }
    }
  }

  private placeable(depth: number): Node {
    if (depth > DEEPEST_NESTING)
      this.fail(`braces nest deeper than the limit of ${DEEPEST_NESTING}`);
    const [start, parts] = [this.index++, [] as Node[]];
    while (this.take(EXPRESSION) && this.file[this.index] === '{') this.placeable(depth + 1);
    if (this.take(/->/y)) {
      while (this.take(VARIANT))
        parts.push(this.text(depth) ?? this.fail('this variant has no text'));
      if (!/\n *\*\[/.test(this.file.slice(start, this.index)))
        this.fail('one variant must be marked as the default, with *');
    }
    if (this.take(/\s*\}/y)) return { start, end: this.index, parts };
    throw faultAt(this.file, start, 'this "{" is not closed after its expression');
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.file);
    if (found !== null) this.index = pattern.lastIndex;
    return found;
  }

  private fail(cause: string): never {
    throw faultAt(this.file, this.index, cause);
  }
}

function read(text: string): Group {
  return { entries: new Reader(text).entries(), contentStart: 0 };
}

export const FLUENT: CatalogueSyntax = {
  translate: (text, drafter) => translateKeyed({ read, separator: '' }, text, drafter),
  verify: read,
};
