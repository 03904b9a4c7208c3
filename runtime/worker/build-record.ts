/** Tells a demo page which build its folder holds. */
export const BUILD_RECORD = 'build.json';

export interface RecordedFile {
  readonly name: string;
  readonly size: number;
  /** SHA-256, in hexadecimal. */
  readonly hash: string;
}

export interface BuildRecord {
  readonly kind: string;
  /** The library, and then the tables unless they are embedded. */
  readonly files: readonly RecordedFile[];
  /** What a library of plain text alone needs for a document. */
  readonly formats?: RecordedFile;
}
