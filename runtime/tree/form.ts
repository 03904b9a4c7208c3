import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import type { Unit } from '../stream/unit.js';
import type { Category, Prefix } from './categories.js';
import type { Recollection } from './recollection.js';

/** A part of a form that rules can clip, such as its gender. */
export class Attribute {
  private expression: RegExp | undefined = undefined;

  constructor(
    readonly index: number,
    private readonly pattern: string,
  ) {}

  /** The reference ignores case here, so an attribute that lists `n` also finds `<N>`. */
  findIn(text: string): string {
    return (this.expression ??= new RegExp(this.pattern, 'is')).exec(text)?.[0] ?? '';
  }
}

const ESCAPE_OR_TAG = /\\.|<[^>]*>/gs;
const ESCAPE_OR_TAG_NUMBER = /\\.|<(\d+)>/gs;
const CHARACTER_AFTER_LAST_TAG = /(<[^>]*>)[^>]$/s;
const NEEDS_SETTLING = /<\d+>|>[^>]$/s;
const QUEUE = /#[- _][^<]+/;

function queueIn(text: string): string {
  return text.includes('#') ? (QUEUE.exec(text)?.[0] ?? '') : '';
}

/**
 * All of a form from its first `<`. A text has few different ones, so they are interned, and what
 * is asked of them is worked out once.
 */
export class Tags {
  readonly queue: string;
  /** Whether `FormPool.settle` leaves them as they are. */
  readonly areSettled: boolean;
  /** The category after the last lemma that the patterns saw them with. */
  lastLemma: Prefix | undefined = undefined;
  lastCategory: Category | undefined = undefined;
  private readonly parts: (string | undefined)[] = [];

  constructor(readonly text: string) {
    this.queue = queueIn(text);
    this.areSettled = !NEEDS_SETTLING.test(text);
  }

  part(attribute: Attribute): string {
    return this.parts[attribute.index] ?? this.findPart(attribute);
  }

  private findPart(attribute: Attribute): string {
    while (this.parts.length < attribute.index) this.parts.push(undefined);
    return (this.parts[attribute.index] = attribute.findIn(this.text));
  }
}

/** One side of a word or a phrase. */
export class Form {
  category: Category | undefined = undefined;
  recollections: Recollection | undefined = undefined;
  /** Set once it has been written as a word. */
  unit: Unit | undefined = undefined;

  constructor(
    readonly lemma: string,
    readonly tags: Tags,
  ) {}

  get text(): string {
    return this.lemma + this.tags.text;
  }

  /** The lemma without its queue. */
  get head(): string {
    const end = this.lemma.indexOf('#');
    return end < 0 ? this.lemma : this.lemma.slice(0, end);
  }

  /** The invariable end of a multiword, such as `# de`. It may stand before or after the tags. */
  get queue(): string {
    return queueIn(this.lemma) || this.tags.queue;
  }

  get tagList(): string[] {
    return (this.text.match(ESCAPE_OR_TAG) ?? []).filter((token) => token.startsWith('<'));
  }

  part(attribute: Attribute): string {
    return this.tags.part(attribute);
  }
}

const TAGS_PER_GENERATION = 8192;

export class FormPool {
  readonly empty = new Form('', new Tags(''));
  private readonly tags = new BoundedCache<string, Tags>(TAGS_PER_GENERATION);

  of(text: string): Form {
    const start = text.indexOf('<');
    if (start < 0) return text === '' ? this.empty : new Form(text, this.empty.tags);
    return new Form(text.slice(0, start), this.tagsOf(text.slice(start)));
  }

  /** `form` with more text at its end. Mostly it is empty, and the text is a lemma and tags. */
  extend(form: Form, lemma: string, tags: string): Form {
    if (form === this.empty && !lemma.includes('<')) {
      const interned = this.tags.get(tags);
      if (interned !== undefined) return new Form(lemma, interned);
    }
    return this.of(form.text + lemma + tags);
  }

  /**
   * Replaces a tag such as `<2>` by the parent's second tag. As in the reference, a single
   * character after the last tag is dropped.
   */
  settle(form: Form, parent: Form): Form {
    if (form.tags.areSettled) return form;
    const text = form.text
      .replace(CHARACTER_AFTER_LAST_TAG, '$1')
      .replace(ESCAPE_OR_TAG_NUMBER, (token, number?: string) =>
        number === undefined ? token : (parent.tagList[Number(number) - 1] ?? ''),
      );
    return this.of(text);
  }

  private tagsOf(text: string): Tags {
    let tags = this.tags.get(text);
    if (tags === undefined) {
      tags = new Tags(ownCopy(text));
      this.tags.set(tags.text, tags);
    }
    return tags;
  }
}
