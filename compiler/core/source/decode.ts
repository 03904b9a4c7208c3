import { CompileError } from './diagnostic.js';
import { invalidEncoding, unknownEncoding } from './diagnostics.js';
import { SourceFile } from './source-file.js';

const DECLARATION = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)["']/;

/** The encoding of a source: by its byte-order mark, else its XML declaration, else UTF-8. */
export function encodingOf(bytes: Uint8Array): string {
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  const declared = DECLARATION.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return declared === undefined || /^utf-?16/i.test(declared) ? 'utf-8' : declared.toLowerCase();
}

function strictDecoder(path: string, encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new CompileError(unknownEncoding(path, encoding));
  }
}

export function decodeSource(path: string, bytes: Uint8Array): SourceFile {
  const encoding = encodingOf(bytes);
  const decoder = strictDecoder(path, encoding);
  try {
    // Unless it streams, Node decodes Windows-1252 as Latin-1.
    const stream = decoder.encoding === 'windows-1252';
    return new SourceFile(path, decoder.decode(bytes, { stream }));
  } catch {
    const lossy = new SourceFile(path, new TextDecoder(encoding).decode(bytes));
    const place = lossy.at(Math.max(0, lossy.text.indexOf('\ufffd')));
    throw new CompileError(invalidEncoding(place, encoding.toUpperCase()));
  }
}

/** Tells an XML source from a compiled file. */
export function looksLikeXml(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 400)).replaceAll('\0', '');
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*<(\?xml|!--|!DOCTYPE|[a-z-]{3,}[\s/>])/.test(start);
}
