import { CompileError } from '../../core/source/diagnostic.js';
import { tooManyStates } from './diagnostics.js';
import type { CategoryItem, TransferRules } from './model.js';

const MOST_NODES = 50_000;

export interface PatternNode {
  /** The rules that are still possible here, in the order of the file. */
  readonly rules: readonly number[];
  readonly depth: number;
  /** The first rule whose pattern ends here. It hides the others even if it rejects. */
  readonly ending: number | undefined;
  readonly arcs: { readonly symbol: number; readonly target: number }[];
}

/** The patterns as one deterministic automaton over category items. Node 0 is the start. */
export interface PatternAutomaton {
  readonly items: readonly { readonly item: CategoryItem; readonly symbol: number }[];
  readonly nodes: readonly PatternNode[];
}

interface Symbols {
  readonly items: PatternAutomaton['items'];
  readonly ofCategory: ReadonlyMap<string, ReadonlySet<number>>;
}

/** Gives one symbol to the items that stand in the same categories. */
function numberItems({ rules, categories }: TransferRules): Symbols {
  const used = new Set(rules.flatMap(({ pattern }) => pattern.map(({ name }) => name)));
  const distinct = new Map<string, { item: CategoryItem; owners: Set<string> }>();
  for (const name of used) {
    for (const item of categories.get(name)?.items ?? []) {
      const key = JSON.stringify(item);
      distinct.set(key, {
        item,
        owners: (distinct.get(key)?.owners ?? new Set<string>()).add(name),
      });
    }
  }
  const symbols = new Map<string, number>();
  const ofCategory = new Map([...used].map((name) => [name, new Set<number>()]));
  const items = [...distinct.values()].map(({ item, owners }) => {
    const key = JSON.stringify([...owners]);
    const symbol = symbols.get(key) ?? symbols.size;
    symbols.set(key, symbol);
    for (const name of owners) ofCategory.get(name)?.add(symbol);
    return { item, symbol };
  });
  return { items, ofCategory };
}

export function buildAutomaton(file: TransferRules): PatternAutomaton {
  const { items, ofCategory } = numberItems(file);
  const nodes: PatternNode[] = [];
  const numbers = new Map<string, number>();

  const nodeFor = (rules: readonly number[], depth: number): number => {
    const key = `${depth} ${rules.join()}`;
    const known = numbers.get(key);
    if (known !== undefined) return known;
    if (nodes.length >= MOST_NODES) {
      throw new CompileError(tooManyStates(file.rules[rules[0]].at, MOST_NODES));
    }
    const ending = rules.find((rule) => file.rules[rule].pattern.length === depth);
    numbers.set(key, nodes.length);
    return nodes.push({ rules, depth, ending, arcs: [] }) - 1;
  };

  nodeFor([...file.rules.keys()], 0);
  for (const { rules, depth, arcs } of nodes) {
    const bySymbol = new Map<number, number[]>();
    for (const rule of rules) {
      const category = file.rules[rule].pattern.at(depth);
      for (const symbol of (category && ofCategory.get(category.name)) ?? []) {
        if (!bySymbol.get(symbol)?.push(rule)) bySymbol.set(symbol, [rule]);
      }
    }
    for (const [symbol, next] of bySymbol) arcs.push({ symbol, target: nodeFor(next, depth + 1) });
  }
  return { items, nodes };
}
