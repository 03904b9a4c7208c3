// The spelling of tags. It is in the runtime because a varstring's result is read as a tag anew.

import { parseComparison, parseFormula } from './numeric.js';
import { TagType, type TagPattern } from './pattern.js';
import { translateRegex } from './regex.js';

const RESERVED: ReadonlyMap<string, TagType> = new Map([
  ['*', TagType.Star],
  ['_LEFT_', TagType.LeftParenthesis],
  ['_RIGHT_', TagType.RightParenthesis],
  ['_ENCL_', TagType.Enclosure],
  ['_TARGET_', TagType.Target],
  ['_MARK_', TagType.Mark],
  ['_ATTACHTO_', TagType.AttachTo],
  ['_SAME_BASIC_', TagType.SameBasic],
  ...[...'123456789'].map((digit) => [`_C${digit}_`, TagType.Context] as const),
]);

const WILDCARDS: ReadonlyMap<string, TagType> = new Map([
  ['".*"', TagType.AnyLemma],
  ['"<.*>"', TagType.AnyWordform],
  ['<.*>', TagType.AnySecondary],
]);

/** What `__` stands for in a pattern over a whole reading. */
const ANY_TAGS = '(?:^|$| | .+? )';

/** A tag taken apart: `^META:"text"ri` has them all. */
export interface TagParts {
  readonly failFast: boolean;
  /** `META:`, `VAR:`, `LVAR:`, `SET:`, `VSTR:` or nothing. */
  readonly prefix: string;
  /** With its quotes or slashes, and without its escapes. */
  readonly text: string;
  /** Some of the letters `r`, `i`, `l` and `v`. */
  readonly modifiers: string;
}

export function splitTag(spelling: string): TagParts {
  const [opening, carets, prefix = ''] = /^(\^*)(META:|L?VAR:|SET:|VSTR:)?/.exec(spelling) ?? [''];
  const failFast = Boolean(carets);
  const rest = spelling.slice(opening.length);
  if (prefix === 'VSTR:') return { failFast, prefix, text: rest, modifiers: '' };
  if (prefix.endsWith('VAR:') && !rest.endsWith('v')) {
    return { failFast, prefix, text: rest.replace(/\\(.?)/gs, '$1'), modifiers: '' };
  }
  const [, body = rest, modifiers = ''] = /^(".*"|<.*>|\/.*\/)([rilv]{1,4})$/s.exec(rest) ?? [];
  const text = body.replace(/\\(.?)/gs, '$1');
  if (!modifiers.includes('l')) return { failFast, prefix, text, modifiers };
  return { failFast, prefix, text: text.split('__').join(ANY_TAGS), modifiers: `${modifiers}r` };
}

function regexPattern({ prefix, text, modifiers }: TagParts): TagPattern {
  const isLoose = text[0] === '/';
  const bare = isLoose ? text.slice(1, -1) : text;
  const regex = translateRegex(isLoose ? bare : `^${text}$`, modifiers.includes('i'));
  if (prefix === 'META:') return { type: TagType.Meta, text: bare, regex };
  if (modifiers.includes('l')) return { type: TagType.LineRegex, text: bare, regex };
  return { type: isLoose ? TagType.LooseRegex : TagType.Regex, text: bare, regex };
}

/** The name and the value are each read as a tag, whose escapes have already been taken off. */
function variablePattern(type: TagType, text: string): TagPattern {
  const equals = text.indexOf('=');
  const sides = equals < 0 ? [text] : [text.slice(0, equals), text.slice(equals + 1)];
  const [name, value] = sides.map((side) => patternOf(splitTag(side.replaceAll('\\', '\\\\'))));
  return { type, text: sides[0], name, value };
}

/** Throws a `SyntaxError` for a faulty regular expression. */
export function patternOf(parts: TagParts): TagPattern {
  const { failFast, prefix, text, modifiers } = parts;
  if (failFast) return { type: TagType.FailFast, text };
  if (prefix === 'SET:') return { type: TagType.NamedSet, text };
  if (prefix === 'VSTR:' || modifiers.includes('v')) {
    return { type: TagType.Varstring, text: modifiers.includes('i') ? `${text}i` : text };
  }
  if (prefix === 'VAR:') return variablePattern(TagType.Variable, text);
  if (prefix === 'LVAR:') return variablePattern(TagType.LocalVariable, text);
  const wildcard = modifiers.includes('r') ? WILDCARDS.get(text) : undefined;
  if (modifiers.includes('r') && wildcard === undefined) return regexPattern(parts);
  if (prefix === 'META:') return { type: TagType.Meta, text };
  if (modifiers.includes('i')) {
    return { type: TagType.Caseless, text: text[0] === '/' ? text.slice(1, -1) : text };
  }
  const comparison = modifiers === '' ? (parseComparison(text) ?? parseFormula(text)) : undefined;
  if (comparison !== undefined) return { type: TagType.Numeric, text, comparison };
  return { type: wildcard ?? RESERVED.get(text) ?? TagType.Plain, text };
}
