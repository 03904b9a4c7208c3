// Translates one message, with all that a program has put into it.

import type { ParagraphFilter } from '../format/paragraph/translate.js';
import { translateSentence, type SentencePart } from '../format/sentence.js';
import { hasLetter } from '../text/letters.js';
import { withoutAccelerator } from './accelerator.js';
import { ATOM, Untranslatable, type Atoms } from './atoms.js';
import { ChoiceTranslator } from './choices.js';
import { hasChoice, protectChoices } from './icu.js';
import { isDatePattern, placeholdersIn, protectPlaceholders } from './placeholders.js';
import { translatePlainClause } from './plain-clause.js';
import { polish } from './polish.js';
import { bindQuotes } from './quotes.js';

/** A line end or a column's gap ends a sentence, unless the sentence is only wrapped there. */
const GAP = /((?<![\p{L},])\n\s*|\n(?![ \t]*\p{Ll})\s*|(?<!\s)[ \t]*\t[ \t]*|(?<![\s.]) {2,})/u;

const PROSE = /[^\n\ue000-\uf8ff]+/g;
/** A sign that starts a placeholder, or an atom that touches more than the end of a phrase. */
const MAY_FUSE = /[%$]|(?<![a-z])-|\S[\ue000-\uf8ff]|[\ue000-\uf8ff](?![:,.]?(?:\s|$))/;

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

/** What a translation must have in common with its source. */
function signatureOf(text: string, atoms: Atoms): string {
  const all = text.match(ATOM) ?? [];
  const ordered = all.filter((character) => atoms.get(character).isOrdered);
  return `${ordered.join('')} ${all.sort().join('')} ${text.split('\n').length}`;
}

function isSound(source: string, translated: string, atoms: Atoms, isFormat: boolean): boolean {
  const isInOrder = source.replace(PROSE, '') === translated.replace(PROSE, '');
  if (!isInOrder && signatureOf(source, atoms) !== signatureOf(translated, atoms)) return false;
  // A word that moves up to a percent sign, a placeholder or an option may become part of it.
  if (!MAY_FUSE.test(source) && !MAY_FUSE.test(translated)) return true;
  const spelt = (text: string): string[] =>
    placeholdersIn(atoms.spell(text), isFormat).filter((found) => /^[%$-]/.test(found));
  const wanted = spelt(source);
  // A hyphen that the rules part from its word only looks like an option.
  const found = spelt(translated).filter((each) => each[0] !== '-' || wanted.includes(each));
  return wanted.sort().join() === found.sort().join();
}

function translateClause(
  text: string,
  atoms: Atoms,
  filter: ParagraphFilter,
  syntax: MessageSyntax,
): string {
  if (!hasLetter(text)) return text;
  const source = text.trim();
  const start = text.indexOf(source);
  for (const hold of HOLDS) {
    const plain = hold === 'as words' ? translatePlainClause(source, atoms, filter) : undefined;
    // A word that the rules drop at an edge leaves its space behind.
    const drafted = (plain ?? translateSentence(partsOf(source, atoms, hold), filter).text).trim();
    const words = polish(source, drafted);
    if (words !== '' && isSound(source, words, atoms, syntax.isFormat ?? false))
      return text.slice(0, start) + words + text.slice(start + source.length);
    if (source.search(ATOM) < 0) break;
  }
  // An elision, as in "l'usuari", may swallow the line end between two words.
  if (source.includes('\n'))
    return text
      .split('\n')
      .map((line) => translateClause(line, atoms, filter, syntax))
      .join('\n');
  // The rules may drop a lone word, such as "do".
  if (text.search(ATOM) < 0) return text;
  throw new Untranslatable('its placeholders could not be kept');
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
  const clauses = /[\n\t]| {2}/.test(quoted) ? quoted.split(GAP) : [quoted];
  const translated = clauses
    .map((clause) => translateClause(clause, atoms, filter, syntax))
    .join('');
  return label?.restore(translated) ?? translated;
}

/** Takes and gives a message with atoms. Throws `Untranslatable` rather than damage it. */
export function translateMessage(
  message: string,
  atoms: Atoms,
  filter: ParagraphFilter,
  syntax: MessageSyntax = {},
): string {
  if (isDatePattern(message)) return message;
  const isIcu = syntax.hasPlaceholders !== false && hasChoice(message);
  const doubles = syntax.doublesApostrophes || (isIcu && message.includes("''"));
  if (!isIcu && !doubles && !atoms.hasChoices)
    return translatePlain(message, atoms, filter, syntax);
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
