import { NO_STATE } from '../../../automata/dfa.js';
import { type Fst, Labels, translate } from '../../../automata/fst/fst.js';
import { adopt } from '../../../automata/fst/harmonise.js';
import { NAMELESS } from '../../../automata/fst/lineage.js';
import { embed, graphOf } from '../../../automata/graph.js';
import { groupIndices } from '../../../automata/grouping.js';
import { IntList } from '../../../automata/int-list.js';
import { Nfa, START_STATE } from '../../../automata/nfa.js';
import { PairTable } from '../../../automata/pair-table.js';
import { SequenceTable } from '../../../automata/sequence-table.js';
import { WORD_END } from './model.js';
import { remap } from './remap.js';
import type { Speller, Spelling } from './speller.js';

class Lexicon {
  state = NO_STATE;
  links: readonly Link[] = [];
  /** The lexicons that lead here, or once did. */
  readonly callers = new Set<Lexicon>();
}

interface Link {
  readonly spelling: Spelling;
  readonly next: Lexicon | undefined;
  /** The state after the entry's first label, and the state of `next` to which that leads. */
  rest: number;
  end: number;
}

/**
 * Joins spelt entries into an automaton. No state ever changes but the start: a lexicon that is
 * edited gets a new state, and so do those that lead to it. So each state's number is its name.
 */
export class Linker {
  private readonly nfa = new Nfa();
  private readonly family = [Symbol('lexicons')];
  private readonly lexicons = new Map<string, Lexicon>();
  /** Entries with the same end share it, which leaves the subset construction less to do. */
  private readonly tails = new PairTable();
  private readonly stateOfTail = new IntList();
  /** Entries with the same first label share a state, so an edit leaves other labels alone. */
  private readonly forks = new SequenceTable();
  private readonly stateOfFork = new IntList();

  /** `symbols` are those for which a `?` does not stand. */
  constructor(
    private readonly speller: Speller,
    private readonly symbols: readonly string[],
  ) {
    const { nfa } = this;
    nfa.addEpsilon(START_STATE, START_STATE);
    nfa.accept((this.lexiconOf(WORD_END).state = nfa.addState()));
  }

  get size(): number {
    return this.nfa.targets.length;
  }

  link(spelt: ReadonlyMap<string, readonly Spelling[]>, root: string): Fst {
    const { nfa, family } = this;
    const changed = new Set<Lexicon>();
    for (const [name, spellings] of spelt) {
      const lexicon = this.lexiconOf(name);
      const links = remap(spellings, lexicon.links, spellingOf, (it) => this.linkOf(it, lexicon));
      if (links !== lexicon.links || lexicon.state === NO_STATE) changed.add(lexicon);
      lexicon.links = links;
    }
    for (const { callers } of changed) for (const caller of callers) changed.add(caller);
    for (const lexicon of changed) lexicon.state = nfa.addState();
    for (const lexicon of changed) this.addEntries(lexicon);
    nfa.targets[0] = this.lexiconOf(root).state;
    const graph = graphOf(nfa);
    const names = new Int32Array(nfa.stateCount);
    for (let state = 0; state < names.length; state++) names[state] = state;
    names[START_STATE] = NAMELESS;
    return { labels: this.speller.labels, graph, lineage: { names, family, order: [] } };
  }

  private lexiconOf(name: string): Lexicon {
    let lexicon = this.lexicons.get(name);
    if (lexicon === undefined) this.lexicons.set(name, (lexicon = new Lexicon()));
    return lexicon;
  }

  private linkOf(spelling: Spelling, from: Lexicon): Link {
    const next = spelling.end > spelling.start ? this.lexiconOf(spelling.entry.next) : undefined;
    next?.callers.add(from);
    return { spelling, next, rest: NO_STATE, end: NO_STATE };
  }

  private addEntries({ state, links }: Lexicon): void {
    const { items } = this.speller.paths;
    const heads = new IntList(links.length);
    const rests = new IntList(links.length);
    for (let index = 0; index < links.length; index++) {
      const link = links[index];
      if (link.next === undefined) continue;
      if (link.end !== link.next.state) link.rest = this.restOf(link.spelling, link.next.state);
      link.end = link.next.state;
      heads.push(items[link.spelling.start]);
      rests.push(link.rest);
    }
    const { first, members } = groupIndices(heads.view(), this.speller.labels.inputs.length);
    for (let start = 0, end = 0; start < members.length; start = end) {
      const label = heads.items[members[start]];
      end = first[label + 1];
      this.nfa.addArc(state, label, this.forkTo(rests.items, members.subarray(start, end)));
    }
  }

  private forkTo(rests: Int32Array, members: Int32Array): number {
    const { nfa, forks, stateOfFork } = this;
    if (members.length === 1) return rests[members[0]];
    for (let index = 0; index < members.length; index++) forks.push(rests[members[index]]);
    const fork = forks.intern();
    if (fork < stateOfFork.length) return stateOfFork.items[fork];
    const state = nfa.addState();
    for (let index = 0; index < members.length; index++)
      nfa.addEpsilon(state, rests[members[index]]);
    stateOfFork.push(state);
    return state;
  }

  private restOf({ start, end, expression }: Spelling, to: number): number {
    const { nfa, tails, stateOfTail } = this;
    const { items } = this.speller.paths;
    let state = expression ? this.addExpression(expression, to) : to;
    for (let place = end - 1; place > start; place--) {
      const tail = tails.intern(items[place], state);
      if (tail === stateOfTail.length) {
        stateOfTail.push(nfa.addState());
        nfa.addArc(stateOfTail.items[tail], items[place], state);
      }
      state = stateOfTail.items[tail];
    }
    return state;
  }

  private addExpression(expression: Fst, to: number): number {
    const labels = new Labels(this.symbols);
    const { symbols } = labels;
    const graph = translate(
      { labels, graph: adopt(expression, labels) },
      (input, output, weight) => [
        this.speller.labels.named(symbols[input], symbols[output], weight),
      ],
    );
    const state = this.nfa.addState();
    embed(this.nfa, graph, state, to);
    return state;
  }
}

function spellingOf({ spelling }: Link): Spelling {
  return spelling;
}
