import type { Tables } from '../tables.js';
import { LabelMatcher } from './label-matcher.js';
import { ReadingScan } from './reading-scan.js';
import { fieldEnd } from '../stream/fields.js';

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
  private readonly scan: ReadingScan;

  constructor(
    tables: Tables,
    private readonly rules: LabellingRules,
  ) {
    this.scan = new ReadingScan(new LabelMatcher(tables));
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

  /** The n-th piece of a reading is a form of the unit's n-th word. */
  private addReading(first: Word, text: string, start: number, end: number): void {
    const { scan } = this;
    let word = first;
    let rest = start;
    scan.run(text, rest, end);
    for (let count = 1; scan.needsCut; count++) {
      const { cut, cutLabel, startsPattern } = scan;
      this.add(word, cutLabel, text.slice(rest, cut));
      rest = cut + 1;
      scan.run(text, rest, end);
      // A rest without a label undoes the cuts, if a longer pattern might have taken it in.
      if (rest === end || count === MOST_PARTS || (startsPattern && scan.foundNothing)) {
        first.next = undefined;
        return this.add(first, cutLabel, text.slice(start, end), true);
      }
      word = word.next ??= new Word();
    }
    const label = scan.foundNothing ? this.rules.undefinedLabel : scan.label;
    this.add(word, label, text.slice(rest, end));
  }

  private add(word: Word, label: number, form: string, prevails = false): void {
    const { labels, forms } = word;
    if (labels.length === 0) {
      // A first `push` would reserve room for many more.
      word.labels = [label];
      word.forms = [form];
      return;
    }
    let place = labels.indexOf(label);
    if (place >= 0) {
      if (prevails || this.rules.preferences.some((pattern) => pattern.test(form)))
        forms[place] = form;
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

/** When the first form goes, the reference loses the second too, unless nothing else is left. */
function dropMatching(word: Word, pattern: RegExp): void {
  if (word.labels.length < 2) return;
  const spared = [...word.forms.keys()].filter((place) => !pattern.test(word.forms[place]));
  const kept = spared[0] === 0 ? spared : spared.filter((place) => place > 1);
  const places = kept.length > 0 ? kept : [1];
  word.labels = places.map((place) => word.labels[place]);
  word.forms = places.map((place) => word.forms[place]);
}
