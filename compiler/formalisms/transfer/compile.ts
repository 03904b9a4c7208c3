import type { BuildContext } from '../../core/context.js';
import { emitTables } from '../shared/lexicon/emit-tables.js';
import { loadDictionary } from '../shared/lexicon/load.js';
import type { CompiledStage } from '../../core/program.js';
import type { Resource } from '../../core/resource.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { buildAutomaton } from './automaton.js';
import { lint } from './check/lint.js';
import { tooManyWords } from './diagnostics.js';
import { emitRules, type TargetSource } from './emit.js';
import { emitMatcherTables } from './emit/tables.js';
import { LAST_POSITION, type TransferRules } from './model.js';

function refuseOversized({ rules, macros }: TransferRules): void {
  const oversized = [
    ...[...macros.values()].filter(({ parameterCount }) => parameterCount > LAST_POSITION),
    ...rules.filter(({ pattern }) => pattern.length > LAST_POSITION),
  ];
  if (oversized.length === 0) return;
  throw new CompileError(oversized.map(({ at }) => tooManyWords(at, LAST_POSITION)));
}

export function compileRules(
  rules: TransferRules,
  target: TargetSource,
  context: BuildContext,
): CompiledStage {
  refuseOversized(rules);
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
