// A checker's public types. This file is shipped as `index.d.mts`, so it imports nothing.

export interface Finding {
  /** Where the fault starts in the text, in UTF-16 code units. */
  readonly offset: number;
  readonly length: number;
  readonly kind: 'spelling' | 'grammar';
  /** The error tag without its `&`, or `unknown-word`. */
  readonly rule: string;
  readonly message: string;
  /** What may stand in place of those `length` units, best first. */
  readonly replacements: string[];
}

export interface Checker {
  readonly mode: string;
  /** Such as `ca` and `Catalan`. */
  readonly language: { readonly code: string; readonly name: string };
  /** True if its dictionary is too small for real use, so that it marks many correct words. */
  readonly sample: boolean;
  /** The faults of a plain text, in its order. */
  check(text: string): Finding[];
}

export interface LoadOptions {
  /** The bytes of `tables.bin`, or where to get them. The default is the file beside the module. */
  readonly tables?: Uint8Array | ArrayBuffer | URL | string;
}

export declare function createChecker(options?: LoadOptions): Promise<Checker>;

/** The bytes of the tables, which any number of checkers and threads can share. */
export declare function readTables(options?: LoadOptions): Promise<Uint8Array>;
