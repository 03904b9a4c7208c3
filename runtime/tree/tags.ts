import type { Category, Prefix } from './categories.js';
import { hashOf, queueIn } from './text.js';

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

const NEEDS_SETTLING = /<\d+>|>[^>]$/s;

/**
 * All of a form from its first `<`. A text has few different ones, so they are interned, and what
 * is asked of them is worked out once.
 */
export class Tags {
  /** The invariable end of a multiword, such as `# de`. It may stand before or after the tags. */
  readonly queue: string;
  readonly hash: number;
  /** False for what a rule has written in the place of tags, if that does not begin with one. */
  readonly arePlain: boolean;
  /** Whether `FormPool.settle` leaves them as they are. */
  readonly areSettled: boolean;
  /** What patterns read them as, and the category after the last lemma that they came with. */
  labels: readonly number[] | undefined = undefined;
  lastLemma: Prefix | undefined = undefined;
  lastCategory: Category | undefined = undefined;
  private readonly parts: (string | undefined)[] = [];

  constructor(
    readonly text: string,
    queueBefore = '',
  ) {
    this.queue = queueBefore || queueIn(text);
    this.hash = hashOf(text) ^ hashOf(queueBefore);
    this.arePlain = text === '' || text.startsWith('<');
    this.areSettled = !NEEDS_SETTLING.test(text);
  }

  part(attribute: Attribute): string {
    const { index } = attribute;
    return (index < this.parts.length ? this.parts[index] : undefined) ?? this.findPart(attribute);
  }

  private findPart(attribute: Attribute): string {
    while (this.parts.length < attribute.index) this.parts.push(undefined);
    return (this.parts[attribute.index] = attribute.findIn(this.text));
  }
}
