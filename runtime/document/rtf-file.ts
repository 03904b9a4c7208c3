import { TranslationError } from '../errors.js';
import type { Format } from '../stream/format.js';
import { binaryBytes, binaryText, decodeStrictly } from '../text/charset.js';
import type { FileFormat } from './file-format.js';
import type { FileHead } from './file-heads.js';
import { textFileFormat, translateTextFile } from './text-file.js';

/** Stands in for a zero byte of a picture, which would end the document. */
const ZERO_BYTE = '\ufffe';
const RTF_HEAD: FileHead = { signature: /^\W*\{\\rtf/, declaredCharset: () => undefined };

/** What a byte means depends on its font, so each is spelled out for the reader, but in binary data. */
function spellBytes(source: string): string {
  const special = /\\bin(\d+) ?|\\[\\{}]|[\x80-\xff]/g;
  let [spelled, position] = ['', 0];
  for (let found = special.exec(source); found !== null; found = special.exec(source)) {
    if (found[1] !== undefined) special.lastIndex += Number(found[1]);
    if (found[0].length > 1) continue;
    spelled += `${source.slice(position, found.index)}\\'${found[0].charCodeAt(0).toString(16)}`;
    position = special.lastIndex;
  }
  return spelled + source.slice(position);
}

export function rtfFileFormat(format: Format): FileFormat {
  const file = textFileFormat(format, RTF_HEAD);
  return {
    ...file,
    translateFile(bytes, translate, options) {
      const source = binaryText(bytes);
      if (!file.recognises(bytes) && !source.includes('\\'))
        throw new TranslationError('This is no RTF file. Open it, and save it again as .rtf.');
      // Scripts write RTF in Unicode, which it does not provide for.
      const isUnicode =
        /^\xff\xfe|^\xfe\xff|^\xef\xbb\xbf/.test(source) ||
        (!/\\(bin|ansicpg|fcharset)\d/.test(source) &&
          decodeStrictly(bytes, 'utf-8') !== undefined);
      if (isUnicode || options.encoding)
        return translateTextFile(bytes, RTF_HEAD, translate, options);
      const spelled = spellBytes(source);
      const end = spelled.lastIndexOf('}') + 1;
      const translated =
        translate(spelled.slice(0, end).replaceAll('\0', ZERO_BYTE), options) + spelled.slice(end);
      return binaryBytes(translated.replaceAll(ZERO_BYTE, '\0'));
    },
  };
}
