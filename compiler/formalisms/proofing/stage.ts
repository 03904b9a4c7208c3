import { CHECKER_ROLE, PREPROCESSOR_ROLE } from '../../../runtime/proofing/roles.js';
import { UNTRAINED } from '../../../runtime/proofing/spelling/model.js';
import type { Table } from '../../../runtime/tables.js';
import { StateLimitError } from '../../automata/determinise.js';
import type { BuildContext } from '../../core/context.js';
import { emitTables } from '../shared/lexicon/emit-tables.js';
import { loadDictionary } from '../shared/lexicon/load.js';
import type { StageCompiler } from '../../core/program.js';
import { filesOf, type Resource } from '../../core/resource.js';
import { CompileError, UsageError } from '../../core/source/diagnostic.js';
import { tangledDictionary } from './diagnostics.js';
import { emitCatalogue, emitPreprocessor } from './emit.js';
import { readCatalogue, readLanguage, readSpellerModel } from './read.js';
import { emitWordGraph } from './word-graph.js';

function pathOf(resource: Resource): string {
  return filesOf(resource)[0].path;
}

function spellerTables(
  analyser: Resource,
  model: Resource | undefined,
  context: BuildContext,
): Record<string, Table> {
  const learnt = model === undefined ? UNTRAINED : readSpellerModel(pathOf(model), context);
  const spellerModel = new TextEncoder().encode(JSON.stringify(learnt));
  try {
    return { ...emitWordGraph(loadDictionary(analyser, context)), spellerModel };
  } catch (cause) {
    if (!(cause instanceof StateLimitError)) throw cause;
    throw new CompileError(tangledDictionary(pathOf(analyser), cause.limit));
  }
}

/** `pairsmith-preprocess [--spell] ANALYSER LANGUAGE [SPELLER-MODEL]` */
export const compilePreprocessor: StageCompiler = ({ flags, inputs }, context) => {
  const [analyser, language] = inputs;
  const spells = flags.has('spell');
  if (inputs.length > 2 && !spells) throw new UsageError("a speller's model needs --spell");
  return {
    role: PREPROCESSOR_ROLE,
    code: emitPreprocessor(readLanguage(pathOf(language), context), spells),
    tables: {
      ...emitTables(loadDictionary(analyser, context)),
      ...(spells && spellerTables(analyser, inputs.at(2), context)),
    },
  };
};

/** `pairsmith-check [--sample] MESSAGES` */
export const compileChecker: StageCompiler = ({ flags, inputs }, context) => ({
  role: CHECKER_ROLE,
  code: emitCatalogue({
    ...readCatalogue(pathOf(inputs[0]), context),
    sample: flags.has('sample'),
  }),
});
