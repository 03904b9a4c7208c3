import type { StreamFilter } from '../stream/format.js';

// Only Latin, Greek and Cyrillic accents: dictionaries in other scripts are not kept in NFC.
const ACCENT = /[\u0300-\u036f]/;
const ACCENTED_LETTER = /\p{L}[\u0300-\u036f]+/gu;
/** Anything beyond ASCII may be a letter: `\p{L}` would cost milliseconds at each start. */
const LAST_LETTER = /[A-Za-z\x80-\u02ff\u0370-\u{10ffff}][\u0300-\u036f]*$/u;
const BRACKET = /[[\]]/g;
const MOST_ACCENTS = 8;

function compose(text: string): string {
  return text.replace(ACCENTED_LETTER, (letter) => letter.normalize('NFC'));
}

/** Where a last letter starts, with its accents so far, if the next piece may add to them. */
function unsettledFrom(text: string): number {
  if (text.endsWith('\0')) return text.length;
  const tail = text.slice(-MOST_ACCENTS);
  return text.length - (LAST_LETTER.exec(tail)?.[0].length ?? 0);
}

/** Composes letters with their accents in stream text, but not in superblanks, which hold markup. */
class AccentComposer {
  private inSuperblank = false;

  /** `text` does not end inside an escape. */
  compose(text: string): string {
    const hasAccents = ACCENT.test(text);
    let composed = '';
    let start = 0;
    const copyUpTo = (end: number): void => {
      const part = text.slice(start, end);
      composed += this.inSuperblank ? part : compose(part);
      start = end;
    };
    BRACKET.lastIndex = 0;
    while (BRACKET.test(text)) {
      const end = BRACKET.lastIndex;
      if (isEscaped(text, end - 1)) continue;
      if (hasAccents) copyUpTo(end);
      this.inSuperblank = text[end - 1] === '[';
    }
    if (!hasAccents) return text;
    copyUpTo(text.length);
    return composed;
  }
}

function isEscaped(text: string, index: number): boolean {
  let start = index;
  while (text[start - 1] === '\\') start--;
  return (index - start) % 2 === 1;
}

/** The reference takes a combining accent for the end of a word. */
export function withComposedAccents(translate: StreamFilter): StreamFilter {
  return (output) => {
    const input = translate(output);
    const composer = new AccentComposer();
    let held = '';
    return {
      write(piece) {
        const text = held + piece;
        let cut = unsettledFrom(text);
        if (isEscaped(text, cut)) cut--;
        held = text.slice(cut);
        input.write(composer.compose(text.slice(0, cut)));
      },
      end() {
        if (held !== '') input.write(composer.compose(held));
        input.end();
      },
    };
  };
}
