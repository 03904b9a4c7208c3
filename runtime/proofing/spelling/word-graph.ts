import type { Table, Tables } from '../../tables.js';

/** Matches nothing, and is no letter. */
export const NO_LETTER = -1;

/**
 * The reading side of the analyser, for single words, made deterministic. State 0 is the start,
 * and a state's arcs run from `firstArc[state]` up to `firstArc[state + 1]`.
 */
export class WordGraph {
  readonly firstArc: Table;
  readonly letters: Table;
  /** The same, with capitals made small. */
  readonly smallLetters: Table;
  readonly targets: Table;
  readonly finals: Table;

  constructor(tables: Tables) {
    this.firstArc = tables.numbers('graphFirstArc');
    this.letters = tables.numbers('graphLetters');
    this.smallLetters = tables.numbers('graphSmallLetters');
    this.targets = tables.numbers('graphTargets');
    this.finals = tables.numbers('graphFinals');
  }

  /**
   * The words that at most `limit` deletions, insertions, substitutions and transpositions make of
   * `typed`, which is in small letters. Case costs nothing.
   */
  near(typed: string, limit: number): Set<string> {
    const search = new Search(this, typed);
    search.visit(0, 0, 0, limit);
    return search.found;
  }
}

/** Walks the graph and the typed word together, and spends an edit wherever they part. */
class Search {
  readonly found = new Set<string>();
  private readonly typed: Int32Array;
  private readonly length: number;
  private readonly spelt: number[] = [];

  constructor(
    private readonly graph: WordGraph,
    typed: string,
  ) {
    this.length = typed.length;
    this.typed = new Int32Array(typed.length + 2).fill(NO_LETTER);
    for (let place = 0; place < typed.length; place++) this.typed[place] = typed.charCodeAt(place);
  }

  visit(state: number, place: number, depth: number, edits: number): void {
    const { firstArc, letters, smallLetters, targets, finals } = this.graph;
    const { typed, spelt } = this;
    const hasMore = place < this.length;
    if (!hasMore && finals[state] === 1) {
      this.found.add(String.fromCharCode(...spelt.slice(0, depth)));
    }
    if (hasMore && edits > 0) this.visit(state, place + 1, depth, edits - 1);
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      const letter = smallLetters[arc];
      if (letter === typed[place]) {
        spelt[depth] = letters[arc];
        this.visit(targets[arc], place + 1, depth + 1, edits);
      } else if (edits > 0) {
        spelt[depth] = letters[arc];
        this.visit(targets[arc], place, depth + 1, edits - 1);
        if (hasMore) this.visit(targets[arc], place + 1, depth + 1, edits - 1);
        if (letter === typed[place + 1]) this.transpose(targets[arc], place, depth + 1, edits - 1);
      }
    }
  }

  private transpose(state: number, place: number, depth: number, edits: number): void {
    const { firstArc, letters, smallLetters, targets } = this.graph;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (smallLetters[arc] !== this.typed[place]) continue;
      this.spelt[depth] = letters[arc];
      this.visit(targets[arc], place + 2, depth + 1, edits);
    }
  }
}
