import { TranslationError } from '../errors.js';

/** What bytes that are not UTF-8 are taken for. */
export const LEGACY_CHARSET = 'windows-1252';

const PIECE_BYTES = 8192;

/** Browsers read these as Windows-1252, but other programs take them at their word. */
const ASCII_LABEL = /^(us-)?ascii$/i;
const LATIN_1_LABEL = /^(iso[-_]?8859-?1|latin-?1)$/i;
const XML_DECLARATION = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/;
const MULTI_BYTE = new Set(['shift_jis', 'euc-jp', 'euc-kr', 'gbk', 'gb18030', 'big5']);

/** Each byte as the character of its number, so that a pattern can search bytes. */
export function binaryText(bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += PIECE_BYTES)
    text += Reflect.apply(
      String.fromCharCode,
      undefined,
      bytes.subarray(start, start + PIECE_BYTES),
    ) as string;
  return text;
}

export function binaryBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** The charset that a byte-order mark shows. */
export function markedCharset([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** For a file that starts with ASCII: its byte-order mark, or else the zero byte of UTF-16. */
export function evidentCharset(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if (first > 0 && second === 0) return 'utf-16le';
  return first === 0 && second > 0 ? 'utf-16be' : markedCharset(bytes);
}

/** A declaration that can be read byte by byte is not in UTF-16, whatever it says. */
export function asDeclared(label: string): string {
  return /^(utf-?16|unicode(f...)?$|csunicode|(iso-10646-)?ucs-2)/i.test(label) ? 'utf-8' : label;
}

/** The charset in the XML declaration at the start of `head`. */
export function xmlCharset(head: string): string | undefined {
  const label = XML_DECLARATION.exec(head)?.[1];
  return label && asDeclared(label);
}

export function isKnownCharset(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

function decoderFor(label: string, fatal = false): TextDecoder {
  try {
    return new TextDecoder(label, { ignoreBOM: true, fatal });
  } catch {
    throw new TranslationError(`The charset "${label}" is unknown; save the document as UTF-8.`);
  }
}

/** The standard name of a charset, such as `utf-8` for `UTF8`. */
export function charsetName(label: string): string {
  return decoderFor(label).encoding;
}

function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
  // Unless it streams, Node decodes Windows-1252 as Latin-1.
  if (decoder.encoding !== 'windows-1252') return decoder.decode(bytes);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** A byte-order mark stays in the text. */
export function decodeBytes(bytes: Uint8Array, label: string): string {
  return decodeWith(decoderFor(label), bytes);
}

/** Undefined if the bytes are not valid in that charset. */
export function decodeStrictly(bytes: Uint8Array, label: string): string | undefined {
  const decoder = decoderFor(label, true);
  try {
    return decodeWith(decoder, bytes);
  } catch {
    return undefined;
  }
}

/** For each character of a legacy charset, its byte, or its two bytes as one number. */
function codesOf(label: string, source: Uint8Array): Map<string, number> {
  const decoder = decoderFor(label);
  const firstSafe = ASCII_LABEL.test(label) ? 0x100 : LATIN_1_LABEL.test(label) ? 0xa0 : 0x80;
  const inSource = new Set(firstSafe > 0x80 ? source : []);
  const codes = new Map<string, number>();
  const learn = (code: number, bytes: number[]): void => {
    const character = decodeWith(decoder, Uint8Array.from(bytes));
    if (character.length === 1 && character !== '\ufffd' && !codes.has(character))
      codes.set(character, code);
  };
  for (let byte = 0x80; byte <= 0xff; byte++) {
    if (byte >= firstSafe || inSource.has(byte)) learn(byte, [byte]);
    if (!MULTI_BYTE.has(decoder.encoding)) continue;
    for (let second = 0x40; second <= 0xfe; second++) learn((byte << 8) | second, [byte, second]);
  }
  return codes;
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(2 * index, text.charCodeAt(index), littleEndian);
  }
  return new Uint8Array(view.buffer);
}

function characterReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Encodes the translation of `source`. What the charset lacks is spelled in ASCII by `spell`. */
export function encodeText(
  text: string,
  label: string,
  source: Uint8Array,
  spell = characterReference,
): Uint8Array {
  const name = charsetName(label);
  if (name === 'utf-8') return new TextEncoder().encode(text);
  if (name.startsWith('utf-16')) return encodeUtf16(text, name === 'utf-16le');
  const codes = codesOf(label, source);
  const binary = text.replace(/[^\0-\x7f]/gu, (character) => {
    const code = codes.get(character);
    if (code === undefined) return spell(character);
    return code > 0xff ? String.fromCharCode(code >> 8, code & 0xff) : String.fromCharCode(code);
  });
  return binaryBytes(binary);
}
