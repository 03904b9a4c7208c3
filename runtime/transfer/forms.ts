import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import { AttributeFinder, type AttributeTable } from './attributes.js';
import { Cases } from './cases.js';
import { Form } from './form.js';
import { Lemma } from './lemma.js';
import type { Suffix } from './speller.js';
import { Tail } from './tail.js';

const CACHE_SIZE = 1 << 13;

/** Makes the forms of one rule file. */
export class Forms {
  readonly cases = new Cases();
  private readonly attributes: AttributeFinder;
  private readonly tails = new BoundedCache<string, Tail>(CACHE_SIZE);
  private readonly forms = new BoundedCache<string, Form>(CACHE_SIZE);
  private readonly suffixes = new BoundedCache<string, Suffix>(CACHE_SIZE);
  readonly empty: Form;
  /** The form of a position past the last word. */
  readonly missing: Form;

  constructor(attributes: AttributeTable) {
    this.attributes = new AttributeFinder(attributes);
    this.empty = this.parse('');
    this.missing = new Form(new Lemma('', false), this.empty.tail);
  }

  /** For a caller that keeps the result. `likely` is used if the text has that lemma. */
  parse(text: string, likely?: Lemma): Form {
    // The reference's clips take an escaped `<` for a tag.
    const firstTag = text.indexOf('<');
    const lemmaText = firstTag < 0 ? text : text.slice(0, firstTag);
    const lemma = likely?.text === lemmaText ? likely : new Lemma(lemmaText);
    return new Form(lemma, this.tail(text.slice(lemmaText.length)));
  }

  /** For text that a rule has built. */
  of(text: string): Form {
    let form = this.forms.get(text);
    if (form === undefined) this.forms.set(text, (form = this.parse(ownCopy(text))));
    return form;
  }

  suffix(text: string): Suffix {
    let suffix = this.suffixes.get(text);
    if (suffix === undefined) this.suffixes.set(text, (suffix = { text: ownCopy(text) }));
    return suffix;
  }

  tail(text: string): Tail {
    let tail = this.tails.get(text);
    if (tail === undefined) {
      tail = new Tail(ownCopy(text), this.attributes.valuesIn(text), this);
      this.tails.set(text, tail);
    }
    return tail;
  }
}
