/**
 * Chooses the tags of a bilingual entry. Pairs differ in how they mark a change of gender or
 * number, so a new word follows the words that the pair links already.
 */
import type { Entry } from '../../../formalisms/shared/lexicon/model.js';
import type { OpenDictionary } from './dictionaries.js';
import { tagsIn, type Outline, type SideName } from '../../shared/words/outline.js';
import type { Link } from '../../shared/words/spell.js';

/** A word in its own language's dictionary. */
export interface Partner {
  readonly word: Outline;
  readonly dictionary: OpenDictionary;
}

type Partners = Readonly<Record<SideName, Partner>>;

function linkOf({ parts, attributes }: Entry): Link | undefined {
  const [pair, use, ...more] = parts;
  if (pair.kind !== 'pair' || more.length > 0 || (use && use.kind !== 'paradigm')) return undefined;
  const [left, right] = [pair.left, pair.right].map(tagsIn);
  if (left.length === 0 || right.length === 0) return undefined;
  return { restriction: attributes.r, left, right, paradigm: use?.name };
}

/** Whether `other` has the same fixed tags in the partner's language, and no namesake without. */
function isAlike(other: Outline, { word, dictionary }: Partner): boolean {
  if (other.tags[0] !== word.tags[0]) return false;
  const namesakes = dictionary.headwords.on('right').find(other, other.tags[0]);
  return namesakes.length > 0 && namesakes.every(({ tags }) => tags.join() === word.tags.join());
}

/** The entries of each two lemmas that are like the partners. */
function precedents(partners: Partners, { headwords }: OpenDictionary): Entry[][] {
  const groups = new Map<string, Entry[]>();
  for (const left of headwords.on('left').words) {
    const right = headwords.on('right').of(left.entry);
    if (!right || !isAlike(left, partners.left) || !isAlike(right, partners.right)) continue;
    const key = [left.head, left.tail, right.head, right.tail].join('\0');
    groups.set(key, [...(groups.get(key) ?? []), left.entry]);
  }
  return [...groups.values()];
}

function goesBothWays(links: readonly Link[]): boolean {
  return ['LR', 'RL'].every((way) => links.some(({ restriction = way }) => restriction === way));
}

/** What follows the entry's tags is carried over, so both sides must stop at the same place. */
function plainLink({ left, right }: Partners): Link {
  const length = Math.min(left.word.tags.length, right.word.tags.length);
  return { left: left.word.tags.slice(0, length), right: right.word.tags.slice(0, length) };
}

/** The entries, less their lemmas, that join two words in both directions. */
export function linksBetween(partners: Partners, bilingual: OpenDictionary): Link[] {
  const counts = new Map<string, { links: Link[]; count: number }>();
  for (const entries of precedents(partners, bilingual)) {
    const links = entries.flatMap((entry) => linkOf(entry) ?? []);
    if (links.length < entries.length || !goesBothWays(links)) continue;
    const key = JSON.stringify(links);
    counts.set(key, { links, count: (counts.get(key)?.count ?? 0) + 1 });
  }
  const commonest = [...counts.values()].sort((one, other) => other.count - one.count).at(0);
  return commonest?.links ?? [plainLink(partners)];
}
