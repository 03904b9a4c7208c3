// Protected text goes through the stages as a word that stands in for it, and is put back after.

import { isWordCharacterAt } from '../../text/letters.js';
import {
  inPlace,
  withSources,
  type Piece,
  type TranslatedPiece,
  type WordClass,
} from './pieces.js';

/**
 * Rules pass over a word that they do not know, so a name must be one that dictionaries have. These
 * are spelled alike in most languages, and take neither an article nor the "personal a" of people.
 */
const NAMES = ['Madrid', 'Toronto', 'Boston', 'Denver', 'Dallas', 'Houston', 'Dakar'];
const NUMBERS = ['738', '649', '527', '863', '479', '956', '384'];
const NONCE_WORDS = [...'bcdfghjklmnprstv'].map((letter) => `zqx${letter}q`);
const POOLS: Record<WordClass, string[]> = { name: NAMES, number: NUMBERS, unknown: NONCE_WORDS };

/** Any of them, with the mark that the stages may have put before it. */
export const STAND_IN = new RegExp(`[*#@]?(${Object.values(POOLS).flat().join('|')})`, 'gi');

/** The text's own `#` before a stand-in could not be told from a mark that the stages put there. */
const ENDS_IN_MARK = /[*#@]$/;
const CLITIC = /^['’]\p{L}/u;

function touchesWord(before: string, after: string): boolean {
  return isWordCharacterAt(before, before.length - 1) || isWordCharacterAt(after, 0);
}

/** What touches a letter or a digit is no word of its own, and so stays a blank. */
export function classBetween(
  before: string,
  like: WordClass,
  after: string,
): WordClass | undefined {
  if (touchesWord(before, after) || ENDS_IN_MARK.test(before.slice(-1))) return undefined;
  return /^['’]/.test(after) && CLITIC.test(after) ? 'name' : like;
}

/** Hands out, in turn, the stand-ins that some prose does not use itself. */
export function freeStandIns(prose: string): (like: WordClass) => string {
  const taken = prose.search(STAND_IN) < 0 ? undefined : prose.toLowerCase();
  const used = { name: 0, number: 0, unknown: 0 };
  return (like) => {
    const pool = POOLS[like];
    const free = taken ? pool.filter((word) => !taken.includes(word.toLowerCase())) : pool;
    return free[used[like]++ % free.length] ?? pool[0];
  };
}

export function isStandIn(word: string): boolean {
  return NAMES.includes(word) || NUMBERS.includes(word) || NONCE_WORDS.includes(word);
}

/** Protected pieces with at most a space between them, which are one word. */
interface Group {
  readonly start: number;
  readonly end: number;
  readonly like: WordClass;
}

/** The text that touches the piece at `index` on one side. */
function textBeside(pieces: readonly Piece[], index: number, step: 1 | -1): string {
  do index += step;
  while (pieces[index]?.kind === 'mark');
  return pieces[index]?.kind === 'text' ? pieces[index].text : '';
}

function isSpace(piece: Piece | undefined): boolean {
  return piece?.kind === 'text' && /^\s+$/.test(piece.text);
}

function groupsIn(pieces: readonly Piece[]): Group[] {
  const groups: Group[] = [];
  for (let start = 0; start < pieces.length; start++) {
    const { like } = pieces[start];
    if (like === undefined) continue;
    let end = start + 1;
    while (pieces[end]?.like || (isSpace(pieces[end]) && pieces[end + 1]?.like)) end++;
    const seen = classBetween(textBeside(pieces, start, -1), like, textBeside(pieces, end - 1, 1));
    if (seen !== undefined) groups.push({ start, end, like: seen });
    start = end - 1;
  }
  return groups;
}

/** One choice of stand-ins for the protected words of a paragraph. */
export class StandIns {
  /** The paragraph, with text in place of each protected word. */
  readonly pieces: Piece[] = [];
  /** For each stand-in in lower case, the words that it stands for, in order. */
  private readonly words = new Map<string, Piece[][]>();

  /** The choices that are worth trying, the best first. There is none without protected words. */
  static *choices(pieces: readonly Piece[]): Generator<StandIns> {
    const groups = groupsIn(pieces);
    if (groups.length === 0) return;
    yield new StandIns(pieces, groups);
    if (groups.every(({ like }) => like === 'unknown')) return;
    yield new StandIns(
      pieces,
      groups.map((group) => ({ ...group, like: 'unknown' })),
    );
  }

  private constructor(originals: readonly Piece[], groups: readonly Group[]) {
    const texts = originals.map(({ kind, text }) => (kind === 'text' ? text : ''));
    const nextStandIn = freeStandIns(texts.join(' '));
    let next = 0;
    for (const { start, end, like } of groups) {
      const text = nextStandIn(like);
      const [key, word] = [text.toLowerCase(), originals.slice(start, end)];
      if (this.words.get(key)?.push(word) === undefined) this.words.set(key, [word]);
      while (next < start) this.pieces.push(originals[next++]);
      this.pieces.push({ kind: 'text', text, span: word[0].span });
      next = end;
    }
    while (next < originals.length) this.pieces.push(originals[next++]);
  }

  /** Puts the protected words back. Undefined if the rules lost, doubled or inflected a stand-in. */
  restore(translated: readonly TranslatedPiece[]): TranslatedPiece[] | undefined {
    const standIn = new RegExp(`[*#@]?(${[...this.words.keys()].join('|')})`, 'i');
    const restored: TranslatedPiece[] = [];
    for (const piece of translated) {
      if (piece.kind !== 'text') {
        restored.push(piece);
        continue;
      }
      const parts = piece.text.split(standIn);
      for (let index = 0; index < parts.length; index++) {
        const text = parts[index];
        if (index % 2 === 0) {
          if (text !== '') restored.push(withSources(piece, piece.sources, text));
          continue;
        }
        const word = this.words.get(text.toLowerCase())?.shift();
        if (word === undefined || touchesWord(parts[index - 1], parts[index + 1])) return undefined;
        restored.push(...word.map(inPlace));
      }
    }
    return [...this.words.values()].every((left) => left.length === 0) ? restored : undefined;
  }
}
