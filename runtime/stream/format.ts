import type { MessageEvent } from '../api.js';
import type { Languages } from '../text/languages.js';

/** Takes a text in pieces, cut anywhere but inside a surrogate pair. */
export interface TextSink {
  write(text: string): void;
  end(): void;
}

/** A part of a text whose translation a memory has. */
export interface Recalled {
  readonly start: number;
  readonly end: number;
  readonly target: string;
}

/** A translation memory, and whoever listens for new segments. All their texts are plain. */
export interface Segments {
  get(source: string): string | undefined;
  recall(text: string): Recalled[];
  readonly record?: (source: string, target: string) => void;
  /** Records a longer text sentence by sentence. */
  readonly recordEach?: (source: string, target: string) => void;
}

export interface FormatOptions {
  /** False under `apertium -n`: no full stop is put in to close a paragraph. */
  readonly closeSentences: boolean;
  /** The texts of paragraphs that a markup format leaves untranslated. */
  readonly keep?: readonly string[];
  /** Undefined if the mode's name does not tell them. They are worked out when first read. */
  readonly languages?: Languages;
  readonly segments?: Segments;
  /** These three are for catalogues, as in `TranslateOptions`. */
  readonly update?: string;
  readonly fromTranslation?: boolean;
  readonly onMessage?: (message: MessageEvent) => void;
}

/** Opens the translation of Apertium stream text, which is written to `output`. */
export type StreamFilter = (output: TextSink) => TextSink;

/** A deformatter and its reformatter. */
export interface Format {
  /** True for a file of messages, which may be given another to update. */
  readonly isCatalogue?: boolean;
  /** True where the marks of unknown words must never be written. */
  readonly hidesMarks?: boolean;
  /** Returns the sink for one source document; its translation arrives at `output`. */
  connect(translate: StreamFilter, output: TextSink, options: FormatOptions): TextSink;
}
