import { TranslationError } from '../errors.js';
import type { Format } from '../stream/format.js';
import type { DocumentOptions } from '../api.js';
import { charsetName, decodeBytes, encodeText } from '../text/charset.js';
import type { FileFormat, TranslateText } from './file-format.js';

const HEAD_BYTES = 8192;
const BYTE_ORDER_MARK = '\ufeff';
const LEGACY = 'windows-1252';
const XML_DECLARATION = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/;
const META = /<meta\b[^<>]*?[\s;"']charset\s*=\s*["']?\s*([\w:.-]+)/i;

/** What the first characters of a file say. */
export interface FileHead {
  readonly signature: RegExp;
  declaredCharset(head: string): string | undefined;
}

export const XML_HEAD: FileHead = {
  signature: /^\W*<\?xml/,
  declaredCharset: (head) => XML_DECLARATION.exec(head)?.[1],
};

export const HTML_HEAD: FileHead = {
  signature: /^\W*(<\?xml[^>]*>\s*)?<(!doctype\s+)?html\b/i,
  declaredCharset: (head) =>
    META.exec(head.replace(/<!--[^]*?-->/g, ''))?.[1] ?? XML_HEAD.declaredCharset(head),
};

function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
}

/** The charset that a byte-order mark shows, or the zero byte of a first character in UTF-16. */
function markedCharset([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first === 0x3c && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second === 0x3c)) return 'utf-16be';
  return undefined;
}

/** Undefined if the bytes have no UTF-8 in them, and are not ASCII either. */
function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    const lossy = decodeBytes(bytes, 'utf-8');
    const faults = lossy.split('\ufffd');
    if (faults.length > (lossy.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) + 1) return undefined;
    const line = faults[0].split('\n').length;
    throw new TranslationError(`Line ${line} is not valid UTF-8; mend it, or name the encoding.`);
  }
}

/** The text, and the charset that it was read in. */
function decode(bytes: Uint8Array, label: string, { onGuess }: DocumentOptions): [string, string] {
  const text = charsetName(label) === 'utf-8' ? decodeUtf8(bytes) : decodeBytes(bytes, label);
  if (text !== undefined) return [text, label];
  onGuess?.('reading it as Windows-1252');
  return [decodeBytes(bytes, LEGACY), LEGACY];
}

/** The translation is in the charset that the file declares, or else in the one it was read in. */
export function translateTextFile(
  bytes: Uint8Array,
  head: FileHead,
  translate: TranslateText,
  options: DocumentOptions,
): Uint8Array {
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  const declared =
    markedCharset(bytes) ?? head.declaredCharset(headOf(bytes))?.replace(/^utf-?16.*/i, 'utf-8');
  const [text, readIn] = decode(bytes, options.encoding ?? declared ?? 'utf-8', options);
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const translated = mark + translate(text.slice(mark.length), options);
  return translated === text && readIn === (declared ?? readIn)
    ? bytes.slice()
    : encodeText(translated, declared ?? readIn, bytes);
}

/** For a format that declares no charset: the translation is in UTF-8. */
export function translatePlainFile(
  bytes: Uint8Array,
  translate: TranslateText,
  options: DocumentOptions,
): Uint8Array {
  const [text] = decode(bytes, options.encoding ?? markedCharset(bytes) ?? 'utf-8', options);
  return new TextEncoder().encode(translate(text, options));
}

export function textFileFormat(format: Format, head: FileHead): FileFormat {
  return {
    ...format,
    recognises: (bytes) => head.signature.test(headOf(bytes).replaceAll('\0', '')),
    translateFile: (bytes, translate, options) =>
      translateTextFile(bytes, head, translate, options),
  };
}
