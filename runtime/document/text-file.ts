import { TranslationError } from '../errors.js';
import type { Format } from '../stream/format.js';
import type { DocumentOptions } from '../api.js';
import {
  binaryText,
  charsetName,
  decodeBytes,
  decodeStrictly,
  encodeText,
  evidentCharset,
  LEGACY_CHARSET,
} from '../text/charset.js';
import { StreamDecoder } from '../text/stream-decoder.js';
import type { FileFormat, TranslateText } from './file-format.js';
import type { FileHead } from './file-heads.js';

const HEAD_BYTES = 65_536;
const BYTE_ORDER_MARK = '\ufeff';

function headOf(bytes: Uint8Array): string {
  return decodeBytes(bytes.subarray(0, HEAD_BYTES), 'utf-8');
}

/** Undefined if the bytes have no UTF-8 in them, and are not ASCII either. */
function decodeUtf8(bytes: Uint8Array): string | undefined {
  const text = decodeStrictly(bytes, 'utf-8');
  if (text !== undefined) return text;
  const lossy = decodeBytes(bytes, 'utf-8');
  const faults = lossy.split('\ufffd');
  if (faults.length > (lossy.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) + 1) return undefined;
  const line = faults[0].split('\n').length;
  throw new TranslationError(`Line ${line} is not valid UTF-8; mend it, or name the encoding.`);
}

/** The text, and the charset that it was read in. */
function decode(bytes: Uint8Array, label: string, { onGuess }: DocumentOptions): [string, string] {
  const isUtf8 = charsetName(label) === 'utf-8';
  const text = isUtf8 ? decodeUtf8(bytes) : decodeStrictly(bytes, label);
  if (text !== undefined) return [text, label];
  if (!isUtf8) throw new TranslationError(`The file is not valid ${label}; name its encoding.`);
  onGuess?.('reading it as Windows-1252');
  return [decodeBytes(bytes, LEGACY_CHARSET), LEGACY_CHARSET];
}

export interface TextFile {
  /** Without its byte-order mark, which is `mark`. */
  readonly text: string;
  readonly mark: string;
  /** The one that it was read in. */
  readonly charset: string;
  readonly declared: string | undefined;
}

export function readTextFile(
  bytes: Uint8Array,
  declaredIn: FileHead['declaredCharset'] | undefined,
  options: DocumentOptions,
): TextFile {
  const declared = evidentCharset(bytes) ?? declaredIn?.(headOf(bytes));
  const [text, charset] = decode(bytes, options.encoding ?? declared ?? 'utf-8', options);
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  return { text: text.slice(mark.length), mark, charset, declared };
}

/** The translation is in the charset that the file declares, or else in the one it was read in. */
export function translateTextFile(
  bytes: Uint8Array,
  head: FileHead,
  translate: TranslateText,
  options: DocumentOptions,
): Uint8Array {
  const {
    text,
    mark,
    charset: readIn,
    declared,
  } = readTextFile(bytes, head.declaredCharset, options);
  const translated = translate(text, options);
  if (translated === text && readIn === (declared ?? readIn)) return bytes.slice();
  const charset = declared ?? options.encoding ?? head.safeCharset?.(mark + text) ?? readIn;
  return encodeText(mark + translated, charset, bytes, head.spell);
}

/** For a format that declares no charset: the translation is in UTF-8. */
export function translatePlainFile(
  bytes: Uint8Array,
  translate: TranslateText,
  options: DocumentOptions,
): Uint8Array {
  const { encoding, onGuess } = options;
  const decoder = new StreamDecoder(encoding && charsetName(encoding), (guess) => onGuess?.(guess));
  return new TextEncoder().encode(translate(decoder.write(bytes) + decoder.end(), options));
}

export function textFileFormat(format: Format, head: FileHead): FileFormat {
  return {
    ...format,
    recognises: (bytes) =>
      head.signature.test(binaryText(bytes.subarray(0, HEAD_BYTES)).replaceAll('\0', '')),
    translateFile: (bytes, translate, options) =>
      translateTextFile(bytes, head, translate, options),
  };
}
