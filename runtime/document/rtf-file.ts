import { encodingOfCodePage } from '../format/readers/rtf-text.js';
import type { Format } from '../stream/format.js';
import type { FileFormat, TranslateText } from './file-format.js';
import type { FileHead } from './file-heads.js';
import { textFileFormat, translateTextFile } from './text-file.js';

/** Stands in for a zero byte of a picture, which would end the document. */
const ZERO_BYTE = '\ufffe';

const RTF_HEAD: FileHead = {
  signature: /^\W*\{\\rtf/,
  declaredCharset(head) {
    const codePage = /\\ansicpg(\d+)/.exec(head)?.[1];
    return codePage && encodingOfCodePage(Number(codePage));
  },
};

export function rtfFileFormat(format: Format): FileFormat {
  return {
    ...textFileFormat(format, RTF_HEAD),
    translateFile(bytes, translate, options) {
      const keepingBinary: TranslateText = (text) =>
        /\\bin\d/.test(text)
          ? translate(text.replaceAll('\0', ZERO_BYTE), options).replaceAll(ZERO_BYTE, '\0')
          : translate(text, options);
      return translateTextFile(bytes, RTF_HEAD, keepingBinary, options);
    },
  };
}
