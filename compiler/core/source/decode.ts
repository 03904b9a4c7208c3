import {
  binaryText,
  decodeBytes,
  decodeStrictly,
  evidentCharset,
  isKnownCharset,
  xmlCharset,
} from '../../../runtime/text/charset.js';
import { CompileError } from './diagnostic.js';
import { invalidEncoding, unknownEncoding } from './diagnostics.js';
import { SourceFile } from './source-file.js';

/** The encoding of a source: by its byte-order mark, else its XML declaration, else UTF-8. */
export function encodingOf(bytes: Uint8Array): string {
  const declared = evidentCharset(bytes) ?? xmlCharset(binaryText(bytes.subarray(0, 200)));
  return declared?.toLowerCase() ?? 'utf-8';
}

export function decodeSource(path: string, bytes: Uint8Array): SourceFile {
  const encoding = encodingOf(bytes);
  if (!isKnownCharset(encoding)) throw new CompileError(unknownEncoding(path, encoding));
  const text = decodeStrictly(bytes, encoding);
  const source = new SourceFile(
    path,
    (text ?? decodeBytes(bytes, encoding)).replace(/^\ufeff/, ''),
  );
  if (text !== undefined) return source;
  const place = source.at(Math.max(0, source.text.indexOf('\ufffd')));
  throw new CompileError(invalidEncoding(place, encoding.toUpperCase()));
}

/** Tells an XML source from a compiled file. */
export function looksLikeXml(bytes: Uint8Array): boolean {
  const start = binaryText(bytes.subarray(0, 400)).replaceAll('\0', '');
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*<(\?xml|!--|!DOCTYPE|[a-z-]{3,}[\s/>])/.test(start);
}
