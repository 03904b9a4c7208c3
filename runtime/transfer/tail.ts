import type { Text } from './attributes.js';
import type { Forms } from './forms.js';
import { queueIn } from './lemma.js';
import type { Spelling } from './spelling.js';
import type { TagFacts } from './word-class.js';

const TAGS = /(?:<[^>]+>)+/;
const MOST_EDITS = 64;
const MOST_LINKS = 1024;
const HAS_LINK = /<\d/;
const ESCAPE_OR_TAG = /\\.|<[^>]*>/gs;
const LINK = /^<\d/;

/** `text` with the first `part` in it replaced. Clips find the leftmost match, so this is theirs. */
export function replaceFirst(text: string, part: string, value: string): string {
  const start = text.indexOf(part);
  return text.slice(0, start) + value + text.slice(start + part.length);
}

/** A word from its first `<` on. A language has few of them, so they hold all attribute values. */
export class Tail {
  readonly spelling: Spelling;
  /** By attribute. */
  readonly values: readonly Text[];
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
  /** What each tag run of the rule file spells for it, once a rule has asked. */
  readonly runs: (Spelling | undefined)[];
  /** What the stage's `Classifier` found. */
  tagFacts: TagFacts | undefined = undefined;
  private links: Map<Tail, Tail> | undefined = undefined;
  private ownTags: readonly string[] | undefined = undefined;
  private edits: (Map<string, Tail> | undefined)[] | undefined = undefined;

  constructor(
    readonly text: string,
    readonly forms: Forms,
  ) {
    this.spelling = forms.speller.spell(text);
    this.values = forms.attributes.valuesIn(text);
    this.tags = TAGS.exec(text)?.[0] ?? '';
    this.queue = queueIn(text);
    this.isProper = text === '' || text.startsWith('<');
    this.content = text.includes('{') ? text.slice(text.indexOf('{')) : '';
    this.endsInTag = text === '' || text.endsWith('>');
    this.hasLinks = HAS_LINK.test(text);
    this.runs = new Array<Spelling | undefined>(forms.runs.length);
  }

  with(attribute: number, value: string): Tail {
    return this.edits?.[attribute]?.get(value) ?? this.edit(attribute, value);
  }

  /** As the tail of a word in a chunk with the given tags. */
  linked(chunkTail: Tail): Tail {
    return this.links?.get(chunkTail) ?? this.link(chunkTail);
  }

  /** Puts these tags of a chunk in the place of the numbered ones in `text`, such as `<3>`. */
  fillLinks(text: string): string {
    const tags = (this.ownTags ??= (this.text.match(ESCAPE_OR_TAG) ?? []).filter(isTag));
    return text.replace(ESCAPE_OR_TAG, (tag) =>
      LINK.test(tag) ? (tags[parseInt(tag.slice(1), 10) - 1] ?? '') : tag,
    );
  }

  private link(chunkTail: Tail): Tail {
    if (this.links === undefined || this.links.size >= MOST_LINKS) this.links = new Map();
    const linked = this.forms.tail(chunkTail.fillLinks(this.text));
    this.links.set(chunkTail, linked);
    return linked;
  }

  private edit(attribute: number, value: string): Tail {
    this.edits ??= new Array<Map<string, Tail> | undefined>(this.values.length);
    const edits = (this.edits[attribute] ??= new Map<string, Tail>());
    if (edits.size >= MOST_EDITS) edits.clear();
    const edited = this.forms.tail(replaceFirst(this.text, this.values[attribute], value));
    edits.set(value, edited);
    return edited;
  }
}

function isTag(token: string): boolean {
  return token.startsWith('<');
}
