import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { determinise, StateLimitError } from '../../compiler/automata/determinise.js';
import { valueOf } from '../../compiler/automata/dfa.js';
import { graft } from '../../compiler/automata/graft.js';
import { minimise } from '../../compiler/automata/minimise.js';
import { EPSILON_LABEL, Nfa, REJECT } from '../../compiler/automata/nfa.js';

const STATES = 7;
const LABELS = [1, 2];
const SETTINGS = { numRuns: 200 };

const anyState = fc.nat(STATES - 1);
const anyNfa = fc
  .record({
    arcs: fc.array(fc.tuple(anyState, fc.nat(LABELS.length), anyState), {
      maxLength: 18,
      size: 'max',
    }),
    accepting: fc.array(fc.tuple(anyState, fc.nat(1)), { maxLength: 3 }),
  })
  .map(({ arcs, accepting }) => {
    const nfa = new Nfa();
    while (nfa.stateCount < STATES) nfa.addState();
    for (const [source, label, target] of arcs) nfa.addArc(source, label, target);
    for (const [state, value] of accepting) nfa.accept(state, value);
    return nfa;
  });

function wordsUpTo(length) {
  if (length === 0) return [[]];
  return [[], ...wordsUpTo(length - 1).flatMap((word) => LABELS.map((label) => [label, ...word]))];
}

function simulate(nfa, word) {
  const step = (states, label) =>
    nfa.targets.filter((_, arc) => states.has(nfa.sources[arc]) && nfa.labels[arc] === label);
  const close = (states) => {
    const larger = new Set([...states, ...step(states, EPSILON_LABEL)]);
    return larger.size === states.size ? states : close(larger);
  };
  const last = word.reduce(
    (states, label) => close(new Set(step(states, label))),
    close(new Set([0])),
  );
  const values = [...last].map((state) => nfa.values[state]).filter((value) => value !== REJECT);
  return values.length > 0 ? Math.min(...values) : REJECT;
}

function countDistinguishableStates({ firstArc, labels, targets, values }) {
  let classes = [...values];
  for (let round = 0; round < values.length; round++) {
    const previous = classes;
    const signatures = previous.map((own, state) => {
      const arcs = [firstArc[state], firstArc[state + 1]];
      return `${own} ${labels.slice(...arcs)} ${targets.slice(...arcs).map((to) => previous[to])}`;
    });
    classes = signatures.map((signature) => signatures.indexOf(signature));
  }
  return new Set(classes).size;
}

describe('determinise and minimise', () => {
  it('keep the value of every word', () => {
    const words = wordsUpTo(5);
    fc.assert(
      fc.property(anyNfa, (nfa) => {
        const dfa = minimise(determinise(nfa));
        expect(words.map((word) => valueOf(dfa, word))).toEqual(
          words.map((word) => simulate(nfa, word)),
        );
      }),
      SETTINGS,
    );
  });

  it('leave no two states alike, and nothing to do a second time', () => {
    fc.assert(
      fc.property(anyNfa, (nfa) => {
        const dfa = minimise(determinise(nfa));
        expect(countDistinguishableStates(dfa)).toBe(dfa.values.length);
        expect(minimise(dfa)).toEqual(dfa);
      }),
      SETTINGS,
    );
  });

  it('drop a cycle that leads nowhere', () => {
    const nfa = new Nfa();
    const trap = nfa.extend(0, 1);
    nfa.addArc(trap, 1, trap);
    nfa.accept(nfa.extend(0, 2));
    expect([...minimise(determinise(nfa)).labels]).toEqual([2]);
  });

  it('let the caller join the values of a state', () => {
    const nfa = new Nfa();
    nfa.accept(nfa.extend(0, 1), 3);
    nfa.accept(nfa.extend(0, 1), 4);
    const dfa = determinise(nfa, {
      resolve: (values) => values.reduce((sum, value) => sum + value),
    });
    expect(valueOf(dfa, [1])).toBe(7);
  });

  it('refuse an automaton that explodes', () => {
    const nfa = new Nfa();
    for (const label of LABELS) nfa.addArc(0, label, 0);
    let state = nfa.extend(0, 1);
    for (let count = 0; count < 20; count++) {
      const next = nfa.extend(state, 1);
      nfa.addArc(state, 2, next);
      state = next;
    }
    expect(() => determinise(nfa, { maxStates: 1000 })).toThrow(StateLimitError);
  });
});

describe('graft', () => {
  it('takes the words that begin with the replaced labels from the scion', () => {
    const words = wordsUpTo(4);
    fc.assert(
      fc.property(anyNfa, anyNfa, (...nfas) => {
        const [stock, scion] = nfas.map((nfa) => determinise(nfa));
        const grafted = graft(stock, scion, (label) => label === 1);
        const expected = words.map((word) => valueOf(word[0] === 1 ? scion : stock, word));
        expect(words.map((word) => valueOf(grafted, word))).toEqual(expected);
      }),
    );
  });
});
