// Puts a glossary around three stages of a pair. Without one, the stages know nothing of it.

import { TranslationError } from '../errors.js';
import { boundaryBefore } from '../stream/boundary.js';
import { Pipeline } from '../stream/pipeline.js';
import { DEFAULT_RUN_OPTIONS } from '../stream/stage.js';
import type {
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
  return (context): TextStage => {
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

/** The bilingual stage looks up a term as it does any word, and its answer is then replaced. */
function translatingTerms(create: StageFactory, glossary: Glossary): StageFactory {
  return (context): UnitStage => {
    const { out } = context;
    const terms = new Notes((text) => {
      const translated = glossary.translate(text);
      return translated === undefined ? undefined : new Unit(translated);
    });
    const boundary = boundaryBefore({
      reads: 'units',
      process(batch) {
        const { units, length } = batch;
        for (let index = 0; index < length; index++)
          units[index] = terms.of(units[index]) ?? units[index];
        out.batch(batch);
      },
      finish: (tail: string) => out.text(tail),
    });
    const stage = create(writingTo(boundary, context)) as UnitStage;
    return {
      reads: stage.reads,
      process(batch) {
        stage.process(batch);
        boundary.deliver();
      },
      finish(tail, ending) {
        stage.finish(tail, ending);
        boundary.deliver();
        boundary.finish(ending);
      },
    };
  };
}

/** The generator gets a term already spelt, as part of the next blank. */
function spellingTerms(create: StageFactory, glossary: Glossary): StageFactory {
  return (context): UnitStage => {
    const stage = create(context) as UnitStage;
    const terms = new Notes((text) => glossary.generate(text));
    return {
      reads: stage.reads,
      process(batch) {
        const { blanks, units, length } = batch;
        let spelt = '';
        batch.length = 0;
        for (let index = 0; index < length; index++) {
          const term = terms.of(units[index]);
          const blank = spelt === '' ? blanks[index] : spelt + blanks[index];
          if (term === undefined) batch.push(blank, units[index]);
          spelt = term === undefined ? '' : blank + term;
        }
        if (batch.length > 0) stage.process(batch);
        context.out.text(spelt);
      },
      finish: (tail, ending) => stage.finish(tail, ending),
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
    vocabulary: vocabularyIn(tables[generator]),
  });
  const wrap = ({ create }: StageDefinition, index: number): StageFactory => {
    if (index === analyser) return findingPhrases(create, glossary);
    if (index === bilingual) return translatingTerms(create, glossary);
    return index === generator ? spellingTerms(create, glossary) : create;
  };
  return {
    glossary,
    stages: stages.map((stage, index) => ({ ...stage, create: wrap(stage, index) })),
  };
}
