import type { Text } from './attributes.js';
import type { Forms } from './forms.js';
import { queueIn } from './lemma.js';
import type { Spelling } from './spelling.js';
import type { TagFacts } from './word-class.js';

const TAGS = /(?:<[^>]+>)+/;
const MOST_EDITS = 64;
const MOST_LINKS = 128;
const ESCAPE_OR_TAG = /\\.|<[^>]*>/gs;
const LINK = /^<\d/;

/** `text` with the first `part` in it replaced. Clips find the leftmost match, so this is theirs. */
export function replaceFirst(text: string, part: string, value: string): string {
  const start = text.indexOf(part);
  return text.slice(0, start) + value + text.slice(start + part.length);
}

/** What an assignment made of a tail. A tail's few are found sooner in a list than in a map. */
interface Edit {
  readonly attribute: number;
  readonly value: string;
  readonly tail: Tail;
  readonly next: Edit | undefined;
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
  /** What each tag run of the rule file spells for it, once a rule has asked. */
  readonly runs: (Spelling | undefined)[];
  /** What the stage's `Classifier` found. */
  tagFacts: TagFacts | undefined = undefined;
  /** In turn, the suffix of a word in a chunk with these tags, and what they make of it. */
  private links: Spelling[] | undefined = undefined;
  private ownTags: readonly string[] | undefined = undefined;
  private edits: Edit | undefined = undefined;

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
    this.runs = new Array<Spelling | undefined>(forms.runs.length);
  }

  with(attribute: number, value: string): Tail {
    let count = 0;
    for (let edit = this.edits; edit !== undefined; edit = edit.next, count++) {
      if (edit.attribute === attribute && edit.value === value) return edit.tail;
    }
    const tail = this.forms.tail(replaceFirst(this.text, this.values[attribute], value));
    this.edits = { attribute, value, tail, next: count < MOST_EDITS ? this.edits : undefined };
    return tail;
  }

  /** The suffix of a word in a chunk with these tags. */
  link(suffix: Spelling): Spelling {
    const links = (this.links ??= []);
    for (let index = 0; index < links.length; index += 2) {
      if (links[index] === suffix) return links[index + 1];
    }
    const linked = this.forms.speller.spell(this.fillLinks(suffix.text));
    if (links.length >= 2 * MOST_LINKS) links.length = 0;
    links.push(suffix, linked);
    return linked;
  }

  /** Puts these tags of a chunk in the place of the numbered ones in `text`, such as `<3>`. */
  fillLinks(text: string): string {
    const tags = (this.ownTags ??= (this.text.match(ESCAPE_OR_TAG) ?? []).filter(isTag));
    return text.replace(ESCAPE_OR_TAG, (tag) =>
      LINK.test(tag) ? (tags[parseInt(tag.slice(1), 10) - 1] ?? '') : tag,
    );
  }
}

function isTag(token: string): boolean {
  return token.startsWith('<');
}
