import { TranslationError } from '../errors.js';

/** Browsers read these as Windows-1252, but other programs take them at their word. */
const ASCII_LABEL = /^(us-)?ascii$/i;
const LATIN_1_LABEL = /^(iso[-_]?8859-?1|latin-?1)$/i;
const MULTI_BYTE = new Set(['shift_jis', 'euc-jp', 'euc-kr', 'gbk', 'gb18030', 'big5']);

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label, { ignoreBOM: true });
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

/** Encodes the translation of `source`. What the charset lacks becomes a character reference. */
export function encodeText(text: string, label: string, source: Uint8Array): Uint8Array {
  const name = charsetName(label);
  if (name === 'utf-8') return new TextEncoder().encode(text);
  if (name.startsWith('utf-16')) return encodeUtf16(text, name === 'utf-16le');
  const codes = codesOf(label, source);
  const binary = text.replace(/[^\0-\x7f]/gu, (character) => {
    const code = codes.get(character);
    if (code === undefined) return `&#${character.codePointAt(0)};`;
    return code > 0xff ? String.fromCharCode(code >> 8, code & 0xff) : String.fromCharCode(code);
  });
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
