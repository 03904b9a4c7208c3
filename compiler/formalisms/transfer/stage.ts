import type { BuildContext } from '../../core/context.js';
import { readMorphTrans } from './morphtrans/read.js';
import type { SourceReader } from '../../core/formalism.js';
import type { StageCompiler } from '../../core/program.js';
import { filesOf, type Resource } from '../../core/resource.js';
import { UsageError, type Diagnostic } from '../../core/source/diagnostic.js';
import { checkReferences } from './check/references.js';
import { checkStructure } from './check/structure.js';
import { compileRules } from './compile.js';
import { withCompiledAttributes } from './import.js';
import type { Level, TransferRules } from './model.js';
import { readRules } from './read.js';
import { settingsOf } from './settings.js';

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

export const compileTransfer: StageCompiler = (request, context) => {
  const { flags } = request;
  const extension = flags.has('extended') ? request.inputs.slice(0, 1) : [];
  const inputs = request.inputs.slice(extension.length);
  if (inputs.length === 0) throw new UsageError('give a rule file');
  if (flags.has('from-bilingual') || flags.has('no-bilingual')) {
    if (inputs.length > 2) throw new UsageError('with -b or -n, give no bilingual dictionary');
    const settings = settingsOf(request, flags.has('from-bilingual') ? 'stream' : 'same', context);
    return compileRules(loadRules('transfer', inputs, context), settings, context);
  }
  if (inputs.length < 2) throw new UsageError('give a bilingual dictionary, or -b or -n');
  if (inputs.length > 3) throw new UsageError('give only one bilingual dictionary');
  const rules = loadRules('transfer', inputs.slice(0, -1), context);
  const settings = settingsOf(request, 'dictionary', context);
  return compileRules(rules, settings, context, [...inputs.slice(-1), ...extension]);
};

export function chunkCompiler(level: Level): StageCompiler {
  return (request, context) => {
    const rules = loadRules(level, request.inputs, context);
    return compileRules(rules, settingsOf(request, 'same', context), context);
  };
}

/** The model of a rule file of any level, which its root element tells. */
export const readRuleFile: SourceReader = (file, context) => {
  const { name } = file.path.endsWith('.trf') ? { name: 'transfer' } : context.readXml(file);
  const level = name === 'interchunk' || name === 'postchunk' ? name : 'transfer';
  return loadRules(level, [file], context);
};
