import type { BuildContext } from '../../core/context.js';
import { readMorphTrans } from './morphtrans/read.js';
import type { SourceReader } from '../../core/formalism.js';
import type { CompiledStage, StageCompiler, StageRequest } from '../../core/program.js';
import { filesOf, type Resource } from '../../core/resource.js';
import { UsageError, type Diagnostic } from '../../core/source/diagnostic.js';
import { checkReferences } from './check/references.js';
import { checkStructure } from './check/structure.js';
import { compileRules, compileWithDictionary } from './compile.js';
import { withCompiledAttributes } from './import.js';
import type { Level, TransferRules } from './model.js';
import { readRules } from './read.js';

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

export function compileTransfer(
  { flags, inputs }: StageRequest,
  context: BuildContext,
): CompiledStage {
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

export function chunkCompiler(level: Level): StageCompiler {
  return ({ inputs }, context) => compileRules(loadRules(level, inputs, context), 'same', context);
}

/** The model of a rule file of any level, which its root element tells. */
export const readRuleFile: SourceReader = (file, context) => {
  const { name } = file.path.endsWith('.trf') ? { name: 'transfer' } : context.readXml(file);
  const level = name === 'interchunk' || name === 'postchunk' ? name : 'transfer';
  return loadRules(level, [file], context);
};
