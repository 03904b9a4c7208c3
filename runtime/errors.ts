/** A fault in the text, the options or the tables, with a message that is fit to show a user. */
export class TranslationError extends Error {
  override readonly name = 'TranslationError';

  /** A late stage sees only lemmas. Given the analyser's output, its error may quote the text. */
  quoting(_analysed: string): TranslationError {
    return this;
  }
}

/** Each artefact bundles its own copy of the class, so `instanceof` would not do. */
export function isTranslationError(error: unknown): error is TranslationError {
  return error instanceof Error && error.name === 'TranslationError';
}
