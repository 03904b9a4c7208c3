import {
  ANY_CHARACTER,
  ANY_TAG,
  FIRST_TAG,
  LOOK_AHEAD,
} from '../../../runtime/tree/pattern-table.js';
import { WORD_END, WORD_GAP, WORD_START } from '../../../runtime/tree/pattern-table.js';
import { determinise, StateLimitError } from '../../automata/determinise.js';
import type { Dfa } from '../../automata/dfa.js';
import { minimise } from '../../automata/minimise.js';
import { Nfa, REJECT, START_STATE } from '../../automata/nfa.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { treeLimit } from './diagnostics.js';
import { beginningsOf, fallbacksOf } from './lookahead.js';
import type { PatternAutomaton, PatternState } from './model.js';
import type { Grammar, PatternElement, Term } from './syntax.js';

const MOST_PATTERN_STATES = 500_000;

/** A pattern that ends in it stays under way but never matches. */
const UNMATCHABLE_TAG = 'no word has this tag';

const ANY_LEMMA: Term = { text: '', isList: false };
const LEMMA_SYMBOL = /\\[^]|[^]/g;

type WordPattern = Pick<PatternElement, 'lemma' | 'tags'>;

/** One automaton for the patterns of all rules, with what may come next at each gap. */
export function buildPatterns(grammar: Grammar): PatternAutomaton {
  const builder = new RuleAutomaton(grammar);
  grammar.rules.forEach(({ pattern }, index) => {
    builder.add(
      pattern.map((element) => [element]),
      [index],
    );
  });
  for (const [result, followers] of fallbacksOf(grammar.rules)) {
    const sequence = [[result], [...followers], [UNMATCHABLE_TAG]];
    builder.add(
      sequence.map((kinds) => kinds.map(anyOfKind)),
      [],
    );
  }
  try {
    return builder.finish();
  } catch (cause) {
    if (!(cause instanceof StateLimitError)) throw cause;
    const what = 'the number of states that the patterns need';
    throw new CompileError(treeLimit(grammar.source.path, what, cause.limit));
  }
}

function anyOfKind(kind: string): WordPattern {
  return { lemma: ANY_LEMMA, tags: [{ text: kind, isList: false }] };
}

class RuleAutomaton {
  private readonly nfa = new Nfa();
  private readonly tagLabels = new Map<string, number>();
  private readonly lookaheads = new Map<string, number>();
  /** The sets of rules that accepting states stand for, by their value. */
  private readonly ruleSets: (readonly number[])[] = [];
  private readonly ruleSetValues = new Map<string, number>();

  constructor(private readonly grammar: Grammar) {}

  /** Each step of `sequence` lists its alternatives. */
  add(sequence: readonly (readonly WordPattern[])[], rules: readonly number[]): void {
    const { nfa } = this;
    let state = START_STATE;
    sequence.forEach((alternatives, index) => {
      if (index > 0) {
        for (const { tags } of alternatives) {
          nfa.addArc(state, LOOK_AHEAD, this.lookahead(tags[0].text));
        }
        state = nfa.extend(state, WORD_GAP);
      }
      const start = nfa.extend(state, WORD_START);
      state = nfa.addState();
      for (const { lemma, tags } of alternatives) {
        nfa.addArc(this.tags(this.lemmas(start, lemma), tags), WORD_END, state);
      }
    });
    nfa.accept(state, this.valueOf(rules));
  }

  finish(): PatternAutomaton {
    const resolve = (values: readonly number[]): number =>
      this.valueOf(values.flatMap((value) => this.ruleSets[value]));
    const dfa = minimise(determinise(this.nfa, { resolve, maxStates: MOST_PATTERN_STATES }));
    const states = Array.from(dfa.values, (_, state) => this.stateOf(dfa, state));
    return { tags: [...this.tagLabels.keys()], states };
  }

  private stateOf({ firstArc, labels, targets, values }: Dfa, state: number): PatternState {
    const first = firstArc[state];
    const arcs = Array.from(labels.subarray(first, firstArc[state + 1]), (label, index) => ({
      label,
      target: targets[first + index],
    }));
    const rules = values[state] === REJECT ? [] : this.ruleSets[values[state]];
    const candidates = rules.map((rule) => ({ rule, weight: this.grammar.rules[rule].weight }));
    return { arcs, candidates };
  }

  /** The reference weighs the rules of one state from the last to the first. */
  private valueOf(rules: readonly number[]): number {
    const ordered = [...new Set(rules)].sort((left, right) => right - left);
    const value = this.ruleSetValues.get(ordered.join()) ?? this.ruleSets.push(ordered) - 1;
    this.ruleSetValues.set(ordered.join(), value);
    return value;
  }

  /** The start of the pattern of any word that can begin a `kind`. */
  private lookahead(kind: string): number {
    const known = this.lookaheads.get(kind);
    if (known !== undefined) return known;
    const { nfa } = this;
    const [start, end] = [nfa.addState(), nfa.addState()];
    const lemma = this.repeating(nfa.extend(start, WORD_START), ANY_CHARACTER);
    for (const beginning of beginningsOf(kind, this.grammar.rules)) {
      nfa.addArc(this.tags(lemma, anyOfKind(beginning).tags), WORD_END, end);
    }
    nfa.accept(end, this.valueOf([]));
    this.lookaheads.set(kind, start);
    return start;
  }

  private lemmas(start: number, lemma: Term): number {
    return this.anyOf(lemma, (text) => {
      const symbols = (text === '' ? '*' : text).match(LEMMA_SYMBOL) ?? [];
      return symbols.reduce((state, symbol) => {
        if (symbol !== '*') return this.nfa.extend(state, symbol.charCodeAt(symbol.length - 1));
        return this.repeating(this.nfa.extend(state, ANY_CHARACTER), ANY_CHARACTER);
      }, start);
    });
  }

  /** Any further tags may follow those that a pattern names. */
  private tags(start: number, tags: readonly Term[]): number {
    const end = tags.reduce(
      (state, tag) => this.anyOf(tag, (text) => this.tag(state, text)),
      start,
    );
    return this.repeating(end, ANY_TAG);
  }

  private tag(start: number, text: string): number {
    if (text === '*') return this.repeating(start, ANY_TAG);
    return text.split('.').reduce((state, name) => {
      const label = this.tagLabels.get(`<${name}>`) ?? FIRST_TAG + this.tagLabels.size;
      this.tagLabels.set(`<${name}>`, label);
      return this.nfa.extend(state, label);
    }, start);
  }

  private anyOf({ text, isList }: Term, addPath: (text: string) => number): number {
    if (!isList) return addPath(text);
    const end = this.nfa.addState();
    for (const value of this.grammar.attributes.get(text)?.values ?? []) {
      this.nfa.addEpsilon(addPath(value), end);
    }
    return end;
  }

  private repeating(start: number, label: number): number {
    const state = this.nfa.addState();
    this.nfa.addEpsilon(start, state);
    this.nfa.addArc(state, label, state);
    return state;
  }
}
