import { TranslationError } from './errors.js';
import { TABLE_TYPES, Tables, type Table } from './tables.js';

// `tables.bin` is a header of 32-bit little-endian words, a JSON directory, and the arrays.

export const TABLES_MAGIC = 0x42_54_53_50; // "PSTB"
export const TABLES_VERSION = 1;
/** Each array starts at a multiple of this, so that it can be used where it lies. */
export const TABLES_ALIGNMENT = 8;

export enum HeaderWord {
  Magic,
  Version,
  /** Of all the words after it. */
  Checksum,
  ByteLength,
  /** Ties the tables to the code that was generated with them. */
  CodeId,
  DirectoryLength,
  Count,
}

export const HEADER_BYTES = HeaderWord.Count * 4;

/** For each stage, its arrays. An offset counts from the aligned end of the directory. */
export type TableDirectory = [name: string, type: number, offset: number, length: number][][];

export function aligned(offset: number): number {
  return Math.ceil(offset / TABLES_ALIGNMENT) * TABLES_ALIGNMENT;
}

/** Every step is reversible, so a change to any one word shows. */
export function checksum(words: Int32Array): number {
  let sum = 0;
  for (let index = HeaderWord.Checksum + 1; index < words.length; index++) {
    sum = Math.imul(((sum << 5) | (sum >>> 27)) ^ words[index], 0x9e3779b1);
  }
  return sum;
}

function refuse(cause: string): never {
  throw new TranslationError(`The translator's tables ${cause}. Build it again.`);
}

function verify(bytes: Uint8Array, codeId: number): Int32Array {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  if (words.length < HeaderWord.Count || words[HeaderWord.Magic] !== TABLES_MAGIC) {
    refuse('are damaged: they do not start as a tables file does');
  }
  const version = words[HeaderWord.Version];
  if (version !== TABLES_VERSION) {
    refuse(`have format version ${version}, but this translator reads version ${TABLES_VERSION}`);
  }
  if (words[HeaderWord.ByteLength] !== bytes.length) refuse('are damaged: their size is wrong');
  if (words[HeaderWord.Checksum] !== checksum(words))
    refuse('are damaged: their checksum is wrong');
  if (words[HeaderWord.CodeId] !== codeId) refuse('come from another build');
  return words;
}

/** Each stage's tables, as views of `file`. */
export function openTableFile(file: Uint8Array, codeId: number): Tables[] {
  const bytes = file.byteOffset % TABLES_ALIGNMENT === 0 ? file : new Uint8Array(file);
  const directoryEnd = HEADER_BYTES + verify(bytes, codeId)[HeaderWord.DirectoryLength];
  const json = new TextDecoder().decode(new Uint8Array(bytes.subarray(HEADER_BYTES, directoryEnd)));
  const start = bytes.byteOffset + aligned(directoryEnd);
  return (JSON.parse(json) as TableDirectory).map((entries) => {
    const arrays = entries.map(([name, type, offset, length]): [string, Table] => [
      name,
      new TABLE_TYPES[type](bytes.buffer as ArrayBuffer, start + offset, length),
    ]);
    return new Tables(Object.fromEntries(arrays));
  });
}
