import type { Tables } from '../../tables.js';
import { categoryOf, type Category } from '../categories.js';
import type { Language } from '../language.js';
import type { WordFinder } from '../word-finder.js';
import { GUESSED, startsWithCapital, withCaseOf, type Analysis, type Word } from '../word.js';
import { CandidateFinder, type Candidate } from './candidates.js';
import { Costs, type SpellerModel } from './model.js';
import { Spellings } from './spellings.js';
import { WordGraph } from './word-graph.js';

const MOST_SUGGESTIONS = 8;
/** The readings of so many candidates go on into the cascade. */
const MOST_PROJECTED = 3;
/** An unknown word that opens a sentence is a name, unless a common word is as near as this. */
const NAME_COST = 9;
const SHORTEST_DOUBTED_NAME = 4;

function categoriesOf(analyses: readonly Analysis[]): Category[] {
  return [...new Set(analyses.map(({ tags }) => categoryOf(tags)))];
}

function categoriesAt(word: Word | undefined): Category[] {
  if (word === undefined) return ['punctuation'];
  return word.kind === 'unknown' ? [] : categoriesOf(word.analyses);
}

/** Whether a capital may be there only because the word opens its sentence. */
function mayBeCommon(words: readonly Word[], index: number): boolean {
  const { form, analyses } = words[index];
  return (
    analyses[0].tags.includes(GUESSED) &&
    form.length >= SHORTEST_DOUBTED_NAME &&
    /^\p{Lu}[\p{Ll}·]+$/u.test(form) &&
    words.slice(0, index).every(({ kind }) => kind === 'punctuation') &&
    !startsWithCapital(words[index + 1]?.form ?? '')
  );
}

export class Speller {
  private readonly costs: Costs;
  private readonly candidates: CandidateFinder;

  constructor(tables: Tables, dictionary: WordFinder, language: Language) {
    this.costs = new Costs(JSON.parse(tables.text('spellerModel')) as SpellerModel);
    this.candidates = new CandidateFinder(
      new WordGraph(tables),
      dictionary,
      this.costs,
      new Spellings(language),
    );
  }

  /** The sentence, with suggestions and their readings on its misspelt words. */
  correct(words: readonly Word[]): Word[] {
    return words.map((word, index) => {
      if (word.kind !== 'unknown' && !mayBeCommon(words, index)) return word;
      const ranked = this.rank(word, words[index - 1], words[index + 1]);
      const isNear = ({ form, editCost }: Candidate): boolean =>
        editCost <= NAME_COST && !startsWithCapital(form) && !form.includes(' ');
      if (word.kind === 'name' && !ranked.some(isNear)) return word;
      const projected = ranked
        .slice(0, MOST_PROJECTED)
        .flatMap(({ readings }) => readings.map((parts) => parts[parts.length - 1]))
        .map(({ lemma, tags }) => ({ lemma, tags: [...tags, GUESSED] }));
      const suggestions = ranked
        .map(({ form, cost }) => ({ form: withCaseOf(word.form, form), cost }))
        .filter(({ form }, rank, all) => all.findIndex((each) => each.form === form) === rank);
      return {
        ...word,
        kind: 'unknown',
        analyses: projected.length > 0 ? projected : word.analyses,
        suggestions: suggestions.slice(0, MOST_SUGGESTIONS),
      };
    });
  }

  private rank(word: Word, previous: Word | undefined, next: Word | undefined): Candidate[] {
    const [before, after] = [categoriesAt(previous), categoriesAt(next)];
    const inContext = (candidate: Candidate): Candidate => {
      const opening = categoriesOf(candidate.readings.map((parts) => parts[0]));
      const closing = categoriesOf(candidate.readings.map((parts) => parts[parts.length - 1]));
      const fit =
        this.costs.ofNeighbours(before, opening) + this.costs.ofNeighbours(closing, after);
      return { ...candidate, cost: candidate.cost + fit };
    };
    const candidates = this.candidates.of(word.form.toLowerCase());
    return candidates.map(inContext).sort((one, other) => one.cost - other.cost);
  }
}
