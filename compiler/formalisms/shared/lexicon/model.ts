import type { Diagnostic } from '../../../core/source/diagnostic.js';
import type { Location, SourceFile } from '../../../core/source/source-file.js';
import type { Attributes } from '../../../core/source/xml-cursor.js';

export type Direction = 'lr' | 'rl';

/** A `.dix`, `.metadix` or `.lsx` file, with the entries of every direction and variant. */
export interface Dictionary {
  readonly source: SourceFile;
  /** True for the rules of `lsx-proc`, which have wildcards and word boundaries. */
  readonly separable: boolean;
  readonly letters: string;
  readonly tags: readonly TagDefinition[];
  readonly paradigms: readonly Paradigm[];
  readonly sections: readonly Section[];
}

export interface TagDefinition extends Location {
  readonly name: string;
}

/** A `<pardef>` or a `<section>`. */
export interface EntryList extends Location {
  readonly name: string;
  readonly attributes: Attributes;
  readonly entries: readonly Entry[];
}

export interface Paradigm extends EntryList {
  /** In an instance of a metaparadigm, the values of its parameters. */
  readonly arguments?: Attributes;
}

/** Its name is its id and its type, as in `main@standard`. */
export type Section = EntryList;

export interface Entry extends Location {
  readonly length: number;
  /** As written: `lm`, `r`, `i`, `w`, `v`, `vl`, `vr`, `alt`, `slr`, `srl` and comments. */
  readonly attributes: Attributes;
  /** The `alt` of the `<group>` around it, if there is one. */
  readonly group: string | undefined;
  readonly parts: readonly Part[];
  /** What is wrong inside it. As in the reference, that matters only if the entry is used. */
  readonly faults: readonly Diagnostic[];
}

export type Part = Pair | Pattern | ParadigmUse;

/** A `<p>`, an `<i>` or an `<ig>`. */
export interface Pair {
  readonly kind: 'pair';
  readonly left: Side;
  readonly right: Side;
}

export interface Pattern {
  readonly kind: 'pattern';
  readonly expression: string;
}

export interface ParadigmUse {
  readonly kind: 'paradigm';
  readonly name: string;
  /** Present when it passes any of `prm`, `prm2`... and `sa` to a metaparadigm. */
  readonly arguments: Attributes | undefined;
}

export type Side = readonly (string | Marker)[];

/** An element in a side, such as `<s n="pl"/>` or `<b/>`. For `<g>`, it is the start. */
export interface Marker {
  readonly name: string;
  readonly attributes: Attributes;
}

/** The characters that markers stand for. `<m/>` is one only when boundaries are kept. */
export const MARKER_SIGNS: ReadonlyMap<string, string> = new Map([
  ['b', ' '],
  ['j', '+'],
  ['a', '~'],
  ['g', '#'],
  ['m', '>'],
]);

export const ANY_TAG = '<ANY_TAG>';
export const ANY_CHARACTER = '<ANY_CHAR>';
export const WORD_END = '<$>';
export const WORD_END_WITH_SPACE = '<$_>';
export const WORD_END_WITHOUT_SPACE = '<$->';
export const FIELD_END = '</>';
export const WORD_ENDS = [WORD_END, WORD_END_WITH_SPACE, WORD_END_WITHOUT_SPACE];

/** The tag for `<t/>`, `<w/>`, `<f/>` or `<d/>`, the markers that only separable rules have. */
export function separableTag({ name, attributes }: Marker): string | undefined {
  if (name === 't') return ANY_TAG;
  if (name === 'w') return ANY_CHARACTER;
  if (name === 'f') return FIELD_END;
  if (name !== 'd') return undefined;
  if (attributes.space === 'yes') return WORD_END_WITH_SPACE;
  return attributes.space === 'no' ? WORD_END_WITHOUT_SPACE : WORD_END;
}

export function isParameter(name: string): boolean {
  return name === 'sa' || /^prm\d*$/.test(name);
}

/** Where an entry first holds some text. Parts keep no places, so that an edit can reuse them. */
export function placeIn({ source, offset, length }: Entry, text: string): Location {
  return source.at(offset + Math.max(0, source.text.slice(offset, offset + length).indexOf(text)));
}

export function paradigmUses({ parts }: Entry): ParadigmUse[] {
  return parts.filter((part) => part.kind === 'paradigm');
}

/** The names of the symbols that an entry spells, or passes to a metaparadigm. */
export function tagsOf({ parts }: Entry): string[] {
  return parts.flatMap((part) => {
    if (part.kind === 'pattern') return [];
    if (part.kind === 'paradigm') return part.arguments?.sa || [];
    return [...part.left, ...part.right].flatMap((token) =>
      typeof token !== 'string' && token.name === 's' ? (token.attributes.n ?? '') : [],
    );
  });
}
