// Translates one message, with all that a program has put into it.

import type { ParagraphFilter } from '../format/paragraph/translate.js';
import { translateSentence, type SentencePart } from '../format/sentence.js';
import { withoutAccelerator } from './accelerator.js';
import { ATOM, Untranslatable, type Atoms } from './atoms.js';
import { ChoiceTranslator } from './choices.js';
import { hasChoice, protectChoices } from './icu.js';
import { placeholdersIn, protectPlaceholders } from './placeholders.js';
import { bindQuotes } from './quotes.js';

/** A line end or a column's gap ends a sentence, unless the sentence is only wrapped there. */
const GAP = /((?<![\p{L},])\n\s*|\n(?![ \t]*\p{Ll})\s*|(?<!\s)[ \t]*\t[ \t]*|(?<![\s.]) {2,})/u;

export interface MessageSyntax {
  /** True where the catalogue says that the message is a printf format. */
  readonly isFormat?: boolean;
  /** True for Java's MessageFormat, in which every apostrophe is doubled. */
  readonly doublesApostrophes?: boolean;
  /** False for subtitles, whose text is only text. */
  readonly hasPlaceholders?: boolean;
}

/** How firmly the placeholders are held in their places. */
type Hold = 'as words' | 'as unknown words' | 'as blanks';
const HOLDS: readonly Hold[] = ['as words', 'as unknown words', 'as blanks'];

function partsOf(text: string, atoms: Atoms, hold: Hold): SentencePart[] {
  return text.split(/([\ue000-\uf8ff]|\n[ \t]*)/).flatMap((piece, index): SentencePart[] => {
    if (index % 2 === 0) return piece === '' ? [] : [{ text: piece }];
    const atom = piece[0] === '\n' ? undefined : atoms.get(piece);
    if (atom === undefined) return [{ text: piece }];
    if (hold === 'as blanks' || 'blank' in atom || 'frames' in atom) return [{ blank: piece }];
    if ('word' in atom) return [{ word: piece, like: hold === 'as words' ? atom.like : 'unknown' }];
    return ['open' in atom ? { open: piece, name: atom.name } : { close: piece, name: atom.name }];
  });
}

function translateClause(
  text: string,
  atoms: Atoms,
  filter: ParagraphFilter,
  { isFormat = false }: MessageSyntax,
): string {
  const atomsIn = (each: string): string[] => each.match(ATOM) ?? [];
  const signature = (each: string): string => {
    const all = atomsIn(each);
    if (all.length === 0 && !/[%$\n-]/.test(each)) return '';
    const ordered = all.filter((character) => atoms.get(character).isOrdered);
    // A word that moves up to a percent sign, a placeholder or an option may become part of it.
    const spelt = placeholdersIn(atoms.spell(each), isFormat).filter((found) =>
      /^[%$-]/.test(found),
    );
    return [ordered, all.sort(), spelt.sort(), each.match(/\n/g)].join(' ').trim();
  };
  const wanted = signature(text);
  for (const hold of HOLDS) {
    // A word that the rules drop at an edge leaves its space behind.
    const words = translateSentence(partsOf(text, atoms, hold), filter).text.trim();
    const translated = text.replace(text.trim(), () => words);
    if (signature(translated) === wanted && words !== '') return translated;
  }
  // The rules may drop a lone word, such as "do".
  if (atomsIn(text).length === 0 && !text.includes('\n')) return text;
  throw new Untranslatable('its placeholders could not be kept');
}

/** The rules may capitalise a word, or lower it, as they move others. */
function withFirstLetterOf(source: string, translated: string): string {
  if (!/^\s*\p{L}\p{Ll}/u.test(source) || !/^\s*\p{L}[\p{Ll}\s']/u.test(translated))
    return translated;
  const isLower = /^\s*\p{Ll}/u.test(source);
  const [word] = /\p{L}+/u.exec(translated) ?? [''];
  if (isLower && source.includes(word)) return translated;
  return translated.replace(/\p{L}/u, (letter) =>
    isLower ? letter.toLowerCase() : letter.toUpperCase(),
  );
}

function translatePlain(
  text: string,
  atoms: Atoms,
  filter: ParagraphFilter,
  syntax: MessageSyntax,
): string {
  if (syntax.hasPlaceholders === false) return translateClause(text, atoms, filter, syntax);
  const guarded = protectPlaceholders(text, atoms, syntax.isFormat ?? false);
  const label = withoutAccelerator(guarded);
  const quoted = bindQuotes(label?.text ?? guarded, atoms, syntax.doublesApostrophes ?? false);
  const clauses = quoted.split(GAP).map((clause, index) => {
    if (index % 2 === 1 || !/\p{L}/u.test(clause)) return clause;
    return withFirstLetterOf(clause, translateClause(clause, atoms, filter, syntax));
  });
  const translated = clauses.join('');
  return label?.restore(translated) ?? translated;
}

/** Takes and gives a message with atoms. Throws `Untranslatable` rather than damage it. */
export function translateMessage(
  message: string,
  atoms: Atoms,
  filter: ParagraphFilter,
  syntax: MessageSyntax = {},
): string {
  const isIcu = syntax.hasPlaceholders !== false && hasChoice(message);
  const doubles = syntax.doublesApostrophes || (isIcu && message.includes("''"));
  const translateOne = (text: string): string => {
    if (doubles) {
      const plain = text.replace(/''|'[^']*'/g, (quoted) =>
        quoted === "''" ? "'" : atoms.add({ word: quoted, like: 'unknown', isText: true }),
      );
      return translatePlain(plain, atoms, filter, {
        ...syntax,
        doublesApostrophes: true,
      }).replaceAll("'", "''");
    }
    const translated = translatePlain(text, atoms, filter, syntax);
    // In ICU, an apostrophe before a brace would quote it.
    return isIcu ? translated.replace(/'(?=[\ue000-\uf8ff]|$)/g, "''") : translated;
  };
  return new ChoiceTranslator(atoms, translateOne).translate(
    isIcu ? protectChoices(message, atoms) : message,
  );
}
