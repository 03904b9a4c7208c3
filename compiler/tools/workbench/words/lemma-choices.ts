/** One language's half of a new word. */
import type { Choice, InflectedForm, LemmaDraft } from '../../../../runtime/workbench/protocol.js';
import type { LemmaProposal } from '../../../../runtime/workbench/protocol.js';
import { expandDictionary } from '../../../formalisms/shared/lexicon/expand.js';
import { paradigmUses, type Entry } from '../../../formalisms/shared/lexicon/model.js';
import { lineOf } from '../../../core/source/source-file.js';
import { selectionOf } from '../../shared/mode-dictionaries.js';
import { SourceLookUp } from '../../shared/words/look-up.js';
import { narrowedTo } from '../../shared/words/narrow.js';
import { isInUse, type OpenDictionary } from './dictionaries.js';
import type { Headword, Headwords } from '../../shared/words/headwords.js';
import {
  categoriesOf,
  inflectionsIn,
  likeliestCategory,
  nameOf,
  rank,
} from '../../shared/words/inflections.js';
import type { Inflection, RankedInflection } from '../../shared/words/inflections.js';
import { tagsOfForm, type Lemma, type Outline } from '../../shared/words/outline.js';
import { monolingualEntry } from '../../shared/words/spell.js';
import { guessHeadWords, guessLemma, hasForm } from './guesses.js';
import { parseEntries } from './validate.js';

const MOST_CHOICES = 20;
const MOST_FORMS = 80;
const MOST_EXAMPLES = 3;

interface Candidate extends Omit<Choice, 'forms'> {
  readonly entry: Entry;
  /** Absent when the dictionary has the entry. */
  readonly inflection?: Inflection;
}

export type ChosenWord = Outline & Pick<Candidate, 'inflection'> & Pick<Choice, 'forms'>;

export interface SettledLemma {
  readonly proposal: LemmaProposal;
  /** Absent while the lemma is empty, or nothing fits it. */
  readonly word?: ChosenWord;
}

function existing({ entry, tags }: Headword): Candidate {
  const name = nameOf({ paradigm: paradigmUses(entry).at(-1)?.name, tags });
  const reason = `${name}, line ${lineOf(entry)}`;
  return { id: name, label: 'The existing entry', reason, entry, tags };
}

function reasonFor({ shared, alike }: RankedInflection): string {
  if (alike.length === 0) return 'no word uses it yet';
  const examples = [...new Set(alike)].slice(0, MOST_EXAMPLES).join(', ');
  return `${shared && `-${shared} `}like ${examples}`;
}

function fresh(lemma: Lemma, inflection: RankedInflection, path: string): Candidate {
  const [entry] = parseEntries(monolingualEntry(lemma, inflection), path);
  const id = nameOf(inflection);
  return { id, label: id, reason: reasonFor(inflection), entry, tags: inflection.tags, inflection };
}

/** Less the forms with clitics, and the spellings that are read but never written. */
function withForms(candidates: readonly Candidate[], open: OpenDictionary): Choice[] {
  const forms = new Map<Entry, InflectedForm[]>(candidates.map(({ entry }) => [entry, []]));
  const dictionary = narrowedTo([...forms.keys()], open.model);
  const filter = open.resource.source.variants;
  const variants = { ...open.resource.variants, ...(filter && { v: filter, alt: filter }) };
  for (const { left, right, direction, entry } of expandDictionary(dictionary, { variants })) {
    const list = forms.get(entry) ?? [];
    const isSpare = direction === 'lr' && entry.attributes.r !== 'LR';
    if (isSpare || list.length === MOST_FORMS || right.includes('>+')) continue;
    const tags = tagsOfForm(right).join('.');
    list.push({ surface: left.replace(/\\(.)|~/g, '$1'), tags });
  }
  return candidates.map(({ id, label, tags, reason, entry }) => {
    return { id, label, tags, reason, forms: forms.get(entry) ?? [] };
  });
}

function split(text: string, headWords: number): Lemma {
  const head = text.split(' ').slice(0, headWords).join(' ');
  return { head, tail: text.slice(head.length) };
}

