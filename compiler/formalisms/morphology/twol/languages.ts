/** The automata of one rule, over classes of the pairs that it does not tell apart. */
import type { Dfa } from '../../../automata/dfa.js';
import { type Graph, relabel } from '../../../automata/graph.js';
import { minimise } from '../../../automata/minimise.js';
import * as regular from '../../../automata/regular.js';
import { type Context, leavesOf, mapLeaves } from './model.js';
import { type Environment, mapContexts, type Pattern, setOf } from './resolve.js';

const { anyOf, oneOf, reduce } = regular;

export function join(...parts: Graph[]): Dfa {
  return reduce(regular.concatenate(parts));
}

export function minus(whole: Dfa, part: Dfa): Dfa {
  return minimise(regular.subtract(whole, part));
}

export function both(one: Dfa, other: Dfa): Dfa {
  return minimise(regular.intersect(one, other));
}

export function sidesOf({ contexts, exceptions }: Environment): Pattern[] {
  return [...contexts, ...exceptions].flatMap(({ left, right }) => [left, right]);
}

/** The label of a class is its number plus one. One more label marks both ends of a centre. */
export class PairClasses {
  readonly classOfPair: Int32Array;
  readonly count: number;
  readonly marker: number;
  readonly labels: number[];
  readonly anything: Dfa;
  /** Every string with one marked stretch. */
  readonly marked: Dfa;

  constructor(pairCount: number, patterns: readonly Pattern[]) {
    const signatures = new Array<string>(pairCount).fill('');
    [...new Set(patterns.flatMap(leavesOf))].forEach(({ members }, index) => {
      for (const pair of members) signatures[pair] += `${index} `;
    });
    const numbers = new Map([...new Set(signatures)].map((signature, index) => [signature, index]));
    this.classOfPair = Int32Array.from(signatures, (signature) => numbers.get(signature) ?? 0);
    this.count = numbers.size;
    this.marker = this.count + 1;
    this.labels = Array.from(numbers.values(), (index) => index + 1);
    this.anything = anyOf(this.labels);
    this.marked = this.around(this.anything);
  }

  /** The pattern with labels in place of pairs, which no longer depends on the alphabet. */
  classify(pattern: Pattern): Pattern {
    return mapLeaves(pattern, ({ members }) =>
      setOf([...new Set(members.map((pair) => this.classOfPair[pair] + 1))]),
    );
  }

  classifyEnvironment({ contexts, exceptions }: Environment): Environment {
    const classify = (side: Pattern): Pattern => this.classify(side);
    return {
      contexts: mapContexts(contexts, classify),
      exceptions: mapContexts(exceptions, classify),
    };
  }

  /** The strings with a marked stretch that `centre` accepts. */
  around(centre: Graph): Dfa {
    const marker = oneOf([this.marker]);
    return join(this.anything, marker, centre, marker, this.anything);
  }

  /** The strings whose marked stretch stands in a classified environment. */
  within({ contexts, exceptions }: Environment): Dfa {
    const inside = minus(this.marked, this.outside(contexts));
    return exceptions.length > 0 ? both(inside, this.outside(exceptions)) : inside;
  }

  /** Joins the contexts by halves, so that few of the automata on the way are large. */
  private outside(contexts: Environment['contexts']): Dfa {
    if (contexts.length === 1) return minus(this.marked, this.contextOf(contexts[0]));
    const half = contexts.length >> 1;
    return both(this.outside(contexts.slice(0, half)), this.outside(contexts.slice(half)));
  }

  /** The strings in which no way to mark a stretch is among the `faults`. */
  freeOf(faults: Dfa): Dfa {
    return minus(this.anything, reduce(regular.erase(faults, this.marker)));
  }

  /** The strings of pairs whose input side is that of a string of `centre`. */
  withSameInput(centre: Dfa, inputOfClass: readonly string[]): Dfa {
    const reading = (input: string): number[] =>
      this.labels.filter((label) => inputOfClass[label - 1] === input);
    const spellings = inputOfClass.map((input) => (input === '' ? [0] : reading(input)));
    return reduce(regular.ignore(relabel(centre, [[0], ...spellings]), oneOf(reading(''))));
  }

  languageOf(pattern: Pattern): Dfa {
    return reduce(this.graphOf(pattern));
  }

  private contextOf({ left, right }: Context<Pattern>): Dfa {
    const { anything } = this;
    const marker = oneOf([this.marker]);
    const before = join(anything, this.graphOf(left));
    return join(before, marker, anything, marker, join(this.graphOf(right), anything));
  }

  private graphOf(pattern: Pattern): Graph {
    if (pattern.kind === 'pair') return oneOf(pattern.members);
    const { anything } = this;
    if (pattern.kind === 'sequence' || pattern.kind === 'union') {
      const graphs = pattern.parts.map((part) => this.graphOf(part));
      return pattern.kind === 'union' ? regular.unite(graphs) : regular.concatenate(graphs);
    }
    const [first, second] = pattern.parts.map((part) => this.languageOf(part));
    switch (pattern.kind) {
      case 'repeat':
        return regular.repeat(first, pattern.least, pattern.most ?? Infinity);
      case 'intersection':
        return both(first, second);
      case 'difference':
        return minus(first, second);
      case 'ignoring':
        return regular.ignore(first, second);
      case 'complement':
        return minus(anything, first);
      case 'other':
        return regular.subtract(oneOf(this.labels), first);
      case 'containing':
        return join(anything, first, anything);
      case 'containing once':
        return minus(
          join(anything, first, anything),
          join(anything, first, anything, first, anything),
        );
    }
  }
}
