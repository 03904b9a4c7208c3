const DEFAULT_GENERATION_SIZE = 1 << 15;

/** A generation ends at this size already, unless one key in eight has been found again. */
const TRIAL_SIZE = 1 << 12;
const KEYS_PER_HIT = 8;

/** Longer keys seldom recur, and would let a few entries hold a lot of memory. */
const LONGEST_KEY = 2048;

/** V8 makes a substring of this length or more a view that keeps its whole parent alive. */
const SHORTEST_VIEW = 13;

/** A string equal to `text` that does not keep alive the chunk it was cut from. */
export function ownCopy(text: string): string {
  return text.length < SHORTEST_VIEW ? text : [text[0], text.slice(1)].join('');
}

/**
 * A map that forgets. When the young generation is full it becomes the old one, and whatever was
 * not asked for since the last such turn is dropped.
 */
export class BoundedCache<Key extends string | number, Value> {
  private young = new Map<Key, Value>();
  private old = new Map<Key, Value>();
  private hits = 0;

  constructor(private readonly generationSize: number = DEFAULT_GENERATION_SIZE) {}

  get(key: Key): Value | undefined {
    let value = this.young.get(key);
    if (value === undefined) {
      value = this.old.size === 0 ? undefined : this.old.get(key);
      if (value === undefined) return undefined;
      this.set(key, value);
    }
    this.hits++;
    return value;
  }

  set(key: Key, value: Value): void {
    this.adopt(typeof key === 'string' ? (ownCopy(key) as Key) : key, value);
  }

  /** For a key that is its `ownCopy` already. */
  adopt(key: Key, value: Value): void {
    if (typeof key === 'string' && key.length > LONGEST_KEY) return;
    const { size } = this.young;
    if (size >= this.generationSize || (size >= TRIAL_SIZE && size > KEYS_PER_HIT * this.hits)) {
      this.hits = 0;
      this.old = this.young;
      this.young = new Map();
    }
    this.young.set(key, value);
  }

  clear(): void {
    this.young.clear();
    this.old.clear();
  }
}

/** The object that a cache has for a text, or else a new one, which shares its text with its key. */
export function internIn<Item>(
  cache: BoundedCache<string, Item>,
  text: string,
  Kind: new (text: string) => Item,
): Item {
  let item = cache.get(text);
  if (item === undefined) {
    const own = ownCopy(text);
    cache.adopt(own, (item = new Kind(own)));
  }
  return item;
}
