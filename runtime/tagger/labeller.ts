import type { Tables } from '../tables.js';
import { DEAD, LabelMatcher, NO_LABEL, START } from './label-matcher.js';
import { fieldEnd } from '../stream/fields.js';

const PLUS = 0x2b;
const ASTERISK = 0x2a;

/** A reading is cut into this many words at most, and is else kept whole. */
const MOST_PARTS = 100;

export interface LabellingRules {
  /** The label of a reading that no pattern matches. */
  readonly undefinedLabel: number;
  /** Of two readings with one label, the later is kept if it matches one of these. */
  readonly preferences: readonly RegExp[];
  /** Readings that are dropped from an ambiguous word. */
  readonly discards: readonly RegExp[];
}

/**
 * One position for the tagger: its labels in ascending order, with one form for each. An unknown
 * word has none. A unit is several words when no label spans the `+` in one of its readings.
 */
export class Word {
  labels: number[] = [];
  forms: string[] = [];
  next: Word | undefined = undefined;
}

/** Sorts the readings of a unit under the labels of a tagger definition. */
export class Labeller {
  private readonly matcher: LabelMatcher;

  constructor(
    tables: Tables,
    private readonly rules: LabellingRules,
  ) {
    this.matcher = new LabelMatcher(tables);
  }

  /** The first word of a unit. */
  wordOf(text: string): Word {
    const first = new Word();
    for (let start = fieldEnd(text, 0) + 1; start <= text.length;) {
      const end = fieldEnd(text, start);
      const isUnknownMark =
        end === text.length && start < end && text.charCodeAt(start) === ASTERISK;
      if (!isUnknownMark) this.addReading(first, text, start, end);
      start = end + 1;
    }
    for (const discard of this.rules.discards) {
      for (let word: Word | undefined = first; word; word = word.next) dropMatching(word, discard);
    }
    return first;
  }

  /** Labels the longest part that ends at a `+`, and so on with the rest. */
  private addReading(first: Word, text: string, start: number, end: number): void {
    const matcher = this.matcher;
    let word = first;
    let partCount = 1;
    let partStart = start;
    let state = START;
    // The last character of the longest part so far. While it is the part's first, there is none.
    let partLast = start;
    let partLabel = NO_LABEL;
    for (let index = start; index < end; index++) {
      if (text.charCodeAt(index) === PLUS && matcher.labelOf(state) !== NO_LABEL) {
        partLast = index - 1;
        partLabel = matcher.labelOf(state);
      }
      state = matcher.step(state, text, index, end);
      index = matcher.reached;
      if (state !== DEAD && (index < end - 1 || matcher.labelOf(state) !== NO_LABEL)) continue;
      if (partLast === partStart) {
        return this.add(word, this.rules.undefinedLabel, text.slice(partStart, end));
      }
      if (partLast < partStart || partCount++ === MOST_PARTS) {
        state = DEAD;
        break;
      }
      this.add(word, partLabel, text.slice(partStart, partLast + 1));
      word = word.next ??= new Word();
      index = partLast + 1;
      partStart = index + 1;
      // After a part that ran to the reading's end, a rest without a label undoes the cut.
      partLast = state === DEAD ? partStart : index;
      state = START;
    }
    const label = matcher.labelOf(state);
    if (label !== NO_LABEL) this.add(word, label, text.slice(partStart, end));
    else if (word === first) this.add(word, this.rules.undefinedLabel, text.slice(start, end));
    else this.keepWhole(first, partLabel, text.slice(start, end));
  }

  private keepWhole(word: Word, label: number, reading: string): void {
    word.next = undefined;
    const place = word.labels.indexOf(label);
    if (place < 0) this.add(word, label, reading);
    else word.forms[place] = reading;
  }

  private add(word: Word, label: number, form: string): void {
    const { labels, forms } = word;
    if (labels.length === 0) {
      // A first `push` would reserve room for many more.
      word.labels = [label];
      word.forms = [form];
      return;
    }
    let place = labels.indexOf(label);
    if (place >= 0) {
      if (this.rules.preferences.some((pattern) => pattern.test(form))) forms[place] = form;
      return;
    }
    for (place = labels.length; place > 0 && labels[place - 1] > label; place--) {
      labels[place] = labels[place - 1];
      forms[place] = forms[place - 1];
    }
    labels[place] = label;
    forms[place] = form;
  }
}

/**
 * After each drop the reference starts again from the second form. So when it drops the first,
 * it loses the next one too, unless that alone is left.
 */
function dropMatching(word: Word, pattern: RegExp): void {
  if (word.labels.length < 2) return;
  const left = word.labels.map((_, place) => place);
  const kept = new Set<number>();
  for (let index = 0; index < left.length && left.length > 1; index++) {
    if (pattern.test(word.forms[left[index]])) {
      left.splice(index, 1);
      index = 0;
    } else {
      kept.add(left[index]);
    }
  }
  const places = left.length === 1 ? left : left.filter((place) => kept.has(place));
  word.labels = places.map((place) => word.labels[place]);
  word.forms = places.map((place) => word.forms[place]);
}
