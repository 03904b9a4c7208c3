// ICU's MessageFormat, as in "{count, plural, one {# file} other {# files}}".

import { Untranslatable, type Atoms } from './atoms.js';

const DEEPEST_NESTING = 20;
const CHOICE = /\{\s*([^\s,{}]+)\s*,\s*(plural|selectordinal|select)\s*,(\s*offset:\s*\d+)?/y;
const SELECTOR = /\s*[^\s{}]+\s*\{/y;
const END = /\s*\}/y;
/** Text, a quoted piece of it, or a placeholder. */
const PLAIN = /''|'[{}#](?:[^']|'')*'|\{(?:[^{}]|\{[^{}]*\})*\}|[^{}#']+|['#]/y;

export function hasChoice(message: string): boolean {
  return message.includes('{') && new RegExp(CHOICE.source).test(message);
}

class Reader {
  private index = 0;

  constructor(
    private readonly message: string,
    private readonly atoms: Atoms,
  ) {}

  whole(): string {
    const text = this.text(undefined, 0);
    return this.index === this.message.length ? text : this.fail();
  }

  private text(number: string | undefined, depth: number): string {
    for (let text = ''; ;) {
      const head = this.take(CHOICE);
      const [plain] = (head === null && this.take(PLAIN)) || [];
      if (head !== null) text += this.choice(head, number, depth + 1);
      else if (plain === undefined) return text;
      else if (plain === '#' && number !== undefined)
        text += this.atoms.add({ word: '#', like: 'number', isText: true, of: number });
      else
        text += /^'[^']/.test(plain)
          ? this.atoms.add({ word: plain, like: 'unknown', isText: true })
          : plain;
    }
  }

  private choice(
    [head, name, kind, offset]: RegExpExecArray,
    outer: string | undefined,
    depth: number,
  ): string {
    if (depth > DEEPEST_NESTING)
      throw new Untranslatable(`its choices nest deeper than ${DEEPEST_NESTING}`);
    const number = kind === 'select' ? undefined : `{${name}, number}${offset ?? ''}`;
    const frames: string[] = [];
    const branches: string[] = [];
    let frame = head;
    for (let selector; (selector = this.take(SELECTOR)); frame = '}') {
      frames.push(frame + selector[0]);
      branches.push(this.text(number ?? outer, depth));
      if (this.message[this.index++] !== '}') this.fail();
    }
    frames.push(frame + (this.take(END)?.[0] ?? this.fail()));
    return branches.length > 0
      ? this.atoms.add({ frames, branches, number, isText: true })
      : this.fail();
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.message);
    if (found !== null) this.index = pattern.lastIndex;
    return found;
  }

  private fail(): never {
    throw new Untranslatable('its plural or select is malformed');
  }
}

/** The message with an atom for each plural or select. */
export function protectChoices(message: string, atoms: Atoms): string {
  return new Reader(message, atoms).whole();
}
