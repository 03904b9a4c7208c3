import type { BuildContext } from '../build/context.js';
import { emitTables } from '../dictionary/emit-tables.js';
import { loadDictionary } from '../dictionary/load.js';
import type { FlagTable } from '../project/flags.js';
import type { CompiledStage, Program, StageRequest } from '../project/program.js';
import { filesOf, type Resource } from '../project/resource.js';
import { UsageError } from '../source/diagnostic.js';
import { buildAutomaton } from './automaton.js';
import { checkReferences } from './check/references.js';
import { emitRules, type TargetSource } from './emit.js';
import { emitMatcherTables } from './emit/tables.js';
import { withCompiledAttributes } from './import.js';
import type { Level, TransferRules } from './model.js';
import { readRules } from './read.js';

const COMMON_FLAGS: FlagTable = { 'null-flush': { short: 'z' }, trace: { short: 't' } };

/** `compiled` is the file that `apertium-preprocess-transfer` made from the source, if any. */
function loadRules(
  level: Level,
  [source, compiled]: readonly (Resource | undefined)[],
  context: BuildContext,
): TransferRules {
  const [file] = filesOf(source as Resource);
  const rules = readRules(context.readXml(file), level, (each) => context.report(each));
  for (const each of checkReferences(rules, compiled !== undefined)) context.report(each);
  if (compiled === undefined) return rules;
  const [{ path }] = filesOf(compiled);
  return withCompiledAttributes(rules, context.readBytes(path), path);
}

function compileRules(
  rules: TransferRules,
  target: TargetSource,
  context: BuildContext,
): CompiledStage {
  const automaton = buildAutomaton(rules);
  context.stopOnErrors();
  return {
    role: rules.level === 'transfer' && rules.makesChunks ? 'chunker' : rules.level,
    code: emitRules(rules, automaton, target),
    tables: emitMatcherTables(automaton),
  };
}

function compileTransfer({ flags, inputs }: StageRequest, context: BuildContext): CompiledStage {
  if (flags.has('from-bilingual') || flags.has('no-bilingual')) {
    if (inputs.length > 2) throw new UsageError('with -b or -n, give no bilingual dictionary');
    const target = flags.has('from-bilingual') ? 'stream' : 'same';
    return compileRules(loadRules('transfer', inputs, context), target, context);
  }
  if (inputs.length < 2) throw new UsageError('give a bilingual dictionary, or -b or -n');
  const rules = loadRules('transfer', inputs.slice(0, -1), context);
  const dictionary = loadDictionary(inputs[inputs.length - 1], context);
  const target = flags.has('case-sensitive') ? 'case-sensitive-dictionary' : 'dictionary';
  const stage = compileRules(rules, target, context);
  return { ...stage, tables: { ...emitTables(dictionary), ...stage.tables } };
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
