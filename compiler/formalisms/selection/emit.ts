import type { RuleSet } from '../../../runtime/selection/rule-stage.js';
import { fileName } from '../../core/file-names.js';
import { Action } from '../../../runtime/selection/actions.js';
import { FIRST_PATTERN, RULE_END, TEXT_START } from '../../../runtime/selection/matcher.js';
import type { Table } from '../../../runtime/tables.js';
import { determinise, StateLimitError } from '../../automata/determinise.js';
import type { Dfa } from '../../automata/dfa.js';
import { minimise } from '../../automata/minimise.js';
import { Code, writeStageModule } from '../../core/codegen/stage-module.js';
import type { CompiledStage } from '../../core/program.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { lineOf } from '../../core/source/source-file.js';
import { tooLarge } from './diagnostics.js';
import { prospectsOf } from './emit-prospects.js';
import { buildTrie, tagsIn } from './emit-trie.js';
import { LIMITS, type Move, type Rule, type SelectionRules } from './model.js';
import { narrowTable } from '../../core/codegen/narrow-table.js';
import { listTable } from './tables.js';

type NamedTables = Record<string, Table>;

/** One way to take a move, as the runtime's matcher reads it. */
interface Coding {
  readonly input: number;
  readonly output: number;
}

function indexOf<Key>(keys: readonly Key[]): (key: Key) => number {
  const indices = new Map(keys.map((key, index) => [key, index]));
  return (key) => indices.get(key) ?? 0;
}

function deterministic({ automaton }: SelectionRules, path: string): Dfa {
  try {
    return minimise(determinise(automaton.nfa));
  } catch (cause) {
    if (!(cause instanceof StateLimitError)) throw cause;
    throw new CompileError(tooLarge(path, cause.limit, 'states'));
  }
}

/** In the order of their spelling, by which the reference chooses among a rule's matches. */
function actionsOf(moves: readonly Move[], path: string): string[] {
  const actions = new Set(moves.flatMap((move) => (move.kind === 'unit' ? [move.action] : [])));
  if (actions.size > LIMITS.actions) {
    throw new CompileError(tooLarge(path, LIMITS.actions, 'different actions'));
  }
  return [...actions].sort();
}

function moveTables(dfa: Dfa, codings: readonly (readonly Coding[])[], kinds: Table): NamedTables {
  const byState = Array.from(dfa.values, (_, state) => {
    const moves = [];
    for (let arc = dfa.firstArc[state]; arc < dfa.firstArc[state + 1]; arc++) {
      for (const { input, output } of codings[dfa.labels[arc]]) {
        moves.push({ input, output, target: dfa.targets[arc] });
      }
    }
    return moves.sort((left, right) => left.input - right.input);
  });
  const moves = byState.flat();
  return {
    movesLengths: narrowTable(byState.map(({ length }) => length)),
    prospects: prospectsOf(byState, (action) => kinds[action] !== Action.Skip),
    inputs: narrowTable(moves.map((move) => move.input)),
    outputs: narrowTable(moves.map((move) => move.output)),
    targets: narrowTable(moves.map((move) => move.target)),
  };
}

function actionTables(actions: string[], model: SelectionRules, tags: string[]): NamedTables {
  const patterns = actions.map((action) => model.translations.get(action) ?? []);
  const trie = buildTrie('translation', patterns.flat(), tags);
  let next = 0;
  const numbers = patterns.map(({ length }) => trie.numbers.slice(next, (next += length)).flat());
  const kinds = actions.map((action, index) => {
    if (patterns[index].length === 0) return Action.Skip;
    return action.startsWith('<remove>') ? Action.Remove : Action.Select;
  });
  return {
    ...trie.tables,
    actionKinds: narrowTable(kinds),
    actionPatternsLengths: narrowTable(numbers.map(({ length }) => length)),
    actionPatterns: narrowTable(numbers.flat()),
  };
}

function ruleTables(rules: readonly (readonly [number, Rule])[]): NamedTables {
  return {
    weights: Float64Array.from(rules, ([, rule]) => rule.weight),
    ruleLines: narrowTable(rules.map(([, { place }]) => (place ? lineOf(place) : 0))),
    ruleNames: listTable(rules.map(([number, rule]) => rule.comment || `rule ${number}`)),
  };
}

export interface SelectionSettings extends Pick<RuleSet, 'counts'> {
  /** Whether to print each decision, as `lrx-proc -t` does. */
  readonly logs: boolean;
}

function moduleText(
  file: string,
  tags: readonly string[],
  { logs, counts }: SelectionSettings,
): string {
  const log = logs ? new Code('(line) => console.error(line)') : undefined;
  return writeStageModule({
    summary: `Lexical selection by the rules of ${file}, which lie in the tables as one automaton.`,
    imports: { 'selection/rule-stage': ['RuleStage'] },
    className: 'RuleStage',
    arguments: [{ file, tags, counts, log }],
  });
}

export function emitSelection(
  model: SelectionRules,
  path: string,
  settings: SelectionSettings,
): CompiledStage {
  const { moves } = model.automaton;
  const patterns = moves.map((move) => (move.kind === 'unit' ? move.pattern : []));
  const tags = tagsIn([...patterns, ...[...model.translations.values()].flat()]);
  const trie = buildTrie('source', patterns, tags);
  const actions = actionsOf(moves, path);
  // The reference adds up weights in the order of the rules' names, and rounding shows it.
  const rules = [...model.rules].sort(([left], [right]) => (`${left}>` < `${right}>` ? -1 : 1));
  const actionIndex = indexOf(actions);
  const ruleIndex = indexOf(rules.map(([number]) => number));
  const codings = moves.map((move, label): Coding[] => {
    if (move.kind === 'end') return [{ input: RULE_END, output: ruleIndex(move.rule) }];
    if (move.kind !== 'unit') return [{ input: TEXT_START, output: 0 }];
    const output = actionIndex(move.action);
    return trie.numbers[label].map((pattern) => ({ input: FIRST_PATTERN + pattern, output }));
  });
  const acting = actionTables(actions, model, tags);
  return {
    role: 'lexical-selection',
    code: moduleText(fileName(path), tags, settings),
    tables: {
      ...trie.tables,
      ...moveTables(deterministic(model, path), codings, acting.actionKinds),
      ...acting,
      ...ruleTables(rules),
    },
  };
}
