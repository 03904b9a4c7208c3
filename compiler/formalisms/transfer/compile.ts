import type { BuildContext } from '../../core/context.js';
import { emitTables } from '../shared/lexicon/emit-tables.js';
import { loadDictionary } from '../shared/lexicon/load.js';
import type { CompiledStage } from '../../core/program.js';
import type { Resource } from '../../core/resource.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { buildAutomaton } from './automaton.js';
import { lint } from './check/lint.js';
import { tooManyWords } from './diagnostics.js';
import { emitRules } from './emit.js';
import { emitMatcherTables } from './emit/tables.js';
import { LAST_POSITION, type TransferRules } from './model.js';
import { EXTENSION, type Settings } from './settings.js';

function refuseOversized({ rules, macros }: TransferRules): void {
  const oversized = [
    ...[...macros.values()].filter(({ parameterCount }) => parameterCount > LAST_POSITION),
    ...rules.filter(({ pattern }) => pattern.length > LAST_POSITION),
  ];
  if (oversized.length === 0) return;
  throw new CompileError(oversized.map(({ at }) => tooManyWords(at, LAST_POSITION)));
}

/** @param dictionaries For a stage that looks its words up by itself: its own, then that of `-x`. */
export function compileRules(
  rules: TransferRules,
  settings: Settings,
  context: BuildContext,
  dictionaries: readonly Resource[] = [],
): CompiledStage {
  const [main, extension = {}] = dictionaries.map((each) =>
    emitTables(loadDictionary(each, context)),
  );
  refuseOversized(rules);
  const automaton = buildAutomaton(rules);
  if (context.linting) for (const finding of lint(rules, automaton)) context.report(finding);
  context.stopOnErrors();
  const renamed = Object.entries(extension).map(
    ([name, table]) => [EXTENSION + name, table] as const,
  );
  return {
    role: rules.level === 'transfer' && rules.makesChunks ? 'chunker' : rules.level,
    code: emitRules(rules, automaton, settings),
    tables: { ...main, ...Object.fromEntries(renamed), ...emitMatcherTables(automaton) },
  };
}
