import type { TextSink } from '../stream/format.js';
import type { TranslationSession } from '../api.js';

const BYTE_ORDER_MARK = '\ufeff';

function endsInHighSurrogate(text: string): boolean {
  return (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
}

/** Turns a sink for the source text into calls that return its translation. */
export class Session implements TranslationSession {
  private readonly input: TextSink;
  private translated = '';
  private halfCharacter = '';

  constructor(
    connect: (output: TextSink) => TextSink,
    private dropsByteOrderMark: boolean,
  ) {
    this.input = connect({ write: (text) => void (this.translated += text), end: () => undefined });
  }

  write(piece: string): string {
    if (typeof piece !== 'string') throw new TypeError('The text to translate must be a string.');
    let text = this.halfCharacter + piece;
    if (text === '') return '';
    if (this.dropsByteOrderMark && text.startsWith(BYTE_ORDER_MARK)) text = text.slice(1);
    this.dropsByteOrderMark = false;
    this.halfCharacter = endsInHighSurrogate(text) ? text.slice(-1) : '';
    this.input.write(this.halfCharacter === '' ? text : text.slice(0, -1));
    return this.take();
  }

  end(): string {
    if (this.halfCharacter !== '') this.input.write(this.halfCharacter);
    this.input.end();
    return this.take();
  }

  private take(): string {
    const text = this.translated;
    this.translated = '';
    return text;
  }
}
