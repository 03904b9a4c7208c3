import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { UnitMemo } from '../stream/unit.js';
import {
  Cohort,
  CohortWriter,
  spell,
  type CohortTagger,
  type Morpheme,
  type Reading,
} from './cohort.js';
import { ROOT, Vocabulary, Weights } from './weights.js';

/** What is generated for a unigram model. */
export interface Unigram extends CohortTagger {
  /** 1 counts whole readings, 2 lemmas given the rest, and 3 each morpheme given the one before. */
  readonly kind: 1 | 2 | 3;
}

/** The names of a model's tables of counts, in the order of its file. */
export const COUNT_TABLES = ['first', 'lemma after tags', 'tags of lemma'] as const;

/** Stand in a key's place for an item. No lemma or tag is spelt like them. */
export const TOTAL = '<>total';
export const DISTINCT = '<>distinct';

/** Counts for one item in one context, each with one added. */
interface Evidence {
  readonly count: number;
  readonly total: number;
  /** The total plus the number of distinct items, this one included. */
  readonly mass: number;
}

/** Gives each word its commonest reading, whatever stands around it. */
export class UnigramStage implements UnitStage {
  readonly reads = 'units';

  private readonly choices = new UnitMemo((text) => this.choose(new Cohort(text)));
  private readonly counts: Weights;
  private readonly vocabulary: Vocabulary;
  private readonly writer: CohortWriter;

  constructor(
    private readonly context: StageContext,
    private readonly model: Unigram,
  ) {
    this.counts = new Weights(context.tables);
    this.vocabulary = new Vocabulary(context.tables);
    this.writer = new CohortWriter(context, model, 'unigram');
  }

  process({ blanks, units, length }: Batch): void {
    for (let index = 0; index < length; index++) {
      const { cohort, chosen } = this.choices.of(units[index]);
      this.writer.write(blanks[index], cohort, chosen);
    }
  }

  finish(tail: string): void {
    this.context.out.text(tail);
  }

  private choose(cohort: Cohort): { cohort: Cohort; chosen: Reading | undefined } {
    const { readings } = cohort;
    if (readings.length < 2) return { cohort, chosen: readings.at(0) };
    const scores = readings.map(({ morphemes }) => this.score(morphemes));
    const best = scores.reduce((first, score, index) => (score > scores[first] ? index : first), 0);
    return { cohort, chosen: readings[best] };
  }

  private score(morphemes: readonly Morpheme[]): number {
    const [first, lemmaAfterTags, tagsOfLemma] = COUNT_TABLES;
    const [head, ...rest] = morphemes;
    const { kind } = this.model;
    if (kind === 1) return this.evidence(first, '', spell(morphemes)).count;
    const context = kind === 2 ? head.tagText + spell(rest) : head.tagText;
    const { count, total, mass } = this.evidence(first, context, head.lemma);
    if (kind === 2) return (count * total) / mass;
    const links = rest.flatMap(({ lemma, tagText }, index) => [
      this.evidence(lemmaAfterTags, morphemes[index].tagText, lemma),
      this.evidence(tagsOfLemma, lemma, tagText),
    ]);
    const dividend = links.reduce((product, link) => product * link.count, count * total);
    return dividend / links.reduce((product, link) => product * link.mass, mass);
  }

  private evidence(table: string, context: string, item: string): Evidence {
    const { counts, vocabulary } = this;
    const node = [table, context].reduce(
      (at, key) => counts.child(at, vocabulary.symbolOf(key)),
      ROOT,
    );
    const [count, total, distinct] = [item, TOTAL, DISTINCT].map((key) =>
      counts.at(node, vocabulary.symbolOf(key)),
    );
    return { count: count + 1, total: total + 1, mass: total + 1 + distinct + (count > 0 ? 0 : 1) };
  }
}
