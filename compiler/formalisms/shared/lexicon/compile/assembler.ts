/** The second half of compiling: from planned entries to minimal automata. */
import { determinise, StateLimitError } from '../../../../automata/determinise.js';
import type { Dfa } from '../../../../automata/dfa.js';
import { minimise } from '../../../../automata/minimise.js';
import { START_STATE, type Nfa } from '../../../../automata/nfa.js';
import { WeightedLabels } from '../../../../automata/weighted.js';
import { CompileError, type Place } from '../../../../core/source/diagnostic.js';
import { automatonTooLarge } from '../diagnostics.js';
import type { Aligner } from './aligner.js';
import { EntryTrie } from './entry-trie.js';
import type { Fragment, ParadigmPlan, Path } from './plan.js';

const PATTERN_STATE_LIMIT = 50_000;
const PARADIGM_STATE_LIMIT = 1_000_000;
const SECTION_STATE_LIMIT = 20_000_000;

/** The minimal form of an automaton, or a diagnostic at `place` if it outgrows a limit. */
export function minimiseAt(place: Place, build: () => Nfa, maxStates?: number): Dfa {
  try {
    return minimise(determinise(build(), { maxStates }));
  } catch (cause) {
    if (!(cause instanceof StateLimitError)) throw cause;
    throw new CompileError(automatonTooLarge(place, cause.limit));
  }
}

export class Assembler {
  readonly labels = new WeightedLabels();
  private readonly automata = new Map<Fragment, Dfa>();

  constructor(readonly aligner: Aligner) {}

  assemble(place: Place, paths: readonly Path[]): Dfa {
    return minimiseAt(place, () => {
      const trie = new EntryTrie(this.aligner, this.labels, SECTION_STATE_LIMIT);
      this.addPaths(trie, START_STATE, paths, new Map());
      return trie.nfa;
    });
  }

  automatonOf(fragment: Fragment): Dfa {
    let dfa = this.automata.get(fragment);
    if (dfa === undefined) {
      dfa =
        fragment.kind === 'pattern'
          ? minimiseAt(fragment.place, () => fragment.nfa, PATTERN_STATE_LIMIT)
          : minimiseAt(fragment.place, () => this.assembleParadigm(fragment));
      this.automata.set(fragment, dfa);
    }
    return dfa;
  }

  private assembleParadigm({ paths, earlier }: ParadigmPlan): Nfa {
    const trie = new EntryTrie(this.aligner, this.labels, PARADIGM_STATE_LIMIT);
    this.addPaths(trie, earlier ? trie.reopen(this.automatonOf(earlier)) : START_STATE, paths);
    return trie.nfa;
  }

  /** Entries that end alike share their ending. With `beginnings`, they share those too. */
  private addPaths(
    trie: EntryTrie,
    start: number,
    paths: readonly Path[],
    beginnings?: Map<Fragment, number>,
  ): void {
    const endings = new Map<Fragment, number>();
    for (const { steps, weight } of paths) {
      const last = steps.at(-1);
      const ending = Array.isArray(last) ? undefined : last;
      let state = start;
      for (let index = 0; index < steps.length - Number(ending !== undefined); index++) {
        const step = steps[index];
        state = Array.isArray(step)
          ? trie.addRun(state, step, weight)
          : this.addFragment(trie, state, step, index === 0 ? beginnings : undefined);
      }
      if (ending === undefined) {
        trie.nfa.accept(state);
        continue;
      }
      const shared = endings.get(ending) ?? trie.addEnding(this.automatonOf(ending));
      endings.set(ending, shared);
      trie.nfa.addEpsilon(state, shared);
    }
  }

  private addFragment(
    trie: EntryTrie,
    state: number,
    fragment: Fragment,
    shared: Map<Fragment, number> | undefined,
  ): number {
    const dfa = this.automatonOf(fragment);
    if (fragment.kind === 'pattern') return trie.addClosed(state, dfa);
    const end = shared?.get(fragment) ?? trie.addOpen(state, dfa);
    shared?.set(fragment, end);
    return end;
  }
}
