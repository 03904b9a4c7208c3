import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import { AttributeFinder, type AttributeTable } from './attributes.js';
import { Cases } from './cases.js';
import { Form } from './form.js';
import { Lemma } from './lemma.js';
import { Speller } from './spelling.js';
import type { TagRun } from './tag-run.js';
import { Tail } from './tail.js';

const CACHE_SIZE = 1 << 13;

/** Makes the forms of one rule file. */
export class Forms {
  readonly cases = new Cases();
  readonly speller = new Speller(this.cases);
  readonly attributes: AttributeFinder;
  private readonly tails = new BoundedCache<string, Tail>(CACHE_SIZE);
  private readonly forms = new BoundedCache<string, Form>(CACHE_SIZE);
  readonly empty: Form;
  /** The form of a position past the last word. */
  readonly missing: Form;

  constructor(
    attributes: AttributeTable,
    readonly runs: readonly TagRun[],
  ) {
    this.attributes = new AttributeFinder(attributes);
    this.empty = this.parse('');
    this.missing = new Form(new Lemma('', false), this.empty.tail);
  }

  /** For a caller that keeps the result. */
  parse(text: string): Form {
    // The reference's clips take an escaped `<` for a tag.
    const firstTag = text.indexOf('<');
    const end = firstTag < 0 ? text.length : firstTag;
    return new Form(new Lemma(text.slice(0, end)), this.tail(text.slice(end)));
  }

  /** For text that a rule has built. */
  of(text: string): Form {
    let form = this.forms.get(text);
    if (form === undefined) this.forms.set(text, (form = this.parse(ownCopy(text))));
    return form;
  }

  tail(text: string): Tail {
    return this.tails.get(text) ?? this.newTail(text);
  }

  private newTail(text: string): Tail {
    const tail = new Tail(ownCopy(text), this);
    this.tails.adopt(tail.text, tail);
    return tail;
  }
}
