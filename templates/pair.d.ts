// What the linker supplies to the templates.

declare module 'pairsmith:pair' {
  export const pair: import('../runtime/translator/pair.js').Pair;
}

declare module 'pairsmith:tables' {
  /** The mark of the tables that fit this code. */
  export const codeId: number;
  export const packageName: string;
  /** The tables in Base64 under `--single-file`, else undefined. */
  export const embedded: string | undefined;
  export function tablesBesideModule(): URL;
}

declare module 'pairsmith:formats' {
  /** Undefined in `text.mjs`. */
  export const linkedFormats: (() => unknown) | undefined;
}

/** The artefact's own `formats.mjs`. */
declare module 'pairsmith:formats-file' {
  export function linkDocumentFormats(): unknown;
}

/** The artefact's own `text.mjs`. */
declare module 'pairsmith:text' {
  export const createTranslator: typeof import('../runtime/api.js').createTranslator;
  export const addFormats: typeof import('../runtime/api.js').addFormats;
}

/** The artefact's own `index.mjs`. */
declare module 'pairsmith:library' {
  export const createTranslator: typeof import('../runtime/api.js').createTranslator;
  export const createAnalyser: typeof import('../runtime/proofing/parser-api.js').createAnalyser;
  export const createChecker: typeof import('../runtime/proofing/checker-api.js').createChecker;
  export const readTables: typeof import('../runtime/api.js').readTables;
}
