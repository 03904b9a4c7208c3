// Puts a glossary around three stages of a pair. Without one, the stages know nothing of it.

import { TranslationError } from '../errors.js';
import { Batch } from '../stream/batch.js';
import { boundaryBefore } from '../stream/boundary.js';
import { Pipeline } from '../stream/pipeline.js';
import { DEFAULT_RUN_OPTIONS } from '../stream/stage.js';
import type {
  Stage,
  StageContext,
  StageDefinition,
  StageFactory,
  StreamWriter,
  TextStage,
  UnitStage,
} from '../stream/stage.js';
import { Unit } from '../stream/unit.js';
import type { Tables } from '../tables.js';
import { Glossary } from './glossary.js';
import { Notes } from './notes.js';
import { PhraseFinder } from './phrase-finder.js';
import type { Term } from './read.js';
import { vocabularyIn } from './vocabulary.js';

/** The same context, whose options and trace still follow the pipeline's, with another output. */
function writingTo(out: StreamWriter, context: StageContext): StageContext {
  return Object.create(context, { out: { value: out } }) as StageContext;
}

function findingPhrases(create: StageFactory, glossary: Glossary): StageFactory {
  return (context): Stage => {
    const boundary = boundaryBefore(new PhraseFinder(glossary, context.out));
    const analyser = create(writingTo(boundary, context)) as TextStage;
    return {
      reads: 'text',
      process(text) {
        analyser.process(text);
        boundary.deliver();
      },
      finish(ending) {
        analyser.finish(ending);
        boundary.deliver();
        boundary.finish(ending);
      },
    };
  };
}

/** A stage whose work on the units of terms is done by `replace`, and written by `write`. */
function passingTermsBy<Result>(
  create: StageFactory,
  replace: (unitText: string) => Result | undefined,
  write: (out: StreamWriter, blank: string, result: Result) => void,
): StageFactory {
  return (context): Stage => {
    const stage = create(context) as UnitStage;
    const results = new Notes(replace);
    const others = new Batch();
    const flush = (): void => {
      if (others.length > 0) stage.process(others);
      others.length = 0;
    };
    return {
      reads: stage.reads,
      process({ blanks, units, length }: Batch) {
        for (let index = 0; index < length; index++) {
          const unit = units[index];
          const result = results.of(unit);
          if (result === undefined) {
            others.push(blanks[index], unit);
          } else {
            flush();
            write(context.out, blanks[index], result);
          }
        }
        flush();
      },
      finish: (tail: string, ending: 'nul' | 'end') => stage.finish(tail, ending),
    };
  };
}

function asFilter(stage: StageDefinition, tables: Tables): (stream: string) => string {
  let pipeline: Pipeline | undefined;
  return (stream) => {
    let written = '';
    const output = { write: (text: string) => void (written += text), end: () => undefined };
    const input = (pipeline ??= new Pipeline([stage], [tables])).open(output, DEFAULT_RUN_OPTIONS);
    input.write(stream);
    input.end();
    return written;
  };
}

export interface GlossaryStages {
  readonly glossary: Glossary;
  readonly stages: readonly StageDefinition[];
}

export function withGlossary(
  stages: readonly StageDefinition[],
  tables: readonly Tables[],
  terms: readonly Term[],
): GlossaryStages {
  const [analyser, bilingual, generator] = ['analyser', 'bilingual', 'generator'].map((wanted) => {
    const index = stages.findIndex(({ role }) => role === wanted);
    if (index >= 0) return index;
    throw new TranslationError(
      `A glossary needs a mode that has a stage of the kind "${wanted}", and this one has none.`,
    );
  });
  const glossary = new Glossary(terms, {
    analyse: asFilter(stages[analyser], tables[analyser]),
    lookUp: asFilter(stages[bilingual], tables[bilingual]),
    vocabulary: vocabularyIn(tables[generator]),
  });
  const translate = (text: string): Unit | undefined => {
    const translated = glossary.translate(text);
    return translated === undefined ? undefined : new Unit(translated);
  };
  const wrap = ({ create }: StageDefinition, index: number): StageFactory => {
    if (index === analyser) return findingPhrases(create, glossary);
    if (index === bilingual)
      return passingTermsBy(create, translate, (out, blank, unit) => out.unit(blank, unit));
    if (index !== generator) return create;
    return passingTermsBy(
      create,
      (text) => glossary.generate(text),
      (out, blank, text) => out.text(blank + text),
    );
  };
  return {
    glossary,
    stages: stages.map((stage, index) => ({ ...stage, create: wrap(stage, index) })),
  };
}
