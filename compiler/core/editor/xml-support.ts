// Editor support for an XML format, from a table of the attributes that hold names.

import { TAG } from './support.js';
import type { EditorSupport, Mention, NamedSpan, RuleSpan, Span } from './support.js';

interface Role {
  readonly kind: string;
  readonly defines?: boolean;
  /** Where the value holds several names, a global pattern for one. */
  readonly each?: RegExp;
}

export const uses = (kind: string, each?: RegExp): Role => ({ kind, each });
export const defines = (kind: string): Role => ({ kind, defines: true });
/** As in `n.*.pl`. It finds the empty name after a last dot too. */
export const TAG_LIST: Role = uses(TAG, /(?<=^|[. ])(?![*+?])[^. ]*/g);

export interface XmlVocabulary {
  /** By element, then by attribute. */
  readonly names: Readonly<Record<string, Readonly<Record<string, Role>>>>;
  /** The element that is a rule, if stages report those that fire. */
  readonly rule?: string;
}

/** A start tag, which may lack its `>`. */
interface Opening extends NamedSpan {
  readonly text: string;
}

const COMMENT = String.raw`<!--[^]*?(?:-->|$)`;
const ATTRIBUTE = /([\w-]+)\s*=\s*(?:"([^"\n]*)|'([^'\n]*))/g;
const ESCAPES = new Map(
  Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' }),
);
const SIGNS = new Map([...ESCAPES].map(([sign, escape]) => [escape, sign]));

function decoded(value: string): string {
  return value.includes('&') ? value.replace(/&\w+;/g, (each) => SIGNS.get(each) ?? each) : value;
}

function openingsIn(text: string, elements: readonly string[]): Opening[] {
  const tag = String.raw`<(${elements.join('|')})(?![\w-])(?:"[^"<]*"|'[^'<]*'|[^<>])*>?`;
  const openings: Opening[] = [];
  for (const found of text.matchAll(new RegExp(`${COMMENT}|${tag}`, 'g'))) {
    const { 0: whole, 1: name, index: start } = found;
    if (name) openings.push({ name, text: whole, start, end: start + whole.length });
  }
  return openings;
}

/** By attribute, the value as it is written. */
function valuesOf({ text, start }: Opening): Map<string, NamedSpan> {
  const values = new Map<string, NamedSpan>();
  for (const found of text.matchAll(ATTRIBUTE)) {
    const name = found[2] ?? found[3];
    const end = start + found.index + found[0].length;
    values.set(found[1], { name, start: end - name.length, end });
  }
  return values;
}

/** None of the elements that this is asked about holds another of its name. */
function extentOf(opening: Opening, text: string): Span {
  const endTag = `</${opening.name}>`;
  const found = opening.text.endsWith('/>') ? -1 : text.indexOf(endTag, opening.end);
  return { start: opening.start, end: found < 0 ? opening.end : found + endTag.length };
}

function mentionsOf(opening: Opening, { names }: XmlVocabulary, text: string): Mention[] {
  return [...valuesOf(opening)].flatMap(([attribute, value]): Mention | Mention[] => {
    if (!Object.hasOwn(names[opening.name], attribute)) return [];
    const { kind, defines: isDefinition, each } = names[opening.name][attribute];
    const body = isDefinition ? extentOf(opening, text) : undefined;
    if (each === undefined) return { ...value, kind, name: decoded(value.name), body };
    return [...value.name.matchAll(each)].map(({ 0: name, index }) => {
      const start = value.start + index;
      return { kind, name: decoded(name), start, end: start + name.length };
    });
  });
}

function ruleOf(opening: Opening, text: string): RuleSpan {
  const values = valuesOf(opening);
  const given = (...attributes: string[]): string[] =>
    attributes.flatMap((attribute) => values.get(attribute)?.name || []);
  return {
    ...extentOf(opening, text),
    name: decoded(given('comment', 'c', 'name', 'n', 'id').at(0) ?? opening.name),
    variants: given('v', 'alt').map((mark) => mark.split(/\s+/)),
  };
}

export function xmlSupport(vocabulary: XmlVocabulary): EditorSupport {
  const { names, rule } = vocabulary;
  const all = Object.keys(names);
  const defining = all.filter((name) => Object.values(names[name]).some((role) => role.defines));
  const find = (text: string, elements: readonly string[]): Mention[] =>
    openingsIn(text, elements).flatMap((each) => mentionsOf(each, vocabulary, text));
  return {
    validName: /^[^\s.<>"](?:[^<>"\n]*[^\s<>"])?$/,
    spell: (name) => name.replace(/[&<>"']/g, (sign) => ESCAPES.get(sign) ?? sign),
    scan(text) {
      let mentions: Mention[] | undefined;
      return {
        // A large dictionary has 100,000, and an outline wants none of them.
        get mentions(): Mention[] {
          return (mentions ??= find(text, all));
        },
        rules: rule ? openingsIn(text, [rule]).map((each) => ruleOf(each, text)) : undefined,
      };
    },
    definitionsIn: (text) => find(text, defining).filter(({ body }) => body !== undefined),
    mentionsAround(text, offset) {
      const start = Math.max(0, text.lastIndexOf('<', offset - 1));
      const next = text.indexOf('<', start + 1);
      return openingsIn(text.slice(start, next < 0 ? undefined : next), all)
        .map((opening) => ({ ...opening, start, end: start + opening.end }))
        .flatMap((opening) => mentionsOf(opening, vocabulary, text));
    },
  };
}
