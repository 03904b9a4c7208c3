// The files that a translation memory comes in: TMX, or a gettext catalogue.

import { readPoFile } from '../catalogue/po-file.js';
import { TranslationError } from '../errors.js';
import { isSameLanguage, type Languages } from '../text/languages.js';
import { readXmlTree, type XmlElement } from '../text/xml-tree.js';
import type { Memory } from './memory.js';

/** These hold the codes of a document's format, and no text. */
const CODES = ['bpt', 'ept', 'it', 'ph', 'ut'];

function isCode({ name }: XmlElement): boolean {
  return CODES.includes(name);
}

function readTmx(text: string, { sources, target }: Languages, memory: Memory): void {
  const seen = new Set<string>();
  /** By start tag, as a file spells few of them: 0 for the source, and 1 or better 2 for the target. */
  const sides = new Map<string, number>();
  const sideOf = (variant: XmlElement): number => {
    let side = sides.get(variant.startTag);
    if (side !== undefined) return side;
    const language = variant.attribute('xml:lang') ?? variant.attribute('lang') ?? '';
    const isTarget = isSameLanguage(language, target);
    const isSource = sources.some((each) => isSameLanguage(language, each));
    side = isTarget ? (language.toLowerCase() === target.toLowerCase() ? 2 : 1) : isSource ? 0 : -1;
    seen.add(language);
    sides.set(variant.startTag, side);
    return side;
  };
  let [units, usable] = [0, 0];
  const root = readXmlTree(text, (unit) => {
    if (unit.fullName !== 'tu') return false;
    const bySide: (XmlElement | undefined)[] = [];
    for (const variant of unit.children) {
      const side = variant.fullName === 'tuv' ? sideOf(variant) : -1;
      if (side >= 0) bySide[side] ??= variant.child('seg');
    }
    const [source, translation] = [bySide[0], bySide[2] ?? bySide[1]];
    units++;
    if (source === undefined || translation === undefined) return true;
    memory.add(source.text(isCode), translation.text(isCode));
    return ++usable > 0;
  });
  if (root.name !== 'tmx')
    throw new TranslationError(`It is no TMX file: it starts with <${root.name}>.`);
  if (usable > 0 || units === 0) return;
  throw new TranslationError(
    `It has no segment in both ${sources[0]} and ${target}; its languages are ${[...seen].join(', ')}.`,
  );
}

function readCatalogue(text: string, languages: Languages | undefined, memory: Memory): void {
  const { entries, language } = readPoFile(text);
  if (language && languages && !isSameLanguage(language, languages.target)) {
    throw new TranslationError(
      `It holds translations into ${language}, and not into ${languages.target}.`,
    );
  }
  for (const { id, plural, translations, isFuzzy } of entries) {
    if (isFuzzy) continue;
    memory.add(id, translations[0]);
    if (plural !== undefined) memory.add(plural, translations[1] ?? translations[0]);
  }
}

/** Adds a file's segments to `memory`. */
export function readMemory(text: string, languages: Languages | undefined, memory: Memory): void {
  if (!/^\s*</.test(text)) readCatalogue(text, languages, memory);
  else if (languages !== undefined) readTmx(text, languages, memory);
  else
    throw new TranslationError(
      "The mode's name does not tell which languages to take; name them, as in -o eng-spa.",
    );
}
