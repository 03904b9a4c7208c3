import { spellInLatex } from '../format/latex/letters.js';
import type { FileHead } from './file-heads.js';

const INPUTENC =
  /^[^%\n]*\\(?:usepackage|RequirePackage)\s*\[([^\]]*)\]\s*\{[^}]*inputen[cx][^}]*\}/m;

const CHARSETS: Readonly<Record<string, string | undefined>> = {
  ascii: 'ascii',
  latin1: 'iso-8859-1',
  latin2: 'iso-8859-2',
  latin3: 'iso-8859-3',
  latin4: 'iso-8859-4',
  latin5: 'iso-8859-9',
  latin9: 'iso-8859-15',
  ansinew: 'windows-1252',
  applemac: 'macintosh',
  utf8x: 'utf-8',
};

/** LaTeX takes UTF-8 unless `inputenc` says otherwise. Of several options, the last counts. */
export const LATEX_HEAD: FileHead = {
  signature: /^\s*(%.*\s+)*\\documentclass\b/,
  declaredCharset(head) {
    const option = INPUTENC.exec(head)?.[1].split(',').at(-1)?.trim();
    return option && (CHARSETS[option] ?? option);
  },
  spell: spellInLatex,
};
