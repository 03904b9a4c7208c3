import type { Labels } from '../../../automata/fst/fst.js';
import { embed, type Graph } from '../../../automata/graph.js';
import { type Nfa, START_STATE } from '../../../automata/nfa.js';
import * as regular from '../../../automata/regular.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { lexdReference } from '../diagnostics.js';
import { trailMark } from '../trail.js';
import { isAnonymous } from './model.js';
import type { Lexd, LexdRegex, Reference, Segment, TagFilter, Token } from './model.js';

export function quantified(graph: Graph, quantifier: string): Graph {
  if (quantifier === '') return graph;
  return regular.repeat(graph, quantifier === '+' ? 1 : 0, quantifier === '?' ? 1 : Infinity);
}

/** Spells what a token takes from one entry of its lexicons. */
export class EntrySpeller {
  constructor(
    private readonly lexd: Lexd,
    private readonly labels: Labels,
    private readonly withTrail: boolean,
  ) {}

  passes({ upper, lower }: Token, index: number, filters: readonly TagFilter[]): boolean {
    const tags = [upper, lower].flatMap((side) => this.segmentOf(side, index)?.tags ?? []);
    const has = (tag: string): boolean => tags.includes(tag);
    return filters.some(({ wanted, unwanted }) => wanted.every(has) && !unwanted.some(has));
  }

  /** Lays a path from the start state to `end`. */
  add(nfa: Nfa, token: Token, index: number, end: number): void {
    const { labels, lexd } = this;
    const [above, below] = [token.upper, token.lower].map((side) => this.segmentOf(side, index));
    let state = START_STATE;
    if (this.withTrail) {
      const name = token.upper?.name ?? token.lower?.name ?? '';
      const offset = lexd.lexicons.get(name)?.entries[index].offset ?? 0;
      state = nfa.extend(
        state,
        labels.named('', trailMark(offset, isAnonymous(name) ? '[…]' : name)),
      );
    }
    const regex = above?.regex ?? below?.regex;
    if (regex !== undefined) {
      if (above !== below) {
        const cause = 'an entry with a regular expression can only be used whole, with both sides';
        throw new CompileError(lexdReference(lexd.source.at(token.offset), cause));
      }
      embed(nfa, this.graphOf(regex), state, (state = nfa.addState()));
    }
    const [upper, lower] = [above?.upper ?? [], below?.lower ?? []];
    for (let place = 0; place < upper.length || place < lower.length; place++) {
      state = nfa.extend(state, labels.named(upper.at(place) ?? '', lower.at(place) ?? ''));
    }
    nfa.addEpsilon(state, end);
  }

  private segmentOf(side: Reference | undefined, index: number): Segment | undefined {
    return side && this.lexd.lexicons.get(side.name)?.entries[index].segments[side.column - 1];
  }

  private graphOf(regex: LexdRegex): Graph {
    if (regex.kind === 'repeat') return quantified(this.graphOf(regex.part), regex.quantifier);
    if (regex.kind !== 'run') {
      const graphs = regex.parts.map((part) => this.graphOf(part));
      return regex.kind === 'union' ? regular.unite(graphs) : regular.concatenate(graphs);
    }
    const { upper, lower } = regex;
    const length = Math.max(upper.length, lower?.length ?? 0);
    const places = Array.from({ length }, (_, place) =>
      (upper.at(place) ?? ['']).flatMap((input) =>
        (lower ? (lower.at(place) ?? ['']) : [input]).map((output) =>
          this.labels.named(input, output),
        ),
      ),
    );
    return regular.concatenate(places.map(regular.oneOf));
  }
}
