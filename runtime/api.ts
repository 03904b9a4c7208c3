// The artefact's public types. This file is shipped as `index.d.mts`, so it imports nothing.

/** A rule that fired. */
export interface RuleEvent {
  /** Its name, comment or kind, as the rule file has it. */
  readonly rule: string;
  /** The rule file's name, without its folder. */
  readonly file: string;
  /** 0 when a compiled file does not tell. */
  readonly line: number;
  /** What it matched or changed, as stream text. */
  readonly subject?: string;
  /** More to show under it, such as a tree. */
  readonly detail?: string;
}

/** Listens to a translation. A stage is an index into `Translator.stages`. */
export interface Observer {
  /** A piece of what a stage wrote, in Apertium's stream format. Stage -1 is the deformatter. */
  readonly onOutput?: (stage: number, text: string) => void;
  readonly onRule?: (stage: number, event: RuleEvent) => void;
  readonly onTime?: (stage: number, milliseconds: number) => void;
}

export interface TranslateOptions {
  /** One of `Translator.formats`. The default is `txt`. */
  readonly format?: string;
  /** Mark unknown words with `*`, `@` and `#`. The default is true; false is `apertium -u`. */
  readonly markUnknown?: boolean;
  /** Mark the words that the tagger had to choose for, as `apertium -a` does. */
  readonly markAmbiguous?: boolean;
  /** Put in a full stop to close each paragraph. The default is true; false is `apertium -n`. */
  readonly closeSentences?: boolean;
  /** Join letters and combining accents first. The default is true, but for the format `none`. */
  readonly composeAccents?: boolean;
  /** Generation preferences, as in Apertium's `AP_SETVAR`. */
  readonly preferences?: readonly string[];
  /** Throw for unknown words, and for sentences that a tree grammar cannot parse in full. */
  readonly strict?: boolean;
  /** In a format with markup: paragraphs that consist of one of these texts stay untranslated. */
  readonly keep?: readonly string[];
  /** Passages that are marked as in another language stay, unless it is one of these tags. */
  readonly sourceLanguages?: readonly string[];
  readonly observer?: Observer;
}

export interface DocumentOptions extends TranslateOptions {
  /** Overrides the charset that the document declares. */
  readonly encoding?: string;
  /** The most bytes that an office file may unpack to. The default is 256 MB. */
  readonly unpackLimit?: number;
  /** Told when the bytes are not UTF-8, and another charset is guessed. */
  readonly onGuess?: (guess: string) => void;
}

/** Translates one long text piece by piece. */
export interface TranslationSession {
  /** Takes the next piece, and returns as much of the translation as is settled. */
  write(text: string): string;
  /** Returns the rest of the translation. */
  end(): string;
}

export interface StageDescription {
  /** Such as `analyser`. */
  readonly role: string;
  /** Apertium's command for the stage, such as `lt-proc -w`. */
  readonly command: string;
}

export interface Translator {
  readonly mode: string;
  readonly stages: readonly StageDescription[];
  readonly formats: readonly string[];
  /** The formats whose files `translateDocument` must be given whole. */
  readonly documentFormats: readonly string[];
  /** Each call starts afresh: no rule's variable carries over from an earlier text. */
  translate(text: string, options?: TranslateOptions): string;
  /** Translates a file. Without a `format`, its content must show which of `documentFormats` it has. */
  translateDocument(bytes: Uint8Array | ArrayBuffer, options?: DocumentOptions): Uint8Array;
  /** Sessions are independent of each other and of `translate`. */
  createSession(options?: TranslateOptions): TranslationSession;
  /** A session as a web stream, for `pipeThrough`. */
  createStream(options?: TranslateOptions): TransformStream<string, string>;
}

export interface LoadOptions {
  /** The bytes of `tables.bin`, or where to get them. The default is the file beside the module. */
  readonly tables?: Uint8Array | ArrayBuffer | URL | string;
}

export declare function createTranslator(options?: LoadOptions): Promise<Translator>;

/** The bytes of the tables, which any number of translators and threads can share. */
export declare function readTables(options?: LoadOptions): Promise<Uint8Array>;
