import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import { Unit } from '../stream/unit.js';
import type { Category } from './categories.js';

/** A part of a form that rules can clip, such as its lemma or its gender. */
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
const WHOLE_UNIT = /^[^\\${]*(?:\\.[^\\${]*)*$/s;
const NEEDS_SETTLING = /<\d+>|>[^>]$/s;

/** One side of a word or a phrase: a lemma and tags. What is asked of it is worked out once. */
export class Form {
  category: Category | undefined = undefined;
  private readonly parts: (string | undefined)[] = [];
  private tagList: string[] | undefined = undefined;
  private settled: boolean | undefined = undefined;
  private wellFormed: boolean | undefined = undefined;
  private ownUnit: Unit | undefined = undefined;

  constructor(readonly text: string) {}

  part(attribute: Attribute): string {
    return this.parts[attribute.index] ?? this.findPart(attribute);
  }

  get unit(): Unit {
    return (this.ownUnit ??= new Unit(this.text));
  }

  get tags(): readonly string[] {
    return (this.tagList ??= (this.text.match(ESCAPE_OR_TAG) ?? []).filter(isTag));
  }

  /** Whether `FormPool.settle` leaves it as it is. */
  get isSettled(): boolean {
    return (this.settled ??= !NEEDS_SETTLING.test(this.text));
  }

  /** Whether it reads back as one unit when it stands between `^` and `$`. */
  get isWellFormed(): boolean {
    return (this.wellFormed ??= WHOLE_UNIT.test(this.text));
  }

  private findPart(attribute: Attribute): string {
    while (this.parts.length < attribute.index) this.parts.push(undefined);
    return (this.parts[attribute.index] = attribute.findIn(this.text));
  }
}

function isTag(token: string): boolean {
  return token.startsWith('<');
}

export class FormPool {
  readonly empty = new Form('');
  private readonly forms = new BoundedCache<string, Form>();

  of(text: string): Form {
    if (text === '') return this.empty;
    let form = this.forms.get(text);
    if (form === undefined) {
      form = new Form(ownCopy(text));
      this.forms.set(form.text, form);
    }
    return form;
  }

  /**
   * Replaces a tag such as `<2>` by the parent's second tag. As in the reference, a single
   * character after the last tag is dropped.
   */
  settle(form: Form, parent: Form): Form {
    if (form.isSettled) return form;
    const text = form.text
      .replace(CHARACTER_AFTER_LAST_TAG, '$1')
      .replace(ESCAPE_OR_TAG_NUMBER, (token, number?: string) =>
        number === undefined ? token : (parent.tags[Number(number) - 1] ?? ''),
      );
    return this.of(text);
  }
}
