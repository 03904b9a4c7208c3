import { TransducerBuilder } from '../../automata/transducer.js';
import type { ByteReader } from '../../core/binary/byte-reader.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { readAlphabet, readTransducer } from '../shared/lexicon/lttoolbox-file.js';
import { ANY_CHARACTER, ANY_TAG, MOST_LABELS } from './model.js';
import type { HiddenMarkovModel, LabelPatterns, LabelSet, Tagset } from './model.js';

export const LABEL_PREFIX = 'TAG_';
const BYTES_PER_DOUBLE = 8;

/** What the files of hidden Markov and sliding-window models begin with. */
export interface ModelHead {
  readonly rules: Omit<Tagset, 'patterns' | 'discards'>;
  readonly classes: readonly LabelSet[];
}

export function readList<Item>(reader: ByteReader, what: string, readItem: () => Item): Item[] {
  return Array.from({ length: reader.count(what) }, readItem);
}

export function sortedSet(labels: Iterable<number>): number[] {
  return [...new Set(labels)].sort((first, second) => first - second);
}

export function checkLabel(reader: ByteReader, label: number, labelCount: number): number {
  if (label < 0 || label >= labelCount) reader.fail(`label ${label} is not defined`);
  return label;
}

/** A label that a rule names but no one defined is listed too, under the number of the first. */
function labelNames(shown: readonly string[], numbers: readonly [string, number][]): string[] {
  const names = numbers.map((_, label) => shown.at(label) ?? '');
  for (const [name, label] of numbers) {
    if (names[label] === name) names[label] = name.slice(LABEL_PREFIX.length);
  }
  return names;
}

export function readModelHead(reader: ByteReader): ModelHead {
  const readNumber = (): number => reader.multibyte();
  let lastOpen = 0;
  const openLabels = sortedSet(readList(reader, 'open labels', () => (lastOpen += readNumber())));
  const forbidden = readList(reader, 'forbid rules', () => [readNumber(), readNumber()] as const);
  const shown = readList(reader, 'label names', () => reader.string());
  const numbers = readList(reader, 'labels', (): [string, number] => [
    reader.string(),
    readNumber(),
  ]);
  const enforced = readList(reader, 'enforce rules', () => ({
    after: readNumber(),
    allowed: readList(reader, 'labels', readNumber),
  }));
  const preferences = readList(reader, 'prefer rules', () => reader.string());
  readList(reader, 'constants', () => [reader.string(), readNumber()]);
  const listed = readList(reader, 'classes', () =>
    sortedSet(readList(reader, 'labels', readNumber)),
  );
  const classes = [...new Map(listed.map((labels) => [labels.join(), labels])).values()];

  const labelCount = readNumber();
  if (labelCount === 0 || labelCount > MOST_LABELS) reader.fail(`it has ${labelCount} labels`);
  const names = labelNames(shown, numbers);
  const labels = Array.from({ length: labelCount }, (_, label) => names.at(label) ?? '');
  for (const label of [openLabels, ...classes].flat()) checkLabel(reader, label, labelCount);
  return { rules: { labels, openLabels, forbidden, enforced, preferences }, classes };
}

function readPatterns(reader: ByteReader, labelCount: number): LabelPatterns {
  const { tags } = readAlphabet(reader);
  if (reader.multibyte() !== 1) reader.fail('it has no label patterns');
  reader.string();
  const acceptor = readTransducer(reader, { bias: tags.length });
  const finals = readList(reader, 'final states', (): [number, number] => [
    reader.multibyte(),
    checkLabel(reader, reader.multibyte(), labelCount),
  ]);
  return { tags, acceptor, finalLabels: new Map(finals) };
}

/** Reads what follows the probabilities. */
export function readModelTail(reader: ByteReader, { rules }: ModelHead): Tagset {
  const patterns = readPatterns(reader, rules.labels.length);
  const discards = reader.remaining === 0 ? [] : readList(reader, 'rules', () => reader.string());
  return { ...rules, patterns, discards };
}

/** What the reference makes of a model that it reads out of step: no reading gets a label. */
function withoutPatterns({ rules, classes }: ModelHead): HiddenMarkovModel {
  const acceptor = new TransducerBuilder(1).build(0);
  const patterns = {
    tags: [ANY_TAG, ANY_CHARACTER],
    acceptor,
    finalLabels: new Map<number, number>(),
  };
  return {
    tagset: { ...rules, patterns, discards: [] },
    classes,
    transitions: new Float64Array(rules.labels.length ** 2).fill(1),
    emissions: classes.map(() => new Map<number, number>()),
  };
}

/**
 * When bytes are missing from the transitions, the count of emissions after them may read as 0. The
 * reference then tags on, and so does a caller who gives `onLostBytes`.
 */
export function importHmm(reader: ByteReader, onLostBytes?: () => void): HiddenMarkovModel {
  const head = readModelHead(reader);
  const labelCount = head.rules.labels.length;
  const classCount = reader.multibyte();
  const length = reader.checkCount(labelCount * labelCount, 'transitions', BYTES_PER_DOUBLE);
  const transitions = Float64Array.from({ length }, () => reader.float64());
  const emissions = head.classes.map(() => new Map<number, number>());
  const emissionCount = reader.count('emissions', BYTES_PER_DOUBLE);
  for (let left = emissionCount; left > 0; left--) {
    const label = checkLabel(reader, reader.multibyte(), labelCount);
    const index = reader.multibyte();
    if (index >= classCount) reader.fail(`ambiguity class ${index} is not defined`);
    const probability = reader.float64();
    emissions.at(index)?.set(label, probability);
  }
  try {
    return { tagset: readModelTail(reader, head), classes: head.classes, transitions, emissions };
  } catch (cause) {
    if (!(cause instanceof CompileError) || emissionCount > 0 || !onLostBytes) throw cause;
    onLostBytes();
    return withoutPatterns(head);
  }
}
