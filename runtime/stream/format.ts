import type { Languages } from '../text/languages.js';

/** Takes a text in pieces, cut anywhere but inside a surrogate pair. */
export interface TextSink {
  write(text: string): void;
  end(): void;
}

export interface FormatOptions {
  /** False under `apertium -n`: no full stop is put in to close a paragraph. */
  readonly closeSentences: boolean;
  /** The texts of paragraphs that a markup format leaves untranslated. */
  readonly keep?: readonly string[];
  /** Undefined if the mode's name does not tell them. They are worked out when first read. */
  readonly languages?: Languages;
}

/** Opens the translation of Apertium stream text, which is written to `output`. */
export type StreamFilter = (output: TextSink) => TextSink;

/** A deformatter and its reformatter. */
export interface Format {
  /** Returns the sink for one source document; its translation arrives at `output`. */
  connect(translate: StreamFilter, output: TextSink, options: FormatOptions): TextSink;
}
