import {
  ANY_CHARACTER,
  ANY_TAG,
  FIRST_TAG,
  LOOK_AHEAD,
} from '../../../runtime/tree/pattern-table.js';
import type { Candidate } from '../../../runtime/tree/pattern-table.js';
import { WORD_END, WORD_GAP, WORD_START } from '../../../runtime/tree/pattern-table.js';
import { determinise, StateLimitError } from '../../automata/determinise.js';
import type { Dfa } from '../../automata/dfa.js';
import { minimise } from '../../automata/minimise.js';
import { Nfa, REJECT, START_STATE } from '../../automata/nfa.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { treeLimit } from './diagnostics.js';
import type { PatternAutomaton, PatternState } from './model.js';
import type { Term } from './syntax.js';

const MOST_PATTERN_STATES = 500_000;

/** A pattern that ends in it stays under way but never matches. */
const UNMATCHABLE_TAG = 'no word has this tag';

const ANY_LEMMA: Term = { text: '', isList: false };
const LEMMA_SYMBOL = /\\[^]|[^]/g;

export interface WordPattern {
  readonly lemma: Term;
  readonly tags: readonly Term[];
  /** As in XML rules: no tags follow those that are named, and `*` is one tag or more. */
  readonly isExact?: boolean;
}

/** A way in which a rule can match. Each step of `words` lists its alternatives. */
export interface RulePattern extends Candidate {
  readonly words: readonly (readonly WordPattern[])[];
  /** The kinds of phrase that the rule's first result can be. */
  readonly yields: readonly string[];
}

export interface PatternSet {
  readonly path: string;
  readonly patterns: readonly RulePattern[];
  readonly lists: ReadonlyMap<string, readonly string[]>;
  /** See `lingeringKinds`. */
  readonly lingering?: ReadonlyMap<string, ReadonlySet<string>>;
}

/** One automaton for the patterns of all rules, with what may come next at each gap. */
export function buildPatterns(set: PatternSet): PatternAutomaton {
  const builder = new RuleAutomaton(set);
  set.patterns.forEach(({ words }, index) => builder.add(words, [index]));
  for (const [result, followers] of set.lingering ?? []) {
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
    throw new CompileError(treeLimit(set.path, what, cause.limit));
  }
}

function anyOfKind(kind: string): WordPattern {
  return { lemma: ANY_LEMMA, tags: [{ text: kind, isList: false }] };
}

class RuleAutomaton {
  private readonly nfa = new Nfa();
  private readonly tagLabels = new Map<string, number>();
  private readonly lookaheads = new Map<string, number>();
  /** The sets of patterns that accepting states stand for, by their value. */
  private readonly ruleSets: (readonly number[])[] = [];
  private readonly ruleSetValues = new Map<string, number>();

  constructor(private readonly set: PatternSet) {}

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
      for (const word of alternatives) {
        nfa.addArc(this.tags(this.lemmas(start, word.lemma), word), WORD_END, state);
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
    const candidates = rules
      .map((index) => this.set.patterns[index])
      .map(({ rule, weight }) => ({ rule, weight }));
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
    const beginnings = new Set([kind]);
    for (const each of beginnings) {
      nfa.addArc(this.tags(lemma, anyOfKind(each)), WORD_END, end);
      for (const { words, yields } of this.set.patterns) {
        if (yields.includes(each)) for (const { tags } of words[0]) beginnings.add(tags[0].text);
      }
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

  private tags(start: number, { tags, isExact }: WordPattern): number {
    const end = tags.reduce((state, tag) => {
      const from = isExact && tag.text === '*' ? this.nfa.extend(state, ANY_TAG) : state;
      return this.anyOf(tag, (text) => this.tag(from, text));
    }, start);
    return isExact ? end : this.repeating(end, ANY_TAG);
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
    for (const value of this.set.lists.get(text) ?? []) {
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