/** What is worked out once for each version of a dictionary. */
interface Survey {
  readonly inflections: readonly Inflection[];
  readonly categories: readonly string[];
  readonly analyser: SourceLookUp;
}

const surveys = new WeakMap<Headwords, Survey>();

function surveyOf(open: OpenDictionary): Survey {
  let survey = surveys.get(open.headwords);
  if (survey === undefined) {
    const inflections = inflectionsIn(open);
    const analyser = new SourceLookUp(open.model, {
      ...selectionOf(open.resource),
      direction: 'lr',
    });
    surveys.set(
      open.headwords,
      (survey = { inflections, categories: categoriesOf(inflections), analyser }),
    );
  }
  return survey;
}

/** The entries that the lemma has come first, and stand for their paradigms. */
function candidatesFor(
  lemma: Lemma,
  known: readonly Headword[],
  ranked: readonly RankedInflection[],
  { choice }: LemmaDraft,
  path: string,
): Candidate[] {
  const offered = ranked.filter((each, index) => index < MOST_CHOICES || nameOf(each) === choice);
  return [
    ...known.filter(({ head }) => head === lemma.head).map(existing),
    ...offered.map((inflection) => fresh(lemma, inflection, path)),
  ].filter(({ id }, index, all) => all.findIndex((each) => each.id === id) === index);
}

function withGuessedLemma(draft: LemmaDraft, { inflections, analyser }: Survey): LemmaDraft {
  if (draft.lemma !== '' || !draft.form) return draft;
  const possible = inflections.filter(({ tags }) => tags[0] === (draft.category ?? tags[0]));
  const { lemma = draft.form, category } = guessLemma(draft.form, possible, analyser) ?? {};
  return { ...draft, lemma, category };
}

/** Fills in what the draft leaves open. `usual` is the other language's part of speech. */
export function settleLemma(given: LemmaDraft, open: OpenDictionary, usual?: string): SettledLemma {
  const survey = surveyOf(open);
  const { inflections, categories, analyser } = survey;
  const draft = withGuessedLemma(given, survey);
  const { form } = draft;
  const list = open.headwords.on('right');
  const whole = { head: draft.lemma, tail: '' };
  const words = draft.lemma.split(' ');
  const possibleFor = (lemma: Lemma): Inflection[] =>
    inflections.filter(
      (each) => lemma.head !== '' && (!form || hasForm(lemma, each, form, analyser)),
    );
  const headWordsAs = (category?: string): number =>
    Math.min(draft.headWords ?? guessHeadWords(words, category, analyser), words.length);
  const guessed = split(draft.lemma, headWordsAs());
  const category =
    [draft.category, usual].find((each) => each !== undefined && categories.includes(each)) ??
    categories.find((each) => list.find(whole, each).length > 0) ??
    likeliestCategory(guessed.head, possibleFor(guessed)) ??
    '';
  const known = list.find(whole, category).filter(({ entry }) => isInUse(entry, open));
  const isSettled = draft.headWords === undefined && known.length > 0;
  const headWords = isSettled ? known[0].head.split(' ').length : headWordsAs(category);
  const lemma = split(draft.lemma, headWords);

  const withForm = form
    ? known.filter(({ entry }) => analyser.whole(form).some((each) => each.entry === entry))
    : known;
  const ranked = rank(
    lemma.head,
    possibleFor(lemma).filter(({ tags }) => tags[0] === category),
  );
  const candidates = candidatesFor(lemma, withForm, ranked, draft, open.path);
  const choices = withForms(candidates, open).filter(({ forms }) => forms.length > 0);
  const choice = choices.find(({ id }) => id === draft.choice) ?? choices.at(0);
  const chosen = candidates.find(({ id }) => id === choice?.id);
  return {
    proposal: {
      draft: { lemma: draft.lemma, headWords, category, choice: chosen?.id ?? '', form },
      categories,
      choices,
    },
    word: choice &&
      chosen && { ...lemma, tags: chosen.tags, inflection: chosen.inflection, forms: choice.forms },
  };
}
