/** One language's half of a new word. */
import type { Choice, InflectedForm, LemmaDraft } from '../../../../runtime/workbench/protocol.js';
import type { LemmaProposal } from '../../../../runtime/workbench/protocol.js';
import { expandDictionary } from '../../../formalisms/shared/lexicon/expand.js';
import { paradigmUses, type Entry } from '../../../formalisms/shared/lexicon/model.js';
import { lineOf } from '../../../core/source/source-file.js';
import { narrowedTo } from '../../shared/words/narrow.js';
import { isInUse, type OpenDictionary } from './dictionaries.js';
import type { Headword } from '../../shared/words/headwords.js';
import { categoriesOf, inflectionsIn, nameOf, rank } from '../../shared/words/inflections.js';
import type { Inflection, RankedInflection } from '../../shared/words/inflections.js';
import type { Lemma, Outline } from '../../shared/words/outline.js';
import { monolingualEntry } from '../../shared/words/spell.js';
import { parseEntries } from './validate.js';

const MOST_CHOICES = 20;
const MOST_FORMS = 80;
const MOST_EXAMPLES = 3;
const VERB = /^v/;

interface Candidate extends Omit<Choice, 'forms'> {
  readonly entry: Entry;
  /** Absent when the dictionary has the entry. */
  readonly inflection?: Inflection;
}

export interface SettledLemma {
  readonly proposal: LemmaProposal;
  /** Absent while the lemma is empty, or nothing fits it. */
  readonly word?: Outline & Pick<Candidate, 'inflection'>;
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
    const tags = [...right.matchAll(/(?<!\\)<([^<>]+)>/g)].map(([, tag]) => tag).join('.');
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

/** The entries that the lemma has come first, and stand for their paradigms. */
function candidatesFor(
  lemma: Lemma,
  known: readonly Headword[],
  inflections: readonly Inflection[],
  path: string,
): Candidate[] {
  const ranked = lemma.head === '' ? [] : rank(lemma.head, inflections);
  return [
    ...known.filter(({ head }) => head === lemma.head).map(existing),
    ...ranked.slice(0, MOST_CHOICES).map((inflection) => fresh(lemma, inflection, path)),
  ].filter(({ id }, index, all) => all.findIndex((each) => each.id === id) === index);
}

/** Fills in what the draft leaves open. `usual` is the other language's part of speech. */
export function settleLemma(draft: LemmaDraft, open: OpenDictionary, usual?: string): SettledLemma {
  const inflections = inflectionsIn(open);
  const categories = categoriesOf(inflections);
  const list = open.headwords.on('right');
  const whole = { head: draft.lemma, tail: '' };
  const category =
    [draft.category, usual].find((each) => each !== undefined && categories.includes(each)) ??
    categories.find((each) => list.find(whole, each).length > 0) ??
    rank(draft.lemma, inflections).at(0)?.tags[0] ??
    '';
  const known = list.find(whole, category).filter(({ entry }) => isInUse(entry, open));
  const wordCount = draft.lemma.split(' ').length;
  const usualHead = known.at(0)?.head.split(' ').length ?? (VERB.test(category) ? 1 : wordCount);
  const headWords = Math.min(draft.headWords ?? usualHead, wordCount);
  const lemma = split(draft.lemma, headWords);

  const ofCategory = inflections.filter(({ tags }) => tags[0] === category);
  const candidates = candidatesFor(lemma, known, ofCategory, open.path);
  const choices = withForms(candidates, open).filter(({ forms }) => forms.length > 0);
  const choice = choices.find(({ id }) => id === draft.choice) ?? choices.at(0);
  const chosen = candidates.find(({ id }) => id === choice?.id);
  return {
    proposal: {
      draft: { lemma: draft.lemma, headWords, category, choice: chosen?.id ?? '' },
      categories,
      choices,
    },
    word: chosen && { ...lemma, tags: chosen.tags, inflection: chosen.inflection },
  };
}
