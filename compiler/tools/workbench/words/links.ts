/**
 * Chooses the tags of a bilingual entry. Pairs differ in how they mark a change of gender or
 * number, so a new word follows the words that the pair links already.
 */
import type { Entry } from '../../../formalisms/shared/lexicon/model.js';
import { deriveLinks, UNDECIDED, type Inflected } from './derived-links.js';
import type { ChosenWord } from './lemma-choices.js';
import type { OpenDictionary } from './dictionaries.js';
import { tagsIn, type Outline, type SideName } from '../../shared/words/outline.js';
import type { Link } from '../../shared/words/spell.js';

const MOST_PRECEDENTS = 4;
const MOST_DERIVED_FORMS = 16;

/** A word in its own language's dictionary. */
export interface Partner {
  readonly word: ChosenWord;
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

/** The ways in which the pair links words like these, the commonest first. */
function usualLinks(partners: Partners, bilingual: OpenDictionary): Link[][] {
  const counts = new Map<string, { links: Link[]; count: number }>();
  for (const entries of precedents(partners, bilingual)) {
    const links = entries.flatMap((entry) => linkOf(entry) ?? []);
    if (links.length < entries.length || !goesBothWays(links)) continue;
    const key = JSON.stringify(links);
    counts.set(key, { links, count: (counts.get(key)?.count ?? 0) + 1 });
  }
  return [...counts.values()]
    .sort((one, other) => other.count - one.count)
    .map(({ links }) => links);
}

function inflectedOf({ word, dictionary }: Partner): Inflected {
  const namesakes = dictionary.headwords.on('right').find(word, word.tags[0]);
  const forks = namesakes.map(({ tags }) =>
    word.tags.findIndex((tag, index) => tag !== (tags[index] ?? tag)),
  );
  const forms = [...new Set(word.forms.map(({ tags }) => tags))].map((tags) => tags.split('.'));
  return { forms, leastTags: 1 + Math.max(0, ...forks) };
}

/** Sets of entries, less their lemmas, that may join two words in both directions. The likeliest is first. */
export function linksBetween(partners: Partners, bilingual: OpenDictionary): Link[][] {
  const [left, right] = [partners.left, partners.right].map(inflectedOf);
  const sparesNamesakes = (links: readonly Link[]): boolean =>
    links.every(
      (link) => link.left.length >= left.leastTags && link.right.length >= right.leastTags,
    );
  const [commonest, ...rarer] = usualLinks(partners, bilingual)
    .filter(sparesNamesakes)
    .slice(0, MOST_PRECEDENTS);
  const plain = [plainLink(partners)];
  const declared = bilingual.model.tags
    .map(({ name }) => name)
    .filter((name) => UNDECIDED.has(name));
  // A tense that the other language lacks is a matter for rules, and not for an entry.
  const isSmall = Math.max(left.forms.length, right.forms.length) <= MOST_DERIVED_FORMS;
  const derived = isSmall
    ? [declared, []].map((undecided) => deriveLinks(left, right, undecided))
    : [];
  // A rare precedent may give no mark and yet be wrong, as by making every form plural.
  const all = [
    ...(commonest ? [commonest] : []),
    ...[plain].filter(sparesNamesakes),
    ...derived,
    ...rarer,
    plain,
  ];
  return [...new Map(all.map((links) => [JSON.stringify(links), links])).values()];
}
