import type { Direction, Proposal, WordDraft } from '../../../../runtime/workbench/protocol.js';
import { lineOf } from '../../../core/source/source-file.js';
import { isInUse, type Dictionaries, type OpenDictionary } from './dictionaries.js';
import { settleLemma, type SettledLemma } from './lemma-choices.js';
import { linksBetween, type Partner } from './links.js';
import type { Lemma, Outline } from '../../shared/words/outline.js';
import { bilingualEntry, monolingualEntry } from '../../shared/words/spell.js';

type Way = Exclude<Direction, 'both'>;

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

function translationsOf(word: Outline, way: Way, bilingual: OpenDictionary): Rendering[] {
  const restriction = restrictionFor(way, bilingual);
  const [from, to] =
    restriction === 'LR' ? (['left', 'right'] as const) : (['right', 'left'] as const);
  return bilingual.headwords
    .on(from)
    .find(word, word.tags[0])
    .filter(({ entry }) => isInUse(entry, bilingual, restriction === 'LR' ? 'lr' : 'rl'))
    .flatMap(({ entry }) => bilingual.headwords.on(to).of(entry) ?? [])
    .map((other) => ({ lemma: spelling(other), line: lineOf(other.entry) }));
}

/** A word that has a translation keeps it, so the new entry is offered for the other way alone. */
function adviseOn(
  source: Outline | undefined,
  target: Outline | undefined,
  bilingual: OpenDictionary,
): { direction: Direction; notes: string[] } {
  const noteOn = (word: Outline | undefined, way: Way): string[] => {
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

function bilingualXml(
  source: Partner,
  target: Partner,
  direction: Direction,
  bilingual: OpenDictionary,
  attributes: Readonly<Record<string, string>>,
): string {
  const [left, right] = bilingual.resource.direction === 'lr' ? [source, target] : [target, source];
  const only = direction === 'both' ? undefined : restrictionFor(direction, bilingual);
  return linksBetween({ left, right }, bilingual)
    .filter(({ restriction = only }) => only === undefined || restriction === only)
    .map((link) => ({ ...link, restriction: only ?? link.restriction }))
    .map((link) => bilingualEntry(left.word, right.word, link, attributes))
    .join('\n');
}

export function proposeEntries(
  draft: WordDraft,
  dictionaries: Dictionaries,
): Omit<Proposal, 'files' | 'basis'> {
  const source = settleLemma(draft.source, dictionaries.source);
  const target = settleLemma(draft.target, dictionaries.target, source.proposal.draft.category);
  const advice = adviseOn(source.word, target.word, dictionaries.bilingual);
  const direction = draft.direction ?? advice.direction;
  const attributes = { a: draft.author, c: draft.comment };
  const monolingual = ({ word }: SettledLemma): string =>
    word?.inflection ? monolingualEntry(word, word.inflection, attributes) : '';
  const bilingual =
    source.word &&
    target.word &&
    bilingualXml(
      { word: source.word, dictionary: dictionaries.source },
      { word: target.word, dictionary: dictionaries.target },
      direction,
      dictionaries.bilingual,
      attributes,
    );
  return {
    source: source.proposal,
    target: target.proposal,
    direction,
    notes: advice.notes,
    xml: { source: monolingual(source), bilingual: bilingual ?? '', target: monolingual(target) },
  };
}
