import type { Text } from './attributes.js';
import type { Form } from './form.js';
import type { Suffix } from './speller.js';
import type { Tail } from './tail.js';

const MOST_TAILS = 1 << 11;

/** Neighbouring clips of one word's attributes, and literals: joined once for each tail. */
export class TagRun {
  private suffixes: Map<Tail, Suffix> | undefined = undefined;

  constructor(private readonly join: (values: readonly Text[]) => string) {}

  of({ tail }: Form): Suffix {
    return this.suffixes?.get(tail) ?? this.learn(tail);
  }

  private learn(tail: Tail): Suffix {
    if (this.suffixes === undefined || this.suffixes.size >= MOST_TAILS) this.suffixes = new Map();
    const suffix = tail.forms.suffix(this.join(tail.values));
    this.suffixes.set(tail, suffix);
    return suffix;
  }
}
