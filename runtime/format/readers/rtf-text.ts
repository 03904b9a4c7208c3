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

/** The code page of a font of symbols, whose letters are none. */
export const SYMBOL_PAGE = 42;

/** The code page of each `\fcharset` that has one of its own. */
export const FONT_CODE_PAGES: Readonly<Record<number, number | undefined>> = {
  0: 1252,
  2: SYMBOL_PAGE,
  77: 10000,
  88: 10029,
  89: 10007,
  128: 932,
  129: 949,
  130: 1361,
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
  254: 437,
  255: 850,
};

/** The code page that each of these control words gives the document. */
export const DOCUMENT_CODE_PAGES: ReadonlyMap<string, number> = new Map(
  Object.entries({ mac: 10000, pc: 437, pca: 850 }),
);

/** `\u` is understood whatever the font. `restate` is for documents that change `\uc` from 1. */
export function escapeRtf(text: string, restate: boolean): string {
  return text.replace(/[\\{}]/g, '\\$&').replace(/[^\0-\x7f]/g, (character) => {
    const word = `\\u${(character.charCodeAt(0) << 16) >> 16}?`;
    return restate ? `{\\uc1${word}}` : word;
  });
}
