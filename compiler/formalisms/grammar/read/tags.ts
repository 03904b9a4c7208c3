import {
  absorb,
  avalanche,
  HASH_SEED,
  hashText,
  joinHashes,
} from '../../../../runtime/grammar/tags/hash.js';
import { formKind, TagKind } from '../../../../runtime/grammar/tags/lexicon.js';
import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import { patternOf, splitTag, type TagParts } from '../../../../runtime/grammar/tags/syntax.js';
import type { Place } from '../../../core/source/diagnostic.js';
import { invalidTag } from '../diagnostics.js';
import type { GrammarTag } from '../model.js';
import { StatementError } from './scanner.js';

/** A tag of a source grammar, with the hash by which CG-3 orders it. */
export interface SourceTag extends GrammarTag {
  readonly parts: TagParts;
  readonly hash: number;
  readonly id: number;
  readonly place: Place;
}

/** The same hash over the bytes of one of CG-3's own ASCII markers. */
function hashMarker(marker: string, seed: number): number {
  const pairs = (marker.match(/../g) ?? []).map((pair) =>
    String.fromCharCode(pair.charCodeAt(0) | (pair.charCodeAt(1) << 8)),
  );
  let hash = absorb(pairs.join(''), seed);
  if (marker.length % 2 === 1) {
    hash += marker.charCodeAt(marker.length - 1);
    hash ^= hash << 10;
    hash += hash >>> 1;
  }
  return avalanche(hash);
}

function hashOf({ failFast, prefix, modifiers }: TagParts, { pattern }: GrammarTag): number {
  const markers = [failFast ? '^' : '', prefix === 'VSTR:' ? '' : prefix].filter(Boolean);
  const opening = markers.reduce((hash, marker) => hashMarker(marker, hash), HASH_SEED);
  let hash = hashText(pattern.text);
  if (markers.length > 0) hash = joinHashes(opening, hash);
  if (modifiers.includes('i')) hash = hashMarker('i', hash);
  if (pattern.regex !== undefined) hash = hashMarker('r', hash);
  return pattern.type === TagType.Varstring ? hashMarker('v', hash) : hash;
}

/** Throws a `SyntaxError` that says what is wrong with the tag. */
export function tagOf(parts: TagParts): GrammarTag {
  const { text, modifiers } = parts;
  if (text === '') throw new SyntaxError('it is empty');
  if (text.includes('\0')) throw new SyntaxError('it holds a NUL');
  const pattern = patternOf(parts);
  if (pattern.type === TagType.Varstring) {
    if (!/[${]/.test(text)) throw new SyntaxError('a varstring needs a $1 or a {set}');
    if (modifiers.includes('r'))
      throw new SyntaxError('a varstring cannot be a regular expression');
  }
  return { pattern, placeholders: [] };
}

/** Gives one object for each distinct tag. */
export class TagPool {
  private readonly tags = new Map<string, SourceTag>();

  all(): Iterable<SourceTag> {
    return this.tags.values();
  }

  read(spelling: string, place: Place): SourceTag {
    try {
      return this.of(splitTag(spelling), place);
    } catch (cause) {
      if (!(cause instanceof SyntaxError)) throw cause;
      const reason = cause.message.replace(/^Invalid regular expression: .*: /s, '');
      throw new StatementError(invalidTag(place, spelling, reason));
    }
  }

  of(parts: TagParts, place: Place): SourceTag {
    const { failFast, prefix, modifiers, text } = parts;
    const key = `${failFast} ${prefix} ${[...modifiers].sort().join('')} ${text}`;
    let tag = this.tags.get(key);
    if (tag === undefined) {
      const bare = tagOf(parts);
      tag = { ...bare, parts, place, hash: hashOf(parts, bare), id: this.tags.size };
      this.tags.set(key, tag);
    }
    return tag;
  }
}

/** The option under which STRICT-TAGS applies to a tag: empty if always, undefined if never. */
export function strictnessOf({ pattern: { type, text } }: GrammarTag): string | undefined {
  if (type === TagType.Caseless) return 'strict-icase';
  if (type >= TagType.Regex && type <= TagType.AnySecondary) return 'strict-regex';
  if (type === TagType.LineRegex) return 'strict-regex';
  const isOrdinary =
    type === TagType.Plain || type === TagType.Numeric || type === TagType.FailFast;
  if (!isOrdinary || text === '>>>' || text === '<<<') return undefined;
  const kind = formKind(text);
  if (kind === TagKind.Wordform) return 'strict-wordforms';
  if (kind === TagKind.Lemma) return 'strict-baseforms';
  return kind === TagKind.Secondary ? 'strict-secondary' : '';
}
