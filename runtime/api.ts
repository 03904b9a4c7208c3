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

/** What a file holds, and if you like the name that messages about it should use. */
export type FileContent =
  string | Uint8Array | { readonly name: string; readonly content: string | Uint8Array };

export interface GlossaryTerm {
  readonly source: string;
  /** The same as `source` for a term that must never be translated. */
  readonly target: string;
  /** `noun`, `verb`, `adjective`, `adverb` or `name`. */
  readonly partOfSpeech?: string;
  /** A word that inflects as the target does, where the pair does not know the target. */
  readonly like?: string;
}

/** The user's own translations. They are read once, as long as the same value is given again. */
export interface Terminology {
  /** A CSV, TSV or TBX file, or the terms themselves. */
  readonly glossary?: FileContent | readonly GlossaryTerm[];
  /** TMX or PO files. An exact match of a segment wins, and of several the first. */
  readonly memory?: FileContent | readonly FileContent[];
  /** The languages to take from the memory, such as `en-es`. The default is the mode's name. */
  readonly memoryDirection?: string;
}

/** What became of one message of a catalogue. */
export interface MessageEvent {
  readonly line: number;
  /** Its key, or in a PO file its source text. */
  readonly id: string;
  /** `recalled` is from the memory, and `kept` had a translation already. */
  readonly outcome: 'translated' | 'recalled' | 'kept' | 'skipped';
  /** Why it was skipped. */
  readonly reason?: string;
}

export interface TranslateOptions extends Terminology {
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
  /** For a catalogue: the target language's file. The result is that file, with what it lacked. */
  readonly update?: string | Uint8Array;
  /** For PO and XLIFF: translate the file's translations, and not its source texts. */
  readonly fromTranslation?: boolean;
  readonly onMessage?: (message: MessageEvent) => void;
  /** Told each segment with its translation, as a memory would keep them. */
  readonly onSegment?: (source: string, target: string) => void;
  /** Told each time that the analyser meets a word which it does not know. */
  readonly onUnknownWord?: (word: string) => void;
  /** Told of a glossary's term that cannot be inflected, when a text first uses it. */
  readonly onWarning?: (message: string) => void;
  readonly observer?: Observer;
}

export interface DocumentOptions extends TranslateOptions {
  /** Overrides the charset that the document declares. */
  readonly encoding?: string;
  /** The most bytes that an office file may unpack to. The default is 256 MB. */
  readonly unpackLimit?: number;
  /** Told when the bytes are not UTF-8, and another charset is guessed. */
  readonly onGuess?: (guess: string) => void;
  /** Told of text that stays untranslated so that the file keeps working. */
  readonly onWarning?: (message: string) => void;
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

/** A glossary or a memory that is given here holds for every call that gives none. */
export interface LoadOptions extends Terminology {
  /** The bytes of `tables.bin`, or where to get them. The default is the file beside the module. */
  readonly tables?: Uint8Array | ArrayBuffer | URL | string;
}

export declare function createTranslator(options?: LoadOptions): Promise<Translator>;

/** The bytes of the tables, which any number of translators and threads can share. */
export declare function readTables(options?: LoadOptions): Promise<Uint8Array>;

/** The module `formats.mjs`. */
export interface DocumentFormats {
  readonly linkDocumentFormats: () => unknown;
}

/** Lets the translators of `text.mjs` read documents too. Those of `index.mjs` do from the start. */
export declare function addFormats(formats: DocumentFormats): void;
