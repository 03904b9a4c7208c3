import { decodeBytes } from '../../text/charset.js';

/** Follows a control word that has no space after it, until it is known whether it needs one. */
export const SOFT_DELIMITER = '\uffff';

/** The control words and symbols that stand for a character. */
export const SYMBOLS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    lquote: '‘',
    rquote: "'",
    ldblquote: '“',
    rdblquote: '”',
    endash: '–',
    emdash: '—',
    bullet: '•',
    enspace: '\u2002',
    emspace: '\u2003',
    '~': '\u00a0',
    _: '\u2011',
    '\\': '\\',
    '{': '{',
    '}': '}',
  }),
);

/** The code page of each `\fcharset` that has one of its own. */
export const FONT_CODE_PAGES: Readonly<Record<number, number | undefined>> = {
  77: 10000,
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
};

const ENCODINGS: Readonly<Record<number, string | undefined>> = {
  866: 'ibm866',
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  65001: 'utf-8',
};

export function encodingOfCodePage(page: number): string {
  return ENCODINGS[page] ?? `windows-${page >= 1250 && page <= 1258 ? page : 1252}`;
}

/** The text of bytes that are spelled `\'hh`. */
export function decodeHex(spelled: readonly string[], codePage: number): string {
  const bytes = Uint8Array.from(spelled, (digits) => parseInt(digits, 16));
  return decodeBytes(bytes, encodingOfCodePage(codePage));
}

/** `\u` is understood whatever the font. `restate` is for documents that change `\uc` from 1. */
export function escapeRtf(text: string, restate: boolean): string {
  return text.replace(/[\\{}]/g, '\\$&').replace(/[^\0-\x7f]/g, (character) => {
    const word = `\\u${(character.charCodeAt(0) << 16) >> 16}?`;
    return restate ? `{\\uc1${word}}` : word;
  });
}
