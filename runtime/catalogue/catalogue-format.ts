import type { DocumentOptions } from '../api.js';
import type { FileFormat, TranslateText } from '../document/file-format.js';
import { readTextFile } from '../document/text-file.js';
import { TranslationError } from '../errors.js';
import { wholeTextFormat } from '../format/markup-format.js';
import { binaryText, encodeText, xmlCharset } from '../text/charset.js';
import { naming } from '../text/lines.js';
import { Drafter } from './drafter.js';

const LARGEST_CATALOGUE_MB = 100;
const HEAD_BYTES = 8192;

/** One kind of file that holds messages. */
export interface CatalogueSyntax {
  /** What the start of such a file shows, if it can be told from others. */
  readonly signature?: RegExp;
  /** True where a file has each message beside its translation. */
  readonly hasBothLanguages?: boolean;
  /** A program would show the marks of unknown words to its users, so most have none. */
  readonly showsMarks?: boolean;
  translate(text: string, drafter: Drafter): string;
  /** Throws if the text is malformed. */
  verify(text: string): unknown;
  readonly charsetOf?: (head: string) => string | undefined;
  /** Makes a text fit to be saved as UTF-8, when its own charset lacks a letter. */
  readonly inUtf8?: (text: string) => string;
}

export const XML_CHARSET: Pick<CatalogueSyntax, 'charsetOf' | 'inUtf8'> = {
  charsetOf: xmlCharset,
  inUtf8: (text) => text.replace(/^(\s*<\?xml[^>]*?encoding\s*=\s*["'])[^"']+/, '$1UTF-8'),
};

export function readingTarget<Value>(read: () => Value): Value {
  return naming('the file to update', read);
}

function translateFile(
  syntax: CatalogueSyntax,
  bytes: Uint8Array,
  translate: TranslateText,
  options: DocumentOptions,
): Uint8Array {
  const source = readTextFile(bytes, syntax.charsetOf, options);
  const { update } = options;
  const updated = typeof update === 'string' ? new TextEncoder().encode(update) : update;
  const target =
    updated &&
    readingTarget(() => readTextFile(updated, syntax.charsetOf, { onGuess: options.onGuess }));
  const translated = translate(source.text, { ...options, update: target?.text });
  const [base, baseBytes] = updated && target?.text.trim() ? [target, updated] : [source, bytes];
  if (translated === base.text) return baseBytes.slice();
  let fits = true;
  const encoded = encodeText(
    base.mark + translated,
    base.charset,
    baseBytes,
    () => ((fits = false), ''),
  );
  return fits ? encoded : new TextEncoder().encode(syntax.inUtf8?.(translated) ?? translated);
}

export function catalogueFormat(syntax: CatalogueSyntax): FileFormat {
  const format = wholeTextFormat(() => (text, filter, options) => {
    const update = options.update?.trim() ? options.update : undefined;
    if (Math.max(text.length, update?.length ?? 0) > LARGEST_CATALOGUE_MB * 1e6) {
      throw new TranslationError(
        `The file is over the limit of ${LARGEST_CATALOGUE_MB} MB; split it.`,
      );
    }
    if (options.fromTranslation && !syntax.hasBothLanguages) {
      throw new TranslationError(
        'Only PO and XLIFF files hold translations to start from; translate this file as it is.',
      );
    }
    const translated = syntax.translate(text, new Drafter(text, filter, { ...options, update }));
    naming('the translation, which is therefore not written', () => syntax.verify(translated));
    return translated;
  });
  return {
    ...format,
    isCatalogue: true,
    hidesMarks: !syntax.showsMarks,
    recognises: (bytes) =>
      syntax.signature?.test(binaryText(bytes.subarray(0, HEAD_BYTES)).replaceAll('\0', '')) ??
      false,
    translateFile: (bytes, translate, options) => translateFile(syntax, bytes, translate, options),
  };
}
