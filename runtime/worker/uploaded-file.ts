// What to do with a file that a visitor hands to the demo page or to the server.

import { TranslationError } from '../errors.js';

const HEAD_LENGTH = 1024;

const ARCHIVE = /^PK\x03\x04/;
const UTF_16 = /^(\xff\xfe|\xfe\xff)/;
const BINARY = /^%PDF-|[\0-\x08\x0e-\x19]/;

/** What people often try to have translated. */
const REFUSED_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, 'application/pdf'],
  [/^\xd0\xcf\x11\xe0/, 'application/x-ole-storage'],
  [/^\x89PNG/, 'image/png'],
  [/^\xff\xd8\xff/, 'image/jpeg'],
  [/^GIF8/, 'image/gif'],
];

/** A format, the endings of its files, and how they start. The first row that fits wins. */
const TEXT_FORMATS: readonly (readonly [string, RegExp, RegExp?])[] = [
  ['markdown', /\.(md|markdown)$/i],
  ['rtf', /\.rtf$/i, /^\{\\rtf/],
  ['html', /\.x?html?$/i, /^\W*<(\?xml[^]*<)?(!doctype html|(html|head|title|body|div|p|h1)\b)/i],
  ['xml', /\.xml$/i, /^\W*<\?xml/],
  ['latex', /\.tex$/i, /^\\documentclass/m],
];

const ARCHIVE_ENDING = /\.(docx|xlsx|pptx|od[tsp]|epub)$/i;

/** The message is APy's. */
export class RefusedFile extends TranslationError {
  constructor(readonly type: string) {
    super(`Invalid file type ${type}`);
  }
}

/** The file's format; undefined for an archive, whose parts tell the translator what it is. */
export function formatOfFile(name: string, bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_LENGTH));
  if (ARCHIVE.test(head)) return undefined;
  if (BINARY.test(head) && !UTF_16.test(head)) {
    const type = REFUSED_TYPES.find(([signature]) => signature.test(head))?.[1];
    throw new RefusedFile(type ?? 'application/octet-stream');
  }
  const row = TEXT_FORMATS.find(([, ending, start]) => ending.test(name) || start?.test(head));
  if (row === undefined && ARCHIVE_ENDING.test(name)) {
    throw new RefusedFile(
      bytes.length === 0 ? 'inode/x-empty' : 'text/plain, where a zip archive is due',
    );
  }
  return row?.[0] ?? 'txt';
}
