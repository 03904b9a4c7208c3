import { TranslationError } from '../errors.js';
import type { Format } from '../stream/format.js';
import type { DocumentOptions } from '../api.js';
import { isFileFormat, type TranslateText } from './file-format.js';
import { isArchive, refuseBinary } from './file-kinds.js';
import { translatePlainFile } from './text-file.js';

function recognisedFormat(bytes: Uint8Array, formats: ReadonlyMap<string, Format>): string {
  const found = [...formats].find(([, format]) => isFileFormat(format) && format.recognises(bytes));
  if (found !== undefined) return found[0];
  if (isArchive(bytes)) {
    throw new TranslationError(
      'This zip file is no document that can be translated. Unpack it, and translate its files.',
    );
  }
  refuseBinary(bytes);
  throw new TranslationError('The format of this document cannot be told; name it in the options.');
}

export function translateDocument(
  content: Uint8Array | ArrayBuffer,
  formats: ReadonlyMap<string, Format>,
  translate: TranslateText,
  given: DocumentOptions,
): Uint8Array {
  if (typeof content === 'string') throw new TypeError('A document must be given as bytes.');
  const bytes = new Uint8Array(content);
  const options = { ...given, format: given.format ?? recognisedFormat(bytes, formats) };
  const format = formats.get(options.format);
  return format !== undefined && isFileFormat(format)
    ? format.translateFile(bytes, translate, options)
    : translatePlainFile(bytes, translate, options);
}
