import { BoundedCache, internIn } from '../stream/bounded-cache.js';
import type { Category } from './categories.js';
import { Lemma } from './lemma.js';
import { TagsPool } from './tags-pool.js';
import type { Tags } from './tags.js';
import { queueIn } from './text.js';

const ESCAPE_OR_TAG = /\\.|<[^>]*>/gs;
const ESCAPE_OR_TAG_NUMBER = /\\.|<(\d+)>/gs;
const CHARACTER_AFTER_LAST_TAG = /(<[^>]*>)[^>]$/s;

/** One side of a word or a phrase. */
export class Form {
  category: Category | undefined = undefined;

  constructor(
    readonly lemma: Lemma,
    readonly tags: Tags,
  ) {}

  get text(): string {
    return this.lemma.text + this.tags.text;
  }

  get tagList(): string[] {
    return (this.text.match(ESCAPE_OR_TAG) ?? []).filter((token) => token.startsWith('<'));
  }
}

/** Makes forms. */
export class FormPool {
  readonly tags = new TagsPool();
  readonly empty = new Form(new Lemma(''), this.tags.none);
  private readonly lemmas = new BoundedCache<string, Lemma>();

  /** For a text that rules make, and so may make again. */
  of(text: string): Form {
    return this.formWith(this.lemma(lemmaIn(text)), text);
  }

  /** For a text that is read only once, as it is kept on its unit. */
  ofNew(text: string): Form {
    return this.formWith(new Lemma(lemmaIn(text)), text);
  }

  lemma(text: string): Lemma {
    return internIn(this.lemmas, text, Lemma);
  }

  /**
   * Replaces a tag such as `<2>` by the parent's second tag. As in the reference, a single
   * character after the last tag is dropped.
   */
  settle(form: Form, parent: Form): Form {
    const text = form.text
      .replace(CHARACTER_AFTER_LAST_TAG, '$1')
      .replace(ESCAPE_OR_TAG_NUMBER, (token, number?: string) =>
        number === undefined ? token : (parent.tagList[Number(number) - 1] ?? ''),
      );
    return this.of(text);
  }

  private formWith(lemma: Lemma, text: string): Form {
    const tags = text.slice(lemma.text.length);
    return new Form(
      lemma,
      lemma.isPlain ? this.tags.of(tags) : this.tags.after(queueIn(lemma.text), tags),
    );
  }
}

function lemmaIn(text: string): string {
  const end = text.indexOf('<');
  return end < 0 ? text : text.slice(0, end);
}
