import type { Format, FormatOptions, StreamFilter } from '../stream/format.js';
import { Lexer, type Scanner, type TokenSink } from './lexer.js';
import { toStreamText } from './paragraph/stream-text.js';
import type { ParagraphFilter } from './paragraph/translate.js';

/** Follows one document through its tokens, which are named by the `type` of their rules. */
export interface MarkupReader extends TokenSink<string> {
  /** The document has ended. */
  end(): void;
  /** The translation that has been settled since the last call. */
  take(): string;
}

/** A compiled spec with a `<markup>` section. */
export interface MarkupSyntax {
  readonly scanner: Scanner<string>;
  createReader(filter: ParagraphFilter, options: FormatOptions): MarkupReader;
}

/** Each paragraph is a document to the stages: at its NUL they write all that they hold. */
function openParagraphs(
  translate: StreamFilter,
  { closeSentences, keep = [], segments }: FormatOptions,
): { filter: ParagraphFilter; end(): void } {
  const kept = new Set(keep.map(toStreamText));
  let translated = '';
  const input = translate({ write: (text) => void (translated += text), end: () => undefined });
  const filter = (stream: string): string => {
    if (kept.size > 0 && kept.has(stream)) return stream;
    translated = '';
    input.write(closeSentences ? `${stream}.[]\0` : `${stream}\0`);
    return translated.slice(0, translated.lastIndexOf('\0'));
  };
  return { filter: Object.assign(filter, { segments }), end: () => input.end() };
}

/** `define` runs when the format is first used, so that the others cost nothing at start. */
export function markupFormat(define: () => MarkupSyntax): Format {
  let syntax: MarkupSyntax | undefined;
  return {
    connect(translate, output, options) {
      syntax ??= define();
      const paragraphs = openParagraphs(translate, options);
      const reader = syntax.createReader(paragraphs.filter, options);
      const lexer = new Lexer(syntax.scanner, reader);
      return {
        write(text) {
          lexer.write(text);
          output.write(reader.take());
        },
        end() {
          lexer.end();
          reader.end();
          paragraphs.end();
          output.write(reader.take());
          output.end();
        },
      };
    },
  };
}

/** Translates a whole document, with `filter` for each of its paragraphs. */
export type TranslateWhole = (
  text: string,
  filter: ParagraphFilter,
  options: FormatOptions,
) => string;

/** A format that must see all of a document first. `define` runs when it is first used. */
export function wholeTextFormat(define: () => TranslateWhole): Format {
  let translateWhole: TranslateWhole | undefined;
  return {
    connect(translate, output, options) {
      let source = '';
      return {
        write: (text) => void (source += text),
        end() {
          translateWhole ??= define();
          const paragraphs = openParagraphs(translate, options);
          const translated = translateWhole(source, paragraphs.filter, options);
          paragraphs.end();
          output.write(translated);
          output.end();
        },
      };
    },
  };
}
