import { Nfa, START_STATE } from '../../../../automata/nfa.js';

const DEEPEST_NESTING = 200;
const LARGEST_CLASS = 70_000;
const RESERVED = '()[]*?+-^\\|';
/** A negated class draws on Latin-1. NUL is among it, so such a class also matches nothing. */
const NEGATION_RANGE = 256;

export class PatternError extends Error {}

/** The automaton of a `<re>`. `labelOf` is called for each character in the reference's order. */
export function parsePattern(expression: string, labelOf: (character: number) => number): Nfa {
  return new PatternParser([...expression], labelOf).parse();
}

/** Each method adds arcs from the state that it is given, and returns the state where they end. */
class PatternParser {
  private readonly nfa = new Nfa();
  private position = 0;

  constructor(
    private readonly characters: readonly string[],
    private readonly labelOf: (character: number) => number,
  ) {}

  parse(): Nfa {
    this.nfa.accept(this.alternatives(START_STATE, 0));
    if (this.accept(')')) throw new PatternError('a ")" closes nothing');
    return this.nfa;
  }

  private alternatives(start: number, depth: number): number {
    if (depth > DEEPEST_NESTING) {
      throw new PatternError(`its groups nest deeper than the limit of ${DEEPEST_NESTING}`);
    }
    const end = this.nfa.addState();
    do {
      let state = start;
      do state = this.term(state, depth);
      while (!['|', ')', undefined].includes(this.characters[this.position]));
      this.nfa.addEpsilon(state, end);
    } while (this.accept('|'));
    return end;
  }

  private term(start: number, depth: number): number {
    const { nfa } = this;
    const first = nfa.addState();
    const last = this.atom(first, depth);
    const end = nfa.addState();
    nfa.addEpsilon(start, first);
    nfa.addEpsilon(last, end);
    const operator = ['*', '+', '?'].find((sign) => this.accept(sign));
    if (operator === '*' || operator === '+') nfa.addEpsilon(last, first);
    if (operator === '*' || operator === '?') nfa.addEpsilon(start, end);
    return end;
  }

  private atom(start: number, depth: number): number {
    if (this.accept('(')) {
      const end = this.alternatives(start, depth + 1);
      if (!this.accept(')')) throw new PatternError('a "(" is never closed');
      return end;
    }
    const end = this.nfa.addState();
    for (const character of this.accept('[') ? this.characterClass() : [this.literal()]) {
      this.nfa.addArc(start, this.labelOf(character), end);
    }
    return end;
  }

  private characterClass(): number[] {
    const negated = this.accept('^');
    const members = new Set<number>();
    while (!this.accept(']')) {
      const first = this.literal();
      const last = this.accept('-') ? this.literal() : first;
      if (last < first) throw new PatternError('a range runs backwards');
      if (members.size + last - first > LARGEST_CLASS) {
        throw new PatternError(`a class may hold at most ${LARGEST_CLASS} characters`);
      }
      for (let member = first; member <= last; member++) members.add(member);
    }
    if (negated) return [...Array(NEGATION_RANGE).keys()].filter((each) => !members.has(each));
    if (members.size === 0) throw new PatternError('a class is empty');
    return [...members].sort((one, other) => one - other);
  }

  private literal(): number {
    const escaped = this.accept('\\');
    const character = this.characters.at(this.position++);
    if (character === undefined) throw new PatternError('it ends too early');
    if (escaped === RESERVED.includes(character)) return character.codePointAt(0) ?? 0;
    throw new PatternError(
      escaped
        ? `a backslash may only stand before one of ${RESERVED}`
        : `"${character}" is out of place; write "\\${character}" for the sign`,
    );
  }

  private accept(sign: string): boolean {
    if (this.characters[this.position] !== sign) return false;
    this.position++;
    return true;
  }
}
