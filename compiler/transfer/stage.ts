import type { BuildContext } from '../build/context.js';
import { readMorphTrans } from '../morphtrans/read.js';
import type { FlagTable } from '../project/flags.js';
import type { CompiledStage, Program, StageRequest } from '../project/program.js';
import { filesOf, type Resource } from '../project/resource.js';
import { UsageError, type Diagnostic } from '../source/diagnostic.js';
import { checkReferences } from './check/references.js';
import { checkStructure } from './check/structure.js';
import { compileRules, compileWithDictionary } from './compile.js';
import { withCompiledAttributes } from './import.js';
import type { Level, TransferRules } from './model.js';
import { readRules } from './read.js';

const COMMON_FLAGS: FlagTable = { 'null-flush': { short: 'z' } };

/** `inputs` are the rules and, if there is one, what `apertium-preprocess-transfer` made of them. */
function loadRules(
  level: Level,
  inputs: readonly Resource[],
  context: BuildContext,
): TransferRules {
  const report = (diagnostic: Diagnostic): void => context.report(diagnostic);
  const [source, compiled] = [0, 1].map((index) => inputs[index] && filesOf(inputs[index])[0]);
  if (level === 'transfer' && source.path.endsWith('.trf')) {
    return readMorphTrans(context.readSource(source.path), report);
  }
  const root = context.readXml(source);
  const rules = readRules(root, level, report);
  checkReferences(rules, compiled !== undefined).forEach(report);
  if (context.linting) checkStructure(root, level).forEach(report);
  if (compiled === undefined) return rules;
  return withCompiledAttributes(rules, context.readBytes(compiled.path), compiled.path);
}

function compileTransfer({ flags, inputs }: StageRequest, context: BuildContext): CompiledStage {
  if (flags.has('from-bilingual') || flags.has('no-bilingual')) {
    if (inputs.length > 2) throw new UsageError('with -b or -n, give no bilingual dictionary');
    const target = flags.has('from-bilingual') ? 'stream' : 'same';
    return compileRules(loadRules('transfer', inputs, context), target, context);
  }
  if (inputs.length < 2) throw new UsageError('give a bilingual dictionary, or -b or -n');
  const rules = loadRules('transfer', inputs.slice(0, -1), context);
  const bilingual = inputs[inputs.length - 1];
  return compileWithDictionary(rules, bilingual, flags.has('case-sensitive'), context);
}

export const apertiumTransfer: Program = {
  flags: {
    ...COMMON_FLAGS,
    'from-bilingual': { short: 'b' },
    'no-bilingual': { short: 'n' },
    'case-sensitive': { short: 'c' },
  },
  files: [1, 3],
  compile: compileTransfer,
};

function chunkProgram(level: Level): Program {
  return {
    flags: COMMON_FLAGS,
    files: [1, 2],
    compile: ({ inputs }, context) =>
      compileRules(loadRules(level, inputs, context), 'same', context),
  };
}

export const apertiumInterchunk = chunkProgram('interchunk');
export const apertiumPostchunk = chunkProgram('postchunk');
