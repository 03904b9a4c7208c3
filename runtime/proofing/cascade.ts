import { TranslationError } from '../errors.js';
import { Pipeline } from '../stream/pipeline.js';
import { DEFAULT_RUN_OPTIONS, type Stage, type StreamWriter } from '../stream/stage.js';
import type { Tables } from '../tables.js';
import type { Pair } from '../translator/pair.js';
import type { Preprocessor } from './preprocess/stage.js';
import { CHECKER_ROLE } from './roles.js';
import { analysesOf, unitsOf, unitText } from './units.js';
import type { Sentence } from './word.js';

const ignore = (): void => undefined;
const NOWHERE: StreamWriter = { unit: ignore, batch: ignore, blank: ignore, text: ignore };

export type Filter = (stream: string) => string;

/** A linked mode, whose stages can be used one by one or in runs. */
export class LinkedStages {
  constructor(
    readonly pair: Pair,
    private readonly tables: readonly Tables[],
  ) {}

  /** The index of the first stage with this role, or else the number of stages. */
  find(role: string): number {
    const index = this.pair.stages.findIndex((stage) => stage.role === role);
    return index < 0 ? this.pair.stages.length : index;
  }

  /** A stage for its own methods: what it writes is lost. */
  create(index: number): Stage {
    const context = { out: NOWHERE, options: DEFAULT_RUN_OPTIONS, trace: undefined };
    return this.pair.stages[index].create({ ...context, tables: this.tables[index] });
  }

  filter(start: number, end?: number): Filter {
    const pipeline = new Pipeline(
      this.pair.stages.slice(start, end),
      this.tables.slice(start, end),
    );
    return (stream) => {
      let output = '';
      const sink = { write: (text: string) => void (output += text), end: ignore };
      pipeline.open(sink, DEFAULT_RUN_OPTIONS).write(stream);
      pipeline.end();
      return output;
    };
  }
}

/** The preprocessor and the grammars after it. Each sentence crosses them alone. */
export class Cascade {
  readonly preprocessor: Preprocessor;
  private readonly grammars: Filter;

  constructor(stages: LinkedStages) {
    this.preprocessor = stages.create(0) as Preprocessor;
    this.grammars = stages.filter(1, stages.find(CHECKER_ROLE));
  }

  *sentences(text: string): Generator<Sentence> {
    if (typeof text !== 'string') throw new TypeError('The text must be a string.');
    for (const { paragraph, words } of this.preprocessor.sentences(text)) {
      const units = unitsOf(this.grammars(words.map(unitText).join(' ')));
      if (units.length !== words.length) {
        throw new TranslationError(
          `A grammar added or removed a word in the sentence at offset ${words[0].start}. The grammars of a cascade may change readings only.`,
        );
      }
      const analysed = words.map((word, index) => {
        return { ...word, analyses: analysesOf(units[index], word) };
      });
      yield { paragraph, words: analysed };
    }
  }
}
