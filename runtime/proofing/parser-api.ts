// A parser's public types. This file is shipped as `index.d.mts`, so it imports nothing.

export interface Reading {
  readonly lemma: string;
  /** In Apertium's tag set, without the angle brackets. The first is the category. */
  readonly tags: readonly string[];
  /** Its syntactic functions, such as `@Subj` or `@<CN`. */
  readonly functions: readonly string[];
}

export interface Token {
  /** The word as it was read: `de` and `el` for `del`, `paral·lel` for `paral.lel`. */
  readonly form: string;
  /** The text at `offset`. The parts of a contraction share theirs. */
  readonly written: string;
  /** In UTF-16 code units. */
  readonly offset: number;
  readonly length: number;
  /** Both count from 1, through the whole text. */
  readonly paragraph: number;
  readonly sentence: number;
  /** An `unknown` word and an unlisted `name` have guessed readings. */
  readonly kind:
    'word' | 'unknown' | 'name' | 'abbreviation' | 'number' | 'date' | 'address' | 'punctuation';
  /** Those that the grammars left. */
  readonly readings: readonly Reading[];
}

/** `cg` is the vertical text of CG-3. */
export type AnalysisFormat = 'json' | 'cg' | 'conllu';

export interface Analyser {
  readonly mode: string;
  /** Such as `ca` and `Catalan`. */
  readonly language: { readonly code: string; readonly name: string };
  analyse(text: string): Token[];
  analyse(text: string, options: { readonly format: AnalysisFormat }): string;
}

export interface LoadOptions {
  /** The bytes of `tables.bin`, or where to get them. The default is the file beside the module. */
  readonly tables?: Uint8Array | ArrayBuffer | URL | string;
}

export declare function createAnalyser(options?: LoadOptions): Promise<Analyser>;

/** The bytes of the tables, which any number of analysers and threads can share. */
export declare function readTables(options?: LoadOptions): Promise<Uint8Array>;
