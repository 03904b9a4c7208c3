/** The ways in which a lemma could inflect, the likeliest first. */
import { isDeepStrictEqual } from 'node:util';
import { paradigmUses, type Dictionary } from '../../../formalisms/shared/lexicon/model.js';
import type { Headword, Headwords } from './headwords.js';
import { likelihoods } from './likelihood.js';
import { spellTags } from './outline.js';

/** For each letter of a paradigm's own ending: it was written for words that end so. */
const ENDING_BONUS = 0.2;
const KNOWN_BONUS = 100;

/** A paradigm, or with none, the tags of words that have a single form. */
export interface Inflection {
  readonly paradigm?: string;
  /** What the paradigm adds to a stem, to make the lemma. */
  readonly ending: string;
  /** Those that all forms share. */
  readonly tags: readonly string[];
  /** The lemmas that inflect so. */
  readonly examples: string[];
}

export interface RankedInflection extends Inflection {
  /** The longest ending that the lemma shares with any example. */
  readonly shared: string;
  /** The examples that have that ending. */
  readonly alike: readonly string[];
}

export function nameOf({ paradigm, tags }: Pick<Inflection, 'paradigm' | 'tags'>): string {
  return paradigm ?? `invariable ${spellTags(tags)}`;
}

function isSingleForm({ entry: { parts } }: Headword): boolean {
  return parts.every(
    (part) =>
      part.kind === 'pair' &&
      part.right.every((token) => typeof token === 'string' || token.name !== 'j'),
  );
}

/** A stem as the lemma has it, and one paradigm with no arguments. Others help irregular words. */
function isRegular({ entry }: Headword): boolean {
  const uses = paradigmUses(entry);
  const [stem] = entry.parts;
  return (
    uses.length === 1 &&
    uses[0].arguments === undefined &&
    (stem.kind !== 'pair' || isDeepStrictEqual(stem.left, stem.right))
  );
}

/** The paradigms that words use or that are named as for words, and the tags of words with none. */
export function inflectionsIn({
  model,
  headwords,
}: {
  model: Dictionary;
  headwords: Headwords;
}): Inflection[] {
  const { words, outliner } = headwords.on('right');
  const found = new Map<string, Inflection>();
  const add = (inflection: Omit<Inflection, 'examples'>, ...examples: string[]): void => {
    const name = nameOf(inflection);
    if (!found.has(name)) found.set(name, { ...inflection, examples: [] });
    found.get(name)?.examples.push(...examples);
  };
  const addParadigm = (paradigm: string, ...examples: string[]): void => {
    const { head: ending, tags } = outliner.ofParadigm(paradigm);
    if (tags.length > 0) add({ paradigm, ending, tags }, ...examples);
  };
  const used = new Set<string>();
  for (const word of words) {
    const use = paradigmUses(word.entry).at(-1);
    if (use !== undefined) used.add(use.name);
    if (use === undefined && isSingleForm(word)) add({ ending: '', tags: word.tags }, word.head);
    else if (use !== undefined && isRegular(word)) addParadigm(use.name, word.head);
  }
  for (const { name } of model.paradigms) {
    if (name.includes('__') && !used.has(name)) addParadigm(name);
  }
  return [...found.values()];
}

/** The parts of speech, the commonest first. */
export function categoriesOf(inflections: readonly Inflection[]): string[] {
  const counts = new Map<string, number>();
  for (const { tags, examples } of inflections) {
    counts.set(tags[0], (counts.get(tags[0]) ?? 0) + examples.length);
  }
  return [...counts].sort(([, one], [, other]) => other - one).map(([category]) => category);
}

function sharedLength(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one.at(-1 - length) === other.at(-1 - length)) length++;
  return length;
}

function compareWith(head: string, inflection: Inflection): RankedInflection {
  const { examples, ending } = inflection;
  const length = examples.reduce(
    (longest, example) => Math.max(longest, sharedLength(head, example)),
    ending.length,
  );
  const shared = head.slice(head.length - length);
  return { ...inflection, shared, alike: examples.filter((each) => each.endsWith(shared)) };
}

/** An inflection that the very word has, as the head of a multiword may, comes first. */
export function rank(head: string, inflections: readonly Inflection[]): RankedInflection[] {
  const fitting = inflections.filter(({ ending }) => head.endsWith(ending));
  const chances = likelihoods(head, fitting);
  return fitting
    .map((inflection, index) => {
      const { ending, examples } = inflection;
      const score = chances[index] * (1 + ENDING_BONUS * ending.length);
      return { inflection, score: examples.includes(head) ? score + KNOWN_BONUS : score };
    })
    .sort((one, other) => other.score - one.score)
    .map(({ inflection }) => compareWith(head, inflection));
}

/** The part of speech of a word that the dictionary has, or else the one that its ending suggests. */
export function likeliestCategory(
  head: string,
  inflections: readonly Inflection[],
): string | undefined {
  const fitting = inflections.filter(({ ending }) => head.endsWith(ending));
  const sums = new Map<string, number>();
  likelihoods(head, fitting).forEach((chance, index) => {
    const { tags, examples } = fitting[index];
    sums.set(
      tags[0],
      (sums.get(tags[0]) ?? 0) + chance + (examples.includes(head) ? KNOWN_BONUS : 0),
    );
  });
  return [...sums].sort(([, one], [, other]) => other - one).at(0)?.[0];
}
