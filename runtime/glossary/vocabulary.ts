import { NO_INPUT, NOT_FINAL, START_STATE, targetOf } from '../dictionary/layout.js';
import { Lexicon } from '../dictionary/lexicon.js';
import type { Tables } from '../tables.js';
import type { Reading } from './reading.js';

/** These bound a walk into entries that are regular expressions. */
const LONGEST_PATH = 300;
const MOST_STEPS = 200_000;

/** Arcs are not sorted by their surface, so a state with more has its searches remembered. */
const FEW_ARCS = 24;

/** What wakes the post-generator. */
const WAKE = 0x7e;
/** Starts the part of a multiword that does not inflect. */
const QUEUE = 0x23;
const JOIN = 0x2b;

export interface Form extends Pick<Reading, 'lemma' | 'tags'> {
  /** It may start with the `~` that wakes the post-generator. */
  readonly surface: string;
}

/** What the target language's dictionary knows of a word. */
export interface Vocabulary {
  hasTag(tag: string): boolean;
  /** The forms whose reading is this one, or has more tags at its end. */
  formsOf(reading: Reading): Form[];
  /** The forms that are spelt so, less those that are several words joined. */
  formsSpelt(surface: string): Form[];
}

/** Walks the generator's tables, from either side. */
class GeneratorWalk implements Vocabulary {
  private readonly tagNames: readonly string[];
  private readonly tagSymbols: ReadonlyMap<string, number>;
  /** For each label, what it adds to the surface that is looked for. */
  private readonly spelt: Int32Array;
  /** The labels of the arcs so far. */
  private readonly path = new Int32Array(LONGEST_PATH);
  private readonly wideStates = new Map<number, Map<number, number[]>>();
  private wanted: number[] = [];
  private forms: Form[] = [];
  private steps = 0;

  constructor(private readonly lexicon: Lexicon) {
    this.tagNames = lexicon.tags.map((tag) => tag.slice(1, -1));
    this.tagSymbols = new Map(this.tagNames.map((name, index) => [name, ~index]));
    // A tag on the surface side is a generation preference.
    this.spelt = lexicon.outputs.map((symbol) => (symbol < 0 || symbol === WAKE ? 0 : symbol));
  }

  hasTag(tag: string): boolean {
    return this.tagSymbols.has(tag);
  }

  formsOf({ lemma, tags, joined }: Reading): Form[] {
    this.start(lemma);
    for (const tag of tags) this.wantTag(tag);
    if (joined !== '') {
      joined
        .split(/[<>]/)
        .forEach((part, index) => (index % 2 ? this.wantTag(part) : this.want(part)));
    }
    this.followReading(START_STATE, 0, 0);
    return this.forms;
  }

  formsSpelt(surface: string): Form[] {
    this.start(surface);
    this.followSurface(START_STATE, 0, 0);
    return this.forms;
  }

  private start(letters: string): void {
    this.wanted = [];
    this.forms = [];
    this.steps = 0;
    this.want(letters);
  }

  private want(letters: string): void {
    for (const letter of letters) this.wanted.push(letter.codePointAt(0) ?? 0);
  }

  private wantTag(tag: string): void {
    this.wanted.push(this.tagSymbols.get(tag) ?? 0);
  }

  /** Takes the form that ends here, if any, and tells whether the walk may go on. */
  private arrive(state: number, matched: number, depth: number): boolean {
    if (matched === this.wanted.length && this.lexicon.endingOf(state) !== NOT_FINAL)
      this.addForm(depth);
    return depth < LONGEST_PATH && ++this.steps <= MOST_STEPS;
  }

  private followReading(state: number, matched: number, depth: number): void {
    if (!this.arrive(state, matched, depth)) return;
    const { labels, inputs, targets } = this.lexicon;
    const isWhole = matched === this.wanted.length;
    const next = isWhole ? -1 : this.wanted[matched];
    for (let arc = state, end = this.lexicon.arcsEnd(state); arc < end; arc++) {
      const symbol = inputs[labels[arc]];
      if (symbol > next) return;
      const isFree = isWhole || symbol === NO_INPUT;
      if (!isFree && symbol !== next) continue;
      this.path[depth] = labels[arc];
      this.followReading(targetOf(arc, targets[arc]), isFree ? matched : matched + 1, depth + 1);
    }
  }

  private followSurface(state: number, matched: number, depth: number): void {
    if (!this.arrive(state, matched, depth)) return;
    const { spelt, path } = this;
    const { labels, inputs, targets } = this.lexicon;
    const next = matched === this.wanted.length ? 0 : this.wanted[matched];
    const end = this.lexicon.arcsEnd(state);
    const chosen = end - state > FEW_ARCS ? this.arcsSpelling(next, state, end) : undefined;
    for (let index = 0, count = chosen?.length ?? end - state; index < count; index++) {
      const arc = chosen === undefined ? state + index : chosen[index];
      const label = labels[arc];
      const symbol = spelt[label];
      if (symbol !== 0 && symbol !== next) continue;
      if (inputs[label] === JOIN && this.hasTagBefore(depth)) continue;
      path[depth] = label;
      this.followSurface(
        targetOf(arc, targets[arc]),
        symbol === 0 ? matched : matched + 1,
        depth + 1,
      );
    }
  }

  /** The arcs of a state that add this letter to the surface, or nothing. */
  private arcsSpelling(letter: number, state: number, end: number): readonly number[] {
    let byLetter = this.wideStates.get(state);
    if (byLetter === undefined) this.wideStates.set(state, (byLetter = new Map()));
    let arcs = byLetter.get(letter);
    if (arcs !== undefined) return arcs;
    byLetter.set(letter, (arcs = []));
    for (let arc = state; arc < end; arc++) {
      const symbol = this.spelt[this.lexicon.labels[arc]];
      if (symbol === 0 || symbol === letter) arcs.push(arc);
    }
    return arcs;
  }

  private hasTagBefore(depth: number): boolean {
    const { inputs } = this.lexicon;
    while (depth > 0 && inputs[this.path[depth - 1]] === NO_INPUT) depth--;
    return depth > 0 && inputs[this.path[depth - 1]] < 0;
  }

  private addForm(depth: number): void {
    const { lexicon, path } = this;
    const tags: string[] = [];
    let lemma = '';
    let surface = '';
    for (let index = 0; index < depth; index++) {
      const input = lexicon.inputs[path[index]];
      const output = lexicon.outputs[path[index]];
      if (output > 0) surface += lexicon.textOf(output);
      if (input === NO_INPUT || input === QUEUE) continue;
      if (input < 0) tags.push(this.tagNames[~input]);
      else lemma += lexicon.textOf(input);
    }
    if (tags.length > 0) this.forms.push({ lemma, tags, surface });
  }
}

/** Only lttoolbox's generators can be asked. */
export function vocabularyIn(tables: Tables | undefined): Vocabulary {
  if (tables?.has('shapes')) return new GeneratorWalk(new Lexicon(tables));
  return { hasTag: () => false, formsOf: () => [], formsSpelt: () => [] };
}
