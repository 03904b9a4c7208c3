import type { Text } from './attributes.js';
import type { Forms } from './forms.js';
import { queueIn } from './lemma.js';
import type { TagFacts } from './word-class.js';

const TAGS = /(?:<[^>]+>)+/;
const MOST_EDITS = 64;
const MOST_LINKS = 1024;
const HAS_LINK = /<\d/;
const ESCAPE_OR_TAG = /\\.|<[^>]*>/gs;
const LINK = /^<\d/;

/** Puts a chunk's tags in the place of the numbered ones, such as `<3>`. */
export function linkTags(text: string, chunkTail: string): string {
  const chunkTags = chunkTail.match(ESCAPE_OR_TAG)?.filter((tag) => tag[0] === '<') ?? [];
  return text.replace(ESCAPE_OR_TAG, (tag) =>
    LINK.test(tag) ? (chunkTags[parseInt(tag.slice(1), 10) - 1] ?? '') : tag,
  );
}

/** `text` with the first `part` in it replaced. Clips find the leftmost match, so this is theirs. */
export function replaceFirst(text: string, part: string, value: string): string {
  const start = text.indexOf(part);
  return text.slice(0, start) + value + text.slice(start + part.length);
}

/** A word from its first `<` on. A language has few of them, so they hold all attribute values. */
export class Tail {
  /** The clip `tags`. */
  readonly tags: Text;
  readonly queue: string;
  /** False when an edit left text before the first tag, which then belongs to the lemma. */
  readonly isProper: boolean;
  /** A chunk's content, which is here only after a rule has assigned a whole chunk to a head. */
  readonly content: string;
  /** Whether nothing follows the last tag. */
  readonly endsInTag: boolean;
  readonly hasLinks: boolean;
  /** What the stage's `Classifier` found. */
  tagFacts: TagFacts | undefined = undefined;
  private links: Map<Tail, Tail> | undefined = undefined;
  private readonly edits: (Map<string, Tail> | undefined)[] = [];

  constructor(
    readonly text: string,
    readonly values: readonly Text[],
    readonly forms: Forms,
  ) {
    this.tags = TAGS.exec(text)?.[0] ?? '';
    this.endsInTag = text === '' || text.endsWith('>');
    this.hasLinks = HAS_LINK.test(text);
    this.queue = queueIn(text);
    this.isProper = text === '' || text.startsWith('<');
    this.content = text.includes('{') ? text.slice(text.indexOf('{')) : '';
  }

  with(attribute: number, value: string): Tail {
    return this.edits[attribute]?.get(value) ?? this.edit(attribute, value);
  }

  linked(chunkTail: Tail): Tail {
    return this.links?.get(chunkTail) ?? this.link(chunkTail);
  }

  private link(chunkTail: Tail): Tail {
    if (this.links === undefined || this.links.size >= MOST_LINKS) this.links = new Map();
    const linked = this.forms.tail(linkTags(this.text, chunkTail.text));
    this.links.set(chunkTail, linked);
    return linked;
  }

  private edit(attribute: number, value: string): Tail {
    const edits = (this.edits[attribute] ??= new Map<string, Tail>());
    if (edits.size >= MOST_EDITS) edits.clear();
    const edited = this.forms.tail(replaceFirst(this.text, this.values[attribute], value));
    edits.set(value, edited);
    return edited;
  }
}
