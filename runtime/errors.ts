/** A fault in the text, the options or the tables, with a message that is fit to show a user. */
export class TranslationError extends Error {
  override readonly name = 'TranslationError';
}

/** Each artefact bundles its own copy of the class, so `instanceof` would not do. */
export function isTranslationError(error: unknown): error is TranslationError {
  return error instanceof Error && error.name === 'TranslationError';
}
