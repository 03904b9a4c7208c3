import { EPSILON } from '../../automata/alphabet.js';
import type { Transducer } from '../../automata/transducer.js';
import type { CompiledDictionary } from '../../formalisms/shared/lexicon/compiled.js';
import type { Lexeme } from '../shared/lexeme.js';

type States = ReadonlySet<number>;
type SymbolTest = (symbol: number) => boolean;

/** Follows one side of a transducer. */
class SideWalk {
  readonly start: States;

  constructor(
    private readonly transducer: Transducer,
    private readonly symbolOfLabel: readonly number[],
  ) {
    this.start = this.skip(new Set([transducer.initial]), (symbol) => symbol === EPSILON);
  }

  read(from: States, test: SymbolTest): States {
    const next = new Set<number>();
    for (const state of from) this.follow(state, test, next);
    return this.skip(next, (symbol) => symbol === EPSILON);
  }

  /** As in look-up, a capital matches its small letter too. */
  readText(from: States, text: string): States {
    return [...text.replace(/\\(.)/gs, '$1')].reduce((states, character) => {
      const [own, small] = [character, character.toLowerCase()].map((each) => each.codePointAt(0));
      return this.read(states, (symbol) => symbol === own || symbol === small);
    }, from);
  }

  skip(from: States, test: SymbolTest): States {
    const reached = new Set(from);
    for (const state of reached) this.follow(state, test, reached);
    return reached;
  }

  private follow(state: number, test: SymbolTest, into: Set<number>): void {
    const { firstTransition, labels, targets } = this.transducer;
    for (let arc = firstTransition[state]; arc < firstTransition[state + 1]; arc++) {
      if (test(this.symbolOfLabel[labels[arc]])) into.add(targets[arc]);
    }
  }
}

/** Tells whether one side of a dictionary has any form of a lexeme. */
export function lexemeFinder(
  { alphabet, sections }: CompiledDictionary,
  side: 'inputs' | 'outputs',
): (lexeme: Lexeme) => boolean {
  const walks = sections.map(({ transducer }) => new SideWalk(transducer, alphabet[side]));
  return ({ head, category, queue }) => {
    const tag = alphabet.findTag(category);
    return walks.some((walk) => {
      const word = walk.read(walk.readText(walk.start, head), (symbol) => symbol === tag);
      const inflected = walk.skip(word, (symbol) => symbol <= EPSILON);
      return walk.readText(inflected, queue).size > 0;
    });
  };
}
