import type { Format } from '../stream/format.js';
import type { DocumentOptions } from '../api.js';

/** Translates a document's text, or that of one part of an archive. */
export type TranslateText = (text: string, options: DocumentOptions) => string;

/** A format whose files are read as bytes: they are archives, or declare their own charset. */
export interface FileFormat extends Format {
  /** Whether the bytes look like a file of this format. */
  recognises(bytes: Uint8Array): boolean;
  translateFile(bytes: Uint8Array, translate: TranslateText, options: DocumentOptions): Uint8Array;
}

export function isFileFormat(format: Format): format is FileFormat {
  return 'translateFile' in format;
}
