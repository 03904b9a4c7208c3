// What to do with a file that a visitor hands to the demo page or to the server.

import { formatOfFile as formatByEnding } from '../document/file-kinds.js';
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

const ARCHIVE_FORMAT = /^(docx|xlsx|pptx|od[tsp]|epub)$/;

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
  // A program may upload XML under a name without an ending, such as "blob".
  const isBareXml = !name.includes('.') && /^\W*<\?xml(?![^]*<(!doctype )?html)/i.test(head);
  const format = formatByEnding(isBareXml ? '.xml' : name, bytes);
  if (ARCHIVE_FORMAT.test(format ?? '')) {
    throw new RefusedFile(
      bytes.length === 0 ? 'inode/x-empty' : 'text/plain, where a zip archive is due',
    );
  }
  return format;
}
