import type { BuildContext } from '../build/context.js';
import { emitTables } from '../dictionary/emit-tables.js';
import { loadDictionary } from '../dictionary/load.js';
import type { CompiledStage } from '../project/program.js';
import type { Resource } from '../project/resource.js';
import { buildAutomaton } from './automaton.js';
import { lint } from './check/lint.js';
import { emitRules, type TargetSource } from './emit.js';
import { emitMatcherTables } from './emit/tables.js';
import type { TransferRules } from './model.js';

export function compileRules(
  rules: TransferRules,
  target: TargetSource,
  context: BuildContext,
): CompiledStage {
  const automaton = buildAutomaton(rules);
  if (context.linting) for (const finding of lint(rules, automaton)) context.report(finding);
  context.stopOnErrors();
  return {
    role: rules.level === 'transfer' && rules.makesChunks ? 'chunker' : rules.level,
    code: emitRules(rules, automaton, target),
    tables: emitMatcherTables(automaton),
  };
}

/** For a stage that looks its words up by itself. */
export function compileWithDictionary(
  rules: TransferRules,
  bilingual: Resource,
  isCaseSensitive: boolean,
  context: BuildContext,
): CompiledStage {
  const dictionary = loadDictionary(bilingual, context);
  const target = isCaseSensitive ? 'case-sensitive-dictionary' : 'dictionary';
  const stage = compileRules(rules, target, context);
  return { ...stage, tables: { ...emitTables(dictionary), ...stage.tables } };
}
