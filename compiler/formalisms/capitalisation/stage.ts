import { determinise, StateLimitError } from '../../automata/determinise.js';
import type { Dfa } from '../../automata/dfa.js';
import { minimise } from '../../automata/minimise.js';
import { ByteReader } from '../../core/binary/byte-reader.js';
import { narrowTable } from '../../core/codegen/narrow-table.js';
import { Code, writeStageModule } from '../../core/codegen/stage-module.js';
import type { BuildContext } from '../../core/context.js';
import { fileName } from '../../core/file-names.js';
import type { StageCompiler } from '../../core/program.js';
import { filesOf, type FileResource } from '../../core/resource.js';
import { looksLikeXml } from '../../core/source/decode.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { lineOf } from '../../core/source/source-file.js';
import { buildCaseAutomaton } from './automaton.js';
import { rulesTooLarge } from './diagnostics.js';
import { importCaseRules } from './import.js';
import type { CaseAutomaton } from './model.js';
import { readCaseRules } from './read.js';

export const compileExtractor: StageCompiler = ({ flags }) => ({
  role: 'case-extractor',
  code: writeStageModule({
    imports: { 'capitalisation/extractor': ['CaseExtractor'] },
    className: 'CaseExtractor',
    arguments: [flags.has('surface')],
  }),
});

function loadRules(file: FileResource, context: BuildContext): CaseAutomaton {
  const bytes = context.readBytes(file.path);
  if (!looksLikeXml(bytes)) return importCaseRules(new ByteReader(bytes, file.path));
  const rules = readCaseRules(context.readXml(file), context);
  context.stopOnErrors();
  return buildCaseAutomaton(rules);
}

function minimal({ nfa }: CaseAutomaton, path: string): Dfa {
  try {
    return minimise(determinise(nfa));
  } catch (cause) {
    throw cause instanceof StateLimitError ? new CompileError(rulesTooLarge(path)) : cause;
  }
}

export const compileRestorer: StageCompiler = ({ flags, inputs }, context) => {
  const [file] = filesOf(inputs[0]);
  const automaton = loadRules(file, context);
  const { firstArc, labels, targets } = minimal(automaton, file.path);
  const rules = automaton.rules.map(({ weight, place, comment }, index) => [
    weight,
    place === undefined ? 0 : lineOf(place),
    comment ?? `rule ${index + 1}`,
  ]);
  const { tags } = automaton;
  return {
    role: 'case-restorer',
    code: writeStageModule({
      imports: { 'capitalisation/restorer': ['CaseRestorer', 'type CaseRules'] },
      constants: {
        'RULES: CaseRules': {
          file: fileName(file.path),
          tags,
          rules,
          keepsMarks: flags.has('keep'),
        },
      },
      className: 'CaseRestorer',
      arguments: [new Code('RULES')],
    }),
    tables: { firstArc: narrowTable(firstArc), labels, targets: narrowTable(targets) },
  };
};
