import { BoundedCache, ownCopy } from '../stream/bounded-cache.js';
import { Tags } from './tags.js';

const TAGS_PER_GENERATION = 8192;
const SLOT_BITS = 13;

/** The tags that one place in the rules writes, given the tags that it reads. */
interface Recollection {
  readonly place: number;
  readonly first: Tags;
  readonly second: Tags;
  readonly third: Tags;
  readonly fourth: Tags;
  written: Tags | undefined;
}

/** Interns tags, and remembers which ones rules have made of which. */
export class TagsPool {
  private readonly plain = new BoundedCache<string, Tags>(TAGS_PER_GENERATION);
  private readonly queued = new BoundedCache<string, Tags>(TAGS_PER_GENERATION);
  /** A recollection stays until another needs its slot. */
  private readonly slots = new Array<Recollection | undefined>(1 << SLOT_BITS).fill(undefined);
  private latest: Recollection | undefined = undefined;
  readonly none = this.of('');

  of(text: string): Tags {
    let tags = this.plain.get(text);
    if (tags === undefined) {
      tags = new Tags(ownCopy(text));
      this.plain.adopt(tags.text, tags);
    }
    return tags;
  }

  /** Tags that know the queue of the lemma before them. */
  after(queue: string, text: string): Tags {
    let tags = this.queued.get(queue + text);
    if (tags === undefined) {
      tags = new Tags(ownCopy(text), ownCopy(queue));
      this.queued.set(queue + text, tags);
    }
    return tags;
  }

  /**
   * What this place in the rules has written before from these tags. If it is undefined, the rule
   * must spell it out, and pass it through `remember`.
   */
  recall(
    place: number,
    first = this.none,
    second = first,
    third = first,
    fourth = first,
  ): Tags | undefined {
    const hash = place + first.hash + 3 * second.hash + 5 * third.hash + 7 * fourth.hash;
    const slot = Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);
    const known = this.slots[slot];
    if (
      known?.place === place &&
      known.first === first &&
      known.second === second &&
      known.third === third &&
      known.fourth === fourth
    ) {
      return known.written;
    }
    this.slots[slot] = this.latest = { place, first, second, third, fourth, written: undefined };
    return undefined;
  }

  remember(text: string): Tags {
    const tags = this.of(text);
    if (this.latest !== undefined) this.latest.written = tags;
    this.latest = undefined;
    return tags;
  }
}
