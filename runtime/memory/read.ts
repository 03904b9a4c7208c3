// The files that a translation memory comes in: TMX, or a gettext catalogue.

import { readPoFile } from '../catalogue/po-file.js';
import { TranslationError } from '../errors.js';
import { binaryText, xmlCharset } from '../text/charset.js';
import { isSameLanguage, type Languages } from '../text/languages.js';
import { fingerprint } from './fingerprint.js';
import type { Segment, SegmentFile } from './memory.js';
import { Shelves } from './shelves.js';
import { indexTmx, readTmx } from './tmx.js';

const HEAD_BYTES = 256;

function readCatalogue(text: string, languages: Languages | undefined): Segment[] {
  const { entries, language } = readPoFile(text);
  if (language && languages && !isSameLanguage(language, languages.target)) {
    throw new TranslationError(
      `It holds translations into ${language}, and not into ${languages.target}.`,
    );
  }
  return entries.flatMap(({ id, plural, translations: [one, many = one], isFuzzy }): Segment[] => {
    if (isFuzzy) return [];
    const singular: Segment = [id, one];
    return plural === undefined ? [singular] : [singular, [plural, many]];
  });
}

function fileOf(segments: readonly Segment[]): SegmentFile {
  const shelves = new Shelves();
  segments.forEach(([source], index) => shelves.put(fingerprint(source), index));
  return { size: segments.length, shelves, read: (index) => segments[index] };
}

function isXmlInUtf8(bytes: Uint8Array): boolean {
  const head = binaryText(bytes.subarray(0, HEAD_BYTES));
  return /^(\xef\xbb\xbf)?\s*<[^\0]/.test(head) && /^utf-?8$/i.test(xmlCharset(head) ?? 'utf-8');
}

/** @param decode Gives the content as text. */
export function readMemory(
  content: string | Uint8Array,
  decode: () => string,
  languages: Languages | undefined,
): SegmentFile {
  const isReady = typeof content !== 'string' && isXmlInUtf8(content);
  // Segments are read later, from a copy, since the caller may use its bytes for something else.
  const indexed = isReady && languages && indexTmx(new Uint8Array(content), languages);
  if (indexed) return indexed;
  const text = decode();
  if (!/^\s*</.test(text)) return fileOf(readCatalogue(text, languages));
  if (languages !== undefined)
    return indexTmx(new TextEncoder().encode(text), languages) ?? fileOf(readTmx(text, languages));
  throw new TranslationError(
    "The mode's name does not tell which languages to take; name them, as in -o eng-spa.",
  );
}
