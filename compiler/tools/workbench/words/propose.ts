import type {
  ByPart,
  Direction,
  Proposal,
  Trial,
  Way,
  WordDraft,
} from '../../../../runtime/workbench/protocol.js';
import { lineOf } from '../../../core/source/source-file.js';
import { isInUse, type Dictionaries, type OpenDictionary } from './dictionaries.js';
import { isVerb } from './guesses.js';
import { settleLemma, type ChosenWord, type SettledLemma } from './lemma-choices.js';
import { linksBetween, type Partner } from './links.js';
import { agrees, type Lemma } from '../../shared/words/outline.js';
import { bilingualEntry, fullFormEntry, monolingualEntry } from '../../shared/words/spell.js';

type Attributes = Readonly<Record<string, string>>;
type TryOut = (xml: ByPart) => Trial;

const MOST_SPELT_FORMS = 8;
const UNTRIED: Trial = { tables: [], warnings: [] };

interface Rendering {
  readonly lemma: string;
  readonly line: number;
}

/** The bilingual dictionary's `r` for a way, which depends on how the mode reads that file. */
function restrictionFor(way: Way, { resource }: OpenDictionary): 'LR' | 'RL' {
  return (way === 'forward') === (resource.direction === 'lr') ? 'LR' : 'RL';
}

function spelling({ head, tail }: Lemma): string {
  return head + tail;
}

function translationsOf(word: ChosenWord, way: Way, bilingual: OpenDictionary): Rendering[] {
  const restriction = restrictionFor(way, bilingual);
  const [from, to] =
    restriction === 'LR' ? (['left', 'right'] as const) : (['right', 'left'] as const);
  // An entry that stops short of a new word's own tags was written for a namesake.
  const leastTags = word.inflection === undefined ? 0 : word.tags.length;
  return bilingual.headwords
    .on(from)
    .find(word, word.tags[0])
    .filter(({ tags }) => agrees(tags, word.tags) && tags.length >= leastTags)
    .filter(({ entry }) => isInUse(entry, bilingual, restriction === 'LR' ? 'lr' : 'rl'))
    .flatMap(({ entry }) => bilingual.headwords.on(to).of(entry) ?? [])
    .map((other) => ({ lemma: spelling(other), line: lineOf(other.entry) }));
}

/** A word that has a translation keeps it, so the new entry is offered for the other way alone. */
function adviseOn(
  source: ChosenWord | undefined,
  target: ChosenWord | undefined,
  bilingual: OpenDictionary,
): { direction: Direction; notes: string[] } {
  const noteOn = (word: ChosenWord | undefined, way: Way): string[] => {
    const found = word && translationsOf(word, way, bilingual).at(0);
    if (word === undefined || found === undefined) return [];
    return [`“${spelling(word)}” translates as “${found.lemma}” already, at line ${found.line}.`];
  };
  const [forward, backward] = [noteOn(source, 'forward'), noteOn(target, 'backward')];
  const notes = [...forward, ...backward];
  if (notes.length === 0) return { direction: 'both', notes };
  if (notes.length === 2) {
    return { direction: 'both', notes: [...notes, 'A new entry would compete with these.'] };
  }
  const direction = forward.length > 0 ? 'backward' : 'forward';
  return { direction, notes: [...notes, 'A one-way entry leaves that as it is.'] };
}

/** A word as its own dictionary is to have it. */
interface Spelling extends Partner {
  readonly xml: string;
}

/**
 * A multiword with an invariable rest works only where the transfer rules put that rest after the
 * tags. Real pairs do so in some rules and not in others, which a trial of single words cannot show.
 * So one with few forms is spelt out instead.
 */
function spellingOf(
  word: ChosenWord,
  dictionary: OpenDictionary,
  attributes: Attributes,
): Spelling {
  const { inflection, tail, tags, forms } = word;
  const plain = {
    word,
    dictionary,
    xml: inflection ? monolingualEntry(word, inflection, attributes) : '',
  };
  if (inflection === undefined || tail === '' || isVerb(tags[0]) || forms.length > MOST_SPELT_FORMS)
    return plain;
  const head = spelling(word);
  const entries = forms.map((form) =>
    fullFormEntry(head, form.surface, form.tags.split('.'), attributes),
  );
  return { word: { ...word, head, tail: '' }, dictionary, xml: entries.join('\n') };
}

function bilingualXmls(
  source: Partner,
  target: Partner,
  direction: Direction,
  bilingual: OpenDictionary,
  attributes: Attributes,
): string[] {
  const [left, right] = bilingual.resource.direction === 'lr' ? [source, target] : [target, source];
  const only = direction === 'both' ? undefined : restrictionFor(direction, bilingual);
  const xmls = linksBetween({ left, right }, bilingual).map((links) =>
    links
      .filter(({ restriction = only }) => only === undefined || restriction === only)
      .map((link) => ({ ...link, restriction: only ?? link.restriction }))
      .map((link) => bilingualEntry(left.word, right.word, link, attributes))
      .join('\n'),
  );
  return [...new Set(xmls)];
}

function failuresIn({ tables, warnings }: Trial): number {
  if (tables.length === 0 && warnings.length > 0) return Infinity;
  return tables.reduce((sum, { failed }) => sum + failed, 0);
}

/** The first of the candidates that is clean, or else the one with the fewest forms that fail. */
function bestOf(candidates: readonly ByPart[], tryOut: TryOut): Pick<Proposal, 'xml' | 'trial'> {
  let best = { xml: candidates[0], trial: tryOut(candidates[0]) };
  for (const xml of candidates.slice(1)) {
    if (failuresIn(best.trial) === 0) break;
    const trial = tryOut(xml);
    if (failuresIn(trial) < failuresIn(best.trial)) best = { xml, trial };
  }
  return best;
}

function noteOnNamesake({ word, proposal }: SettledLemma): string[] {
  if (word === undefined || word.inflection !== undefined || proposal.choices.length < 2) return [];
  const known = `“${spelling(word)}” is in the dictionary as ${word.tags.join('.')}`;
  return [`${known}; if you mean another word, choose its paradigm.`];
}

export function proposeEntries(
  draft: WordDraft,
  dictionaries: Dictionaries,
  tryOut: TryOut = () => UNTRIED,
): Omit<Proposal, 'files' | 'basis'> {
  const source = settleLemma(draft.source, dictionaries.source);
  const target = settleLemma(draft.target, dictionaries.target, source.proposal.draft.category);
  const advice = adviseOn(source.word, target.word, dictionaries.bilingual);
  const direction = draft.direction ?? advice.direction;
  const attributes = { a: draft.author, c: draft.comment };
  const one = source.word && spellingOf(source.word, dictionaries.source, attributes);
  const other = target.word && spellingOf(target.word, dictionaries.target, attributes);
  const halves = { source: one?.xml ?? '', bilingual: '', target: other?.xml ?? '' };
  const links =
    one && other ? bilingualXmls(one, other, direction, dictionaries.bilingual, attributes) : [];
  const candidates = links.map((bilingual) => ({ ...halves, bilingual }));
  return {
    source: source.proposal,
    target: target.proposal,
    direction,
    notes: [...advice.notes, ...noteOnNamesake(source), ...noteOnNamesake(target)],
    ...(candidates.length > 0 ? bestOf(candidates, tryOut) : { xml: halves, trial: UNTRIED }),
  };
}
