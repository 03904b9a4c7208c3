import { EPSILON_LABEL, type Nfa } from '../../automata/nfa.js';

/** A regular expression over the moves of the rule automaton. */
export interface Expression {
  /** The most units that it can match. */
  readonly length: number;
  /** The number of parts that `addTo` visits, which sharing and repeats can make huge. */
  readonly size: number;
  /** Adds its paths from `source`, and returns the state where they end. */
  addTo(nfa: Nfa, source: number): number;
}

function total(parts: readonly Expression[], measure: 'length' | 'size'): number {
  return parts.reduce((sum, part) => sum + part[measure], 0);
}

/** Matches no text at all. */
export const NO_MATCH: Expression = { length: 0, size: 1, addTo: (nfa) => nfa.addState() };

export function move(label: number, length: number): Expression {
  return { length, size: 1, addTo: (nfa, source) => nfa.extend(source, label) };
}

export const NOTHING: Expression = move(EPSILON_LABEL, 0);

export function sequence(parts: readonly Expression[]): Expression {
  return {
    length: total(parts, 'length'),
    size: 1 + total(parts, 'size'),
    addTo: (nfa, source) => parts.reduce((state, part) => part.addTo(nfa, state), source),
  };
}

export function choice(parts: readonly Expression[]): Expression {
  if (parts.length === 0) return NOTHING;
  return {
    length: parts.reduce((longest, part) => Math.max(longest, part.length), 0),
    size: 1 + total(parts, 'size'),
    addTo(nfa, source) {
      const end = nfa.addState();
      for (const part of parts) nfa.addEpsilon(part.addTo(nfa, source), end);
      return end;
    },
  };
}

export function repeat(body: Expression, from: number, upto: number): Expression {
  return {
    length: body.length * upto,
    size: 1 + body.size * upto,
    addTo(nfa, source) {
      const end = nfa.addState();
      let state = source;
      for (let count = 0; count <= upto; count++) {
        if (count >= from) nfa.addEpsilon(state, end);
        if (count < upto) state = body.addTo(nfa, state);
      }
      return end;
    },
  };
}
