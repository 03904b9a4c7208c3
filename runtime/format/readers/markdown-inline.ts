export interface InlineToken {
  type: string;
  text: string;
}

/** Brackets and delimiters with more than this many unpaired ones after them stay text. */
const MOST_OPENERS = 100;
const PUNCTUATION = /[\p{P}\p{S}]/u;

/** CommonMark's test of whether a run of delimiters leans on the character at one side. */
function leansOn(near: string, far: string): boolean {
  return /\S/.test(near) && (!PUNCTUATION.test(near) || /\s/.test(far) || PUNCTUATION.test(far));
}

/** Finds which of a paragraph's brackets and delimiters are markup. The others become text. */
export class InlinePairing {
  private readonly tokens: InlineToken[] = [];
  /** Indexes into `tokens`. Each delimiter character is a token of its own. */
  private readonly openers: number[] = [];

  static pair(tokens: readonly InlineToken[]): InlineToken[] {
    const pairing = new InlinePairing();
    tokens.forEach(({ type, text }, index) => {
      const before = tokens[index - 1]?.text.at(-1) ?? ' ';
      if (type === 'delimiter') pairing.delimiters(text, before, tokens[index + 1]?.text[0] ?? ' ');
      else if (type === 'link-start') pairing.addOpener(text);
      else if (type === 'link-end') pairing.linkEnd(text);
      else pairing.tokens.push({ type, text });
    });
    return pairing.tokens.filter(({ text }) => text !== '');
  }

  private addOpener(text: string): void {
    const index = this.tokens.push({ type: 'text', text }) - 1;
    if (this.openers.push(index) > MOST_OPENERS) this.openers.shift();
  }

  /** Takes the nearest opener that ends in `character`, and gives up those after it. */
  private takeOpener(character: string): number | undefined {
    for (let depth = this.openers.length - 1; depth >= 0; depth--) {
      if (this.tokens[this.openers[depth]].text.endsWith(character))
        return this.openers.splice(depth)[0];
    }
    return undefined;
  }

  private linkEnd(text: string): void {
    const start = this.takeOpener('[');
    const isOwnLabel = text === ']' || text === '][]';
    if (start === undefined) {
      this.tokens.push({ type: text === ']' ? 'text' : 'object', text });
    } else if (isOwnLabel) {
      // The text may be the label of a definition, which a translation would no longer match.
      const label = this.tokens.splice(start).map((token) => token.text);
      this.tokens.push({ type: 'object', text: label.join('') + text });
    } else {
      this.tokens[start].type = 'link-start';
      this.tokens.push({ type: 'link-end', text });
    }
  }

  private delimiters(run: string, before: string, after: string): void {
    const [character] = run;
    const [leansRight, leansLeft] = [leansOn(after, before), leansOn(before, after)];
    const isInsideWord = character === '_' && /[\p{L}\d]{2}/u.test(before + after);
    let left = run.length;
    while (left > 0 && leansLeft && !isInsideWord) {
      const closed = this.closeEmphasis(character, left);
      if (closed === 0) break;
      left -= closed;
    }
    for (; left > 0; left--) {
      if (leansRight && !isInsideWord) this.addOpener(character);
      else this.tokens.push({ type: 'text', text: character });
    }
  }

  /** Returns how many of the `available` delimiters it has used. */
  private closeEmphasis(character: string, available: number): number {
    const start = this.takeOpener(character);
    if (start === undefined) return 0;
    const isDouble =
      available > 1 &&
      this.openers.at(-1) === start - 1 &&
      this.tokens[start - 1].text === character;
    if (isDouble) {
      this.openers.pop();
      this.tokens[start - 1].text = '';
    }
    const text = character.repeat(isDouble ? 2 : 1);
    this.tokens[start] = { type: 'emphasis-start', text };
    this.tokens.push({ type: 'emphasis-end', text });
    return text.length;
  }
}
