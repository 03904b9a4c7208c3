import { BACKSLASH } from '../stream/escapes.js';
import type { Tables } from '../tables.js';
import { toLower } from '../text/characters.js';

export const DEAD = 0;
export const START = 1;
export const NO_LABEL = -1;

/** The columns for whatever no pattern names. */
export const OTHER_CHARACTER = 0;
export const OTHER_TAG = 1;

const OPEN_TAG = 0x3c;
const CLOSE_TAG = 0x3e;

/** The automaton that gives a reading its label. It steps over a character or a whole tag. */
export class LabelMatcher {
  /** The index of the last character that `step` took. */
  reached = 0;

  private readonly steps: Uint16Array;
  private readonly labels: Int16Array;
  private readonly width: number;
  private readonly characterColumns: Uint16Array;
  /** A trie of the tags' names, which finds a tag's column without cutting it out of the text. */
  private readonly tagSteps: Uint16Array;
  private readonly tagColumns: Uint16Array;
  private readonly tagWidth: number;
  private readonly tagLetters: Uint16Array;

  constructor(tables: Tables) {
    this.steps = tables.get('labelSteps', Uint16Array);
    this.labels = tables.get('stateLabels', Int16Array);
    this.width = this.steps.length / this.labels.length;
    this.characterColumns = tables.get('characterColumns', Uint16Array);
    this.tagSteps = tables.get('tagSteps', Uint16Array);
    this.tagColumns = tables.get('tagColumns', Uint16Array);
    this.tagWidth = this.tagSteps.length / this.tagColumns.length;
    this.tagLetters = tables.get('tagLetters', Uint16Array);
  }

  labelOf(state: number): number {
    return this.labels[state];
  }

  /** Takes the character or the tag at `index`, in a reading that stops before `end`. */
  step(state: number, text: string, index: number, end: number): number {
    const code = text.charCodeAt(index);
    this.reached = index;
    const column = code === OPEN_TAG ? this.tagColumn(text, index, end) : this.letterColumn(code);
    return this.steps[state * this.width + column];
  }

  /** The label of one lemma, whatever characters it holds, and its tags. */
  labelOfMorpheme(lemma: string, tags: string): number {
    let state = START;
    for (let index = 0; index < lemma.length; index++) {
      state = this.steps[state * this.width + this.letterColumn(lemma.charCodeAt(index))];
    }
    for (let index = 0; index < tags.length; index = this.reached + 1) {
      state = this.step(state, tags, index, tags.length);
    }
    return this.labels[state];
  }

  private letterColumn(code: number): number {
    const columns = this.characterColumns;
    if (code < columns.length) return columns[code];
    const lower = toLower(code);
    return lower < columns.length ? columns[lower] : OTHER_CHARACTER;
  }

  /** A `<` that is never closed counts as a tag on its own. */
  private tagColumn(text: string, start: number, end: number): number {
    const { tagSteps, tagLetters, tagWidth } = this;
    let node = START;
    let escaped = false;
    for (let index = start + 1; index < end; index++) {
      const code = text.charCodeAt(index);
      if (code === CLOSE_TAG && !escaped) {
        this.reached = index;
        return this.tagColumns[node];
      }
      escaped = code === BACKSLASH && !escaped;
      node = code < tagLetters.length ? tagSteps[node * tagWidth + tagLetters[code]] : DEAD;
    }
    return OTHER_TAG;
  }
}
