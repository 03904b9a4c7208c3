import type { BuildContext } from '../../../core/context.js';
import { loadDictionary } from '../../shared/lexicon/load.js';
import { filesOf, type FileResource, type Resource } from '../../../core/resource.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { emptyCorpus, partialSurvey } from '../diagnostics.js';
import { Labelling } from '../labelling.js';
import {
  builtInLabel,
  unknownWordLabels,
  type HiddenMarkovModel,
  type LabelSet,
} from '../model.js';
import { readTagset } from '../read.js';
import { TextAnalyser } from './analysis.js';
import { reestimate, runsOf } from './baum-welch.js';
import { readTaggedCorpus, type TaggedToken } from './corpus.js';
import { Counts, type Position } from './counts.js';
import { MOST_PREFIXES, surveyAmbiguity } from './survey.js';

/** The most by which the seed changes a first count, as a part of it. */
const JITTER = 0.01;

export interface TrainingInputs {
  readonly definition: FileResource;
  readonly analyser: Resource;
  readonly corpus: FileResource;
}

export interface BaumWelchOptions {
  readonly iterations: number;
  readonly seed: number;
}

/** What both kinds of training start from: labels, an analyser, and its ambiguity classes. */
class Workshop {
  readonly labelling: Labelling;
  readonly analyser: TextAnalyser;
  readonly classes: LabelSet[] = [];
  /** A text is taken to start after a full stop. */
  readonly sentenceEnd: Position;
  private readonly classIndices = new Map<string, number>();

  constructor({ definition, analyser }: TrainingInputs, context: BuildContext) {
    const tagset = readTagset(definition, context);
    const dictionary = loadDictionary(analyser, context);
    this.labelling = new Labelling(tagset, definition.path);
    this.analyser = new TextAnalyser(dictionary);
    this.classOf([]);
    tagset.labels.forEach((_, label) => this.classOf([label]));
    this.sentenceEnd = this.positionOf([builtInLabel(tagset, 'SENT')]);

    context.progress('finding ambiguity classes');
    const { samples, isComplete } = surveyAmbiguity(dictionary, this.labelling);
    if (!isComplete) context.report(partialSurvey(filesOf(analyser)[0].path, MOST_PREFIXES));
    for (const unit of samples.flatMap((sample) => this.analyser.unitsOf(sample)))
      this.positionsOf(unit);
  }

  /** The words of an analysed unit, with all their labels. */
  positionsOf(unitText: string): Position[] {
    return this.labelling.wordsOf(unitText).map(({ labels }) => this.positionOf(labels));
  }

  count(positions: readonly Position[]): Counts {
    return new Counts(this.labelling.tagset, this.classes).addEvenly(positions);
  }

  private positionOf(labels: LabelSet): Position {
    const classIndex = this.classOf(labels);
    return { labels: this.classes[classIndex], classIndex };
  }

  private classOf(labels: LabelSet): number {
    const members = labels.length > 0 ? labels : unknownWordLabels(this.labelling.tagset);
    const key = members.join();
    const index = this.classIndices.get(key) ?? this.classes.push(members) - 1;
    this.classIndices.set(key, index);
    return index;
  }
}

function flatMapDistinct<Item>(
  items: readonly Item[],
  workOut: (item: Item) => Position[],
): Position[] {
  const known = new Map([...new Set(items)].map((item) => [item, workOut(item)]));
  return items.flatMap((item) => known.get(item) ?? []);
}

/** A token that the analyser does not yield still shows which labels follow each other. */
function taggedPositions({ text, analysed }: TaggedToken, workshop: Workshop): Position[] {
  const offered = workshop.positionsOf(analysed);
  return workshop.labelling.wordsOf(text).map(({ labels }, part) => {
    const word = offered.at(part);
    const possible = labels.filter((label) => word?.labels.includes(label));
    return possible.length > 0
      ? { labels: possible, classIndex: word?.classIndex }
      : { labels, classIndex: undefined };
  });
}

export function trainSupervised(inputs: TrainingInputs, context: BuildContext): HiddenMarkovModel {
  const workshop = new Workshop(inputs, context);
  const tokens = readTaggedCorpus(inputs.corpus.path, workshop.analyser, context);
  const positions = flatMapDistinct(tokens, (token) => taggedPositions(token, workshop));
  return workshop.count([workshop.sentenceEnd, ...positions]).estimate();
}

/** Labels that always occur together start with equal counts, and would never part. */
function jitter(counts: Float64Array, seed: number): void {
  let state = seed;
  counts.forEach((count, index) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    counts[index] = count * (1 + (JITTER * state) / 2 ** 32);
  });
}

export function trainUnsupervised(
  inputs: TrainingInputs,
  { iterations, seed }: BaumWelchOptions,
  context: BuildContext,
): HiddenMarkovModel {
  const workshop = new Workshop(inputs, context);
  const { sentenceEnd, classes } = workshop;
  const { path } = inputs.corpus;
  context.progress('analysing the corpus');
  const units = workshop.analyser.unitsOf(context.readSource(path).text.normalize());
  if (units.every((unit) => unit.includes('/*'))) throw new CompileError(emptyCorpus(path));
  const positions = [
    sentenceEnd,
    ...flatMapDistinct(units, (unit) => workshop.positionsOf(unit)),
    sentenceEnd,
  ];

  const counts = workshop.count(positions);
  jitter(counts.pairs, seed);
  const classIndices = positions.flatMap(({ classIndex }) => classIndex ?? []);
  const runs = runsOf(classIndices, (index) => classes[index].length > 1);
  let model = counts.estimate();
  for (let round = 0; round < iterations; round++) {
    context.progress('re-estimating', round / iterations);
    model = reestimate(model, runs);
  }
  return model;
}
