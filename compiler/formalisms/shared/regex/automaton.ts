import { DEAD, NO_RULE, type AutomatonTable } from '../../../../runtime/format/automaton.js';
import { determinise } from '../../../automata/determinise.js';
import { follow, NO_STATE, type Dfa } from '../../../automata/dfa.js';
import { minimise } from '../../../automata/minimise.js';
import { EPSILON_LABEL, Nfa, REJECT, START_STATE } from '../../../automata/nfa.js';
import { contains, LAST_CODE_POINT, union, type CharRange, type CharSet } from './char-set.js';
import { charSetsOf, type Expression, type Pattern } from './expression.js';

export const MOST_STATES = 30_000;

// The first label chooses the start state; the character classes come after these.
const INSIDE_LINE = 1;
const AT_LINE_START = 2;
const FIRST_CLASS = 3;

/** Sorts characters into classes that no pattern tells apart. */
class CharacterClasses {
  readonly ranges: number[];
  readonly classes: number[];
  readonly count: number;
  private readonly known = new Map<CharSet, number[]>();

  constructor(allSets: readonly CharSet[]) {
    const sets = [...new Map(allSets.map((set) => [set.join(), set])).values()];
    const edges = sets.flat().flatMap(([first, last]) => [first, last + 1]);
    this.ranges = [...new Set([0, ...edges])]
      .filter((edge) => edge <= LAST_CODE_POINT)
      .sort((one, other) => one - other);
    const numbers = new Map<string, number>();
    this.classes = this.ranges.map((first) => {
      const membership = sets.map((set) => (contains(set, first) ? '1' : '0')).join('');
      return numbers.get(membership) ?? numbers.set(membership, numbers.size).size - 1;
    });
    this.count = numbers.size;
  }

  of(set: CharSet): number[] {
    let classes = this.known.get(set);
    if (classes === undefined) {
      classes = [...new Set(this.classes.filter((_, range) => contains(set, this.ranges[range])))];
      this.known.set(set, classes);
    }
    return classes;
  }
}

/** Adds a path for `expression` from a state, and returns the state where it ends. */
function addPath(
  nfa: Nfa,
  classes: CharacterClasses,
  expression: Expression,
  from: number,
): number {
  const add = (part: Expression, state: number): number => addPath(nfa, classes, part, state);
  if (expression.kind === 'sequence')
    return expression.parts.reduce((state, part) => add(part, state), from);
  const end = nfa.addState();
  if (expression.kind === 'character') {
    for (const each of classes.of(expression.set)) nfa.addArc(from, FIRST_CLASS + each, end);
  } else if (expression.kind === 'repeat') {
    const { body, least, most } = expression;
    let state = from;
    for (let count = 0; count < (most === Infinity ? least : most); count++) {
      if (count >= least) nfa.addEpsilon(state, end);
      state = add(body, state);
    }
    if (most === Infinity) {
      state = nfa.extend(state, EPSILON_LABEL);
      nfa.addEpsilon(add(body, state), state);
    }
    nfa.addEpsilon(state, end);
  } else {
    for (const part of expression.parts) nfa.addEpsilon(add(part, from), end);
  }
  return end;
}

function toRow(dfa: Dfa, state: number, classCount: number): number[] {
  const targets = new Array<number>(classCount).fill(DEAD);
  for (let arc = dfa.firstArc[state]; arc < dfa.firstArc[state + 1]; arc++) {
    if (dfa.labels[arc] >= FIRST_CLASS) targets[dfa.labels[arc] - FIRST_CLASS] = dfa.targets[arc];
  }
  const counts = new Map<number, number>();
  for (const target of targets) counts.set(target, (counts.get(target) ?? 0) + 1);
  const [usual] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const row = [dfa.values[state] === REJECT ? NO_RULE : dfa.values[state], usual];
  targets.forEach((target, each) => target !== usual && row.push(each, target));
  return row;
}

/** One minimal DFA for all the patterns. Throws a `StateLimitError` past `MOST_STATES`. */
export function buildAutomaton(patterns: readonly Pattern[]): AutomatonTable {
  const wholes = patterns.map(({ head, context }): Expression => {
    return context === undefined ? head : { kind: 'sequence', parts: [head, context] };
  });
  const classes = new CharacterClasses(wholes.flatMap(charSetsOf));
  const nfa = new Nfa();
  const insideLine = nfa.extend(START_STATE, INSIDE_LINE);
  const atLineStart = nfa.extend(START_STATE, AT_LINE_START);
  nfa.addEpsilon(atLineStart, insideLine);
  wholes.forEach((whole, rule) => {
    const end = nfa.addState();
    const start = patterns[rule].atLineStart ? atLineStart : insideLine;
    nfa.addEpsilon(addPath(nfa, classes, whole, start), end);
    nfa.accept(end, rule);
  });
  const dfa = minimise(determinise(nfa, { maxStates: MOST_STATES }));
  const startState = (label: number): number => {
    const state = follow(dfa, START_STATE, label);
    return state === NO_STATE ? DEAD : state;
  };
  return {
    ranges: classes.ranges,
    classes: classes.classes,
    start: startState(INSIDE_LINE),
    lineStart: startState(AT_LINE_START),
    states: Array.from(dfa.values, (_, state) => toRow(dfa, state, classes.count)),
  };
}

/** The state that a class of characters leads to. */
function targetOf({ states }: AutomatonTable, state: number, characterClass: number): number {
  const row = states[state];
  for (let arc = 2; arc < row.length; arc += 2)
    if (row[arc] === characterClass) return row[arc + 1];
  return row[1];
}

export function stateAfter(table: AutomatonTable, state: number, codePoint: number): number {
  return targetOf(
    table,
    state,
    table.classes[table.ranges.findLastIndex((first) => first <= codePoint)],
  );
}

/** The characters that have an arc from a state. */
export function charactersLeaving(table: AutomatonTable, state: number): CharSet {
  const { ranges, classes } = table;
  const all = ranges.map((first, range): CharRange => [
    first,
    (ranges[range + 1] ?? LAST_CODE_POINT + 1) - 1,
  ]);
  return union(all.filter((_, range) => targetOf(table, state, classes[range]) !== DEAD));
}
