/**
 * After an edit of a few entries, most of a section's transducer still holds: all but the paths
 * that begin with the same symbol pair as one of those entries.
 */
import { isDeepStrictEqual } from 'node:util';
import { EPSILON_PAIR, type Alphabet } from '../../automata/alphabet.js';
import { transitionsOf, type Transducer } from '../../automata/transducer.js';
import type { Dictionary, EntryList } from '../model.js';
import type { Path, Plan } from './plan.js';

export interface Compilation {
  readonly plan: Plan;
  readonly transducers: ReadonlyMap<string, Transducer>;
}

export interface Patch {
  /** What still holds, in the new alphabet. */
  readonly base: Transducer;
  /** The entries to add to it. */
  readonly paths: Path[];
}

/** Whether all that an entry's meaning depends on is as it was. */
export function canPatch({ plan: before }: Compilation, after: Plan): boolean {
  return (
    !before.dictionary.separable &&
    !after.dictionary.separable &&
    isDeepStrictEqual(before.options, after.options) &&
    isDeepStrictEqual(before.aligner.alphabet.tags, after.aligner.alphabet.tags) &&
    haveSameParadigms(before.dictionary, after.dictionary)
  );
}

/** Undefined if the section must be built anew. */
export function findPatch(previous: Compilation, plan: Plan, section: string): Patch | undefined {
  const transducer = previous.transducers.get(section);
  const before = previous.plan.sections.get(section)?.paths ?? [];
  const after = plan.sections.get(section)?.paths ?? [];
  if (transducer === undefined) return undefined;

  const renumbered = renumberPairs(previous.plan.aligner.alphabet, plan.aligner.alphabet);
  const { removed, added } = difference(before, after);
  const stalePairs = new Set(removed.map(firstPair));
  const freshPairs = new Set(added.map(firstPair));
  if (!areIsolated(stalePairs, previous.plan) || !areIsolated(freshPairs, plan)) return undefined;

  const touched = new Set([...freshPairs, ...[...stalePairs].map((pair) => renumbered[pair])]);
  const isCut = (pair: number): boolean => stalePairs.has(pair) || freshPairs.has(renumbered[pair]);
  // An entry that begins with a paradigm or a pattern may have paths among those that are cut.
  if (touched.size > 0) touched.add(EPSILON_PAIR);
  return {
    base: withoutBeginnings(transducer, isCut, renumbered),
    paths: after.filter((path) => touched.has(firstPair(path))),
  };
}

/** The reader keeps the very `parts` of each entry that an edit did not touch. */
function haveSameParadigms(before: Dictionary, after: Dictionary): boolean {
  const areSame = (one: EntryList, other: EntryList): boolean =>
    isDeepStrictEqual(one.attributes, other.attributes) &&
    one.entries.length === other.entries.length &&
    one.entries.every(({ parts }, index) => parts === other.entries[index].parts);
  return (
    before.paradigms.length === after.paradigms.length &&
    before.paradigms.every((paradigm, index) => areSame(paradigm, after.paradigms[index]))
  );
}

function difference(before: Path[], after: Path[]): { removed: Path[]; added: Path[] } {
  const shortest = Math.min(before.length, after.length);
  const areSame = (index: number): boolean =>
    before.at(index)?.entry.parts === after.at(index)?.entry.parts;
  let head = 0;
  while (head < shortest && areSame(head)) head++;
  let tail = 0;
  while (head + tail < shortest && areSame(-tail - 1)) tail++;
  return {
    removed: before.slice(head, before.length - tail),
    added: after.slice(head, after.length - tail),
  };
}

/** `EPSILON_PAIR` if the entry does not begin with a run of pairs. */
function firstPair({ steps: [first] }: Path): number {
  return Array.isArray(first) ? (first[0] ?? EPSILON_PAIR) : EPSILON_PAIR;
}

/** Whether entries that begin with these pairs share no arc with those that begin with others. */
function areIsolated(pairs: ReadonlySet<number>, { options, aligner }: Plan): boolean {
  const linked = new Set([...(options.equivalents ?? [])].flat(2));
  return [...pairs].every(
    (pair) => pair !== EPSILON_PAIR && !linked.has(aligner.alphabet.inputs[pair]),
  );
}

/** A pair that is gone was only on paths that are cut, so any number will do for it. */
function renumberPairs(before: Alphabet, after: Alphabet): number[] {
  return before.inputs.map((input, pair) => after.findPair(input, before.outputs[pair]) ?? 0);
}

/** Gives the transducer a new initial state, which lacks some transitions of the old one. */
function withoutBeginnings(
  transducer: Transducer,
  isCut: (pair: number) => boolean,
  renumbered: readonly number[],
): Transducer {
  const { initial, stateCount, firstTransition, labels, targets, weights, finals } = transducer;
  const kept = transitionsOf(transducer, initial).filter((arc) => !isCut(labels[arc]));
  const arcs = new Uint32Array(labels.length + kept.length).map(
    (_zero, arc) => (arc < labels.length ? arc : kept[arc - labels.length]),
  );
  return {
    initial: stateCount,
    stateCount: stateCount + 1,
    firstTransition: Uint32Array.from([...firstTransition, arcs.length]),
    labels: new Int32Array(arcs.map((arc) => renumbered[labels[arc]])),
    targets: arcs.map((arc) => targets[arc]),
    weights: weights && Float64Array.from(arcs, (arc) => weights[arc]),
    finals: Uint8Array.from([...finals, 0]),
  };
}
