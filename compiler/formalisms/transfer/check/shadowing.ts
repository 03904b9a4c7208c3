import { matchesGlob } from '../../../../runtime/transfer/word-class.js';
import type { Diagnostic } from '../../../core/source/diagnostic.js';
import { lineOf } from '../../../core/source/source-file.js';
import type { PatternAutomaton } from '../automaton.js';
import { shadowedRule } from '../diagnostics.js';
import type { CategoryItem, Rule, TransferRules } from '../model.js';
import { contains } from '../walk.js';

/** Whether `wide` matches every word that `narrow` does. A wildcard is matched only by one. */
function covers(wide: CategoryItem, narrow: CategoryItem): boolean {
  if ('expression' in wide || 'expression' in narrow) {
    return JSON.stringify(wide) === JSON.stringify(narrow);
  }
  const coversLemma =
    typeof wide.lemma === 'string'
      ? wide.lemma === narrow.lemma
      : matchesGlob(wide.lemma, narrow.lemma);
  return coversLemma && matchesGlob(wide.tags, narrow.tags);
}

/** Runs each pattern's own items through the automaton, as if they were words. */
class Shadows {
  /** For each category, the different sets of symbols that its items match. */
  private readonly classes = new Map<string, ReadonlySet<number>[]>();
  private readonly mayReject: readonly boolean[];

  constructor(
    private readonly file: TransferRules,
    private readonly automaton: PatternAutomaton,
  ) {
    this.mayReject = file.rules.map(({ body }) => contains(body, ({ kind }) => kind === 'reject'));
  }

  /** The earlier rules that take all its matches; none if it can apply. */
  over(rule: Rule, index: number): number[] {
    const { nodes } = this.automaton;
    const endings = (reached: readonly number[]): number[] =>
      reached.flatMap((node) => nodes[node].ending ?? []);
    const isBlocked = !nodes.some(({ ending }) => ending === index);
    const takers = this.reach(rule).map((reached) =>
      endings(reached).filter((other) => other < index && (isBlocked || !this.mayReject[other])),
    );
    if (takers.some(({ length }) => length === 0)) return [];
    return [...new Set(takers.map((rules) => Math.min(...rules)))];
  }

  private reach({ pattern }: Rule): number[][] {
    let states = [[0]];
    for (const { name } of pattern) {
      const next = states.flatMap((state) =>
        this.classesOf(name).map((symbols) => this.step(state, symbols)),
      );
      states = [...new Map(next.map((state) => [state.join(), state])).values()];
    }
    return states;
  }

  private step(state: readonly number[], symbols: ReadonlySet<number>): number[] {
    const arcs = state.flatMap((node) => this.automaton.nodes[node].arcs);
    const targets = arcs.filter(({ symbol }) => symbols.has(symbol)).map(({ target }) => target);
    return [...new Set(targets)].sort();
  }

  private classesOf(category: string): ReadonlySet<number>[] {
    let classes = this.classes.get(category);
    if (classes === undefined) {
      const sets = (this.file.categories.get(category)?.items ?? []).map((own) => {
        const wider = this.automaton.items.filter(({ item }) => covers(item, own));
        return new Set(wider.map(({ symbol }) => symbol).sort());
      });
      classes = [...new Map(sets.map((set) => [[...set].join(), set])).values()];
      this.classes.set(category, classes);
    }
    return classes;
  }
}

export function findShadowedRules(file: TransferRules, automaton: PatternAutomaton): Diagnostic[] {
  const shadows = new Shadows(file, automaton);
  return file.rules.flatMap((rule, index) => {
    const lines = shadows.over(rule, index).map((taker) => lineOf(file.rules[taker].at));
    return lines.length === 0
      ? []
      : shadowedRule(
          rule.at,
          lines.sort((left, right) => left - right),
        );
  });
}
